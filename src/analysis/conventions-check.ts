import { named } from "./name-patterns.ts";

/** A folder of database migrations. Each is frozen once it has run, so they share no code. */
export const FROZEN_FOLDER = named("migration migrations");

import type { Library } from "../library.ts";
import { HTTP_CLIENTS } from "./http-clients.ts";
import { MONGOOSE } from "./mongoose.ts";
import { PRISMA } from "./prisma.ts";

/** Clients of servers and databases. */
export const CLIENT_LIBRARIES: readonly Library[] = [HTTP_CLIENTS, MONGOOSE, PRISMA];

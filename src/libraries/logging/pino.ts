import type { LoggingLibrary } from "../library.ts";
import { named } from "../name-patterns.ts";

// https://github.com/pinojs/pino/blob/main/docs/api.md

export const PINO: LoggingLibrary = {
  name: "pino",
  modules: /^pino$/,
  factories: named("pino pino.pino"),
};

/** The key that has the error serializer by default. */
export const ERROR_KEY = "err";

/** These serve `err`, requests and responses, and so change nothing for an error. */
export const STANDARD_SERIALIZERS = named("*.stdSerializers");

/** What `pino` takes in place of options. */
export const MAKES_STREAM = named("pino.destination pino.transport pino.multistream");

/** Options that see a call's arguments, or that hand them to a browser's console. */
export const REWRITES_CALLS = named("hooks browser");

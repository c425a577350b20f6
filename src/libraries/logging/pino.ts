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

/** Each of these uses up an argument, except `%%`. */
export const PLACEHOLDERS = /%./gs;

/** The placeholders that write their argument. */
export const WRITES_ARGUMENT = named("%s %d %i %f %j %o %O");

/** The placeholders that write it as JSON, with no serializer. */
export const WRITES_JSON = named("%j %o %O");

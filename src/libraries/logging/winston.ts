import type { LoggingLibrary } from "../library.ts";
import { named } from "../name-patterns.ts";

// https://github.com/winstonjs/winston and https://github.com/winstonjs/logform

export const WINSTON: LoggingLibrary = {
  name: "winston",
  modules: /^(?:winston|logform|winston-daily-rotate-file)$/,
  factories: named("winston.createLogger"),
};

/** The formats that end in JSON or only add to an entry. Any other may unpack an error. */
export const PLAIN_FORMAT = named(`
  align colorize combine errors json label logstash metadata ms padLevels simple splat timestamp
  uncolorize
`);

/** The formats with which `logger.error(error)` gets its message printed. */
export const PRINTS_MESSAGE = named("errors logstash metadata simple");

/** The transports that write an entry as its formats leave it. */
export const PLAIN_TRANSPORT = named(`
  winston.transports.Console winston.transports.File winston.transports.Stream
  winston.transports.DailyRotateFile winston-daily-rotate-file
`);

/** It makes a format of a function that changes an entry. */
export const MAKES_FORMAT = named("winston.format logform.format");

/** The fields that `format.metadata()` does not fill with a call's own. */
export const STANDARD_FIELD = named("level message timestamp label ms stack");

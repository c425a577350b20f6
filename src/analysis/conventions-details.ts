// Guesses from names about where a caught error goes.
import { named } from "./name-patterns.ts";

// Errors and their makers

/** A library's function that gives a new error, as its module and then its dotted name. */
export const LIBRARY_FACTORY =
  /^(?:http-errors(?:\.[A-Z]\w+)?|(?:@hapi\/)?boom\.(?!isBoom|boomify)\w+|h3\.createError)$/;

/** A call that only adds to the error in its first argument. */
export const DECORATES_ERROR = named(
  "assign defineProperty defineProperties setPrototypeOf captureStackTrace freeze",
);

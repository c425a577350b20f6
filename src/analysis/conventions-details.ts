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

/** A method that keeps its arguments in a list, a set or a map. */
export const COLLECTS = named("push unshift add set");

/** A guard that every `Error` passes. */
export const IS_ANY_ERROR = named("isError isNativeError isErrorLike isErrorWithMessage");

// Responses

/** A call that sends its first argument as JSON: `res.json(…)`, `Response.json(…)`, `json(…)`. */
export const SENDS_JSON = named("json jsonp");

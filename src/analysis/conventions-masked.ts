import { anyOf, mentioning, named, prefixed, verb } from "./name-patterns.ts";

// Errors and their tests

/** A call that gives the error behind a wrapper. */
export const UNWRAPS_ERROR = anyOf(named("rootCause findCause"), verb("unwrap"));

/** A call that records an error or puts it into words, and does not throw it. */
export const RECORDS_ERROR = anyOf(
  named("stringify inspect noticeError"),
  prefixed("log report capture record track format serialize serialise"),
);

// HTTP

/** A property that holds an HTTP status. */
export const STATUS_FIELD = named("status statusCode httpStatus httpStatusCode httpCode");

/** A table of statuses: `HttpStatus.NOT_FOUND`, `StatusCodes.NOT_FOUND`. */
export const STATUS_TABLE = mentioning("status http");

/** A method that takes a response's status as its first argument. */
export const SETS_STATUS = named("status sendStatus code writeHead throw");

/** What a server hands to a route besides `res`: Koa's and Hono's context, hapi's toolkit. */
export const REQUEST_CONTEXT = named("ctx context c h");

/** A function that builds a 500, where its code is not read: `responses.internalServerError(…)`. */
export const MAKES_SERVER_ERROR = mentioning("internalServerError internalError serverError");

/** A file that a router loads by its name, and in which a helper may well redirect. */
export const ROUTE_FILE =
  /(?:^|[\\/])(?:\+[\w.]+|page|layout|route|actions?|hooks\.server)\.[jt]sx?$|[\\/]routes[\\/]/;

// Callbacks

/** An array's method that calls its callback at once. */
export const CALLS_AT_ONCE = named("map flatMap forEach filter find some every reduce");

/** A call that gives a function which throws what its first argument does. */
export const WRAPS_FUNCTION = named("cache reactCache unstable_cache memoize memoise once");

/** A call that fails when its callback does. */
export const RUNS_TRANSACTION = named("transaction $transaction withTransaction");

// The guesses that are made from a name. Where a binding or a position can answer, ask that instead.
import { anyOf, mentioning, named, namedInAnyCase, prefixed, verb } from "./name-patterns.ts";

// Errors and their tests

/** A class that is taken for an error without a look at its ancestors. */
export const ERROR_CLASS = named("*Error* *Exception*");

/** What `new` makes an error of. */
export const ERROR_CONSTRUCTOR = named("*Error *Exception");

/** A variable or property that holds an error, outside any handler. */
export const ERROR_VARIABLE = anyOf(
  /(?:^|\.)_*(?:err|ex|cause|reason|caught|thrown)$/i,
  namedInAnyCase("*error *exception *failure"),
);

/** A module or variable for which it pays to open another file and see whether a class is an error. */
export const ERROR_HINT = anyOf(
  namedInAnyCase("e problem"),
  mentioning("err exception fail fault"),
);

/** A name in a type annotation that does not rule out an error. */
export const MAY_BE_ERROR_TYPE = named("*Error* *Exception* *Errno*");

/** An error that is dropped on purpose: `_`, `_error`, `ignored`. */
export const DISMISSED_ERROR = anyOf(named("_*"), /^(?:ignored?|expected|unused)(?:$|[A-Z_\d])/);

/** A function that only asks a question: `isTimeout(error)`. */
export const PREDICATE = prefixed("is has");

/** A property that tells an error's kind: `error.isTimeout`. */
export const KIND_FLAG = prefixed("is");

/** A guard that picks out the unforeseen errors, or whose name does not tell its direction. */
export const NOT_A_KIND = anyOf(
  mentioning("unexpected unknown unhandled"),
  /^should(?:Re)?(?:throw|log|report)/i,
);

/** A call that does something with the error, and tells whether it did. */
export const ACTING_GUARD = verb("handle try report emit send process recover retry log on");

/** A call that only reads something off the error. */
export const READER = anyOf(
  named("String Number toString toLowerCase toUpperCase trim"),
  verb("get"),
  /^\w+Of$/,
);

/** A method that looks for something in a text or a collection. */
export const SEARCH = named("includes startsWith endsWith match test has");

/** A call that turns an error into text. */
export const GIVES_TEXT = namedInAnyCase("String toString *message");

/** A call that gives the error behind a wrapper. */
export const UNWRAPS_ERROR = anyOf(named("rootCause findCause"), verb("unwrap"));

/** A call that records an error or puts it into words, and does not throw it. */
export const RECORDS_ERROR = anyOf(
  named("stringify inspect noticeError"),
  prefixed("log report capture record track format serialize serialise"),
);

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

// Loggers

/** An object that logs: `console`, `this.logger`, `auditLog`. */
export const LOGGER = anyOf(
  named("console consola debug pino winston LOG LOGGER *Log *Logger *Logging"),
  /(?:^|[_#$])log(?:ger|ging)?$/,
);

/** The pino that Fastify and pino-http put on a request or a server. */
export const REQUEST_LOGGER = named("req.log request.log reply.log fastify.log");

/** A logger's methods. */
export const LOG_LEVEL = named("log trace debug verbose info notice warn warning error err fatal");

/** A function that logs by itself. */
export const LOG_FUNCTION = named(
  "log debug warn debuglog logError logWarn logWarning logInfo logDebug",
);

// What a handler does

/** A call that never returns, or fails the operation in another way. */
export const FAILING_CALL = anyOf(
  named("reject fail exit shutdown panic die bail raise unreachable notFound redirect todo"),
  verb("throw rethrow"),
  prefixed("shouldNot shouldNever shouldHave mustNot mustNever mustHave"),
);

/** A function that throws unless its first argument holds. */
export const GUARD_FUNCTION = anyOf(verb("assert invariant ensure"), named("ok check"));

/** A call that sends the user elsewhere. */
export const REDIRECT = named("redirect permanentRedirect");

/** A call, or the statement given to one, that undoes a transaction. */
export const ROLLBACK = namedInAnyCase("rollback* abortTransaction");

/** A call that gives the caller its answer, as `return` does elsewhere. */
export const ANSWERING_CALL = named("resolve callback cb done next");

/** A call that tells the user of a failure: `toast.error(…)`, `setError(true)`. */
export const SHOWING_CALL = anyOf(
  named("toast* alert*"),
  /^(?:set|show|display|render).*(?:Error|Fail|Alert|Toast)/,
);

/** A call that puts something on screen, whether or not it is about a failure. */
export const SHOWS_ANYTHING = /^show[A-Z]/;

/** A name or a key, but no sentence, that stands for a failure: `Status.Error`, `"save.failed"`. */
export const NAMES_FAILURE = /^\S*(?:error|fail|toast)\S*$/i;

/** A log line which says that the program carries on. */
export const SAYS_IT_GOES_ON =
  /\b(?:fall(?:ing|s)? ?back|default(?:s|ing)?|instead|continuing|proceeding|retrying|will retry|using|assuming|anyway)\b/i;

/** A server's response. */
export const RESPONSE = named("res response reply");

/** The methods that NestJS calls as it starts and stops. */
export const LIFECYCLE_HOOK = named("onModule* onApplication* beforeApplicationShutdown");

/** The wait before another attempt. */
export const PAUSE = named("sleep delay backOff backoff");

/** The wait for a framework's next render. */
export const NEXT_RENDER = named("tick nextTick $nextTick");

/** A function that does nothing, by its dotted name. */
export const NO_OP = anyOf(/(?:^|\.)_?no_?op$/i, namedInAnyCase("Function.prototype"));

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
  /(?:^|[\\/])(?:\+[\w.]+|page|layout|route|actions?|hooks\.server)\.(?:[jt]sx?|[JT]SX?)$|[\\/]routes[\\/]/;

/** A module that shows a file to be part of a routed application, though it throws nothing itself. */
export const ROUTER_PACKAGE = named(
  "next/* @sveltejs/kit* react-router* @remix-run/* @tanstack/*-start*",
);

/** A call that sends its first argument as JSON: `res.json(…)`, `Response.json(…)`, `json(…)`. */
export const SENDS_JSON = named("json jsonp");

// Cleanup

/** A method that lets go of a resource. */
export const RELEASE = named(
  "close destroy dispose disconnect cancel abort kill release terminate end endSession",
);

/** A property that tells whether a resource can still be released. */
export const RESOURCE_STATE = named("closed destroyed locked");

/** A call that removes a file, by its dotted name. */
export const REMOVES_FILE = anyOf(
  /(?:^|\.)(?:unlink|rm|rmdir)(?:Sync|Async)?$/,
  named("fs*.remove*"),
);

/** A function that runs on the way out, less a leading `_` or `#`. */
export const TEARDOWN = anyOf(
  named("after afterEach afterAll finally"),
  verb("stop close destroy dispose disconnect abort cancel"),
  verb("shutdown shutDown cleanup cleanUp teardown tearDown"),
);

/** A call that hands its failure to the readers of its streams. */
export const PIPE = named("pipeline pipeTo");

/** Where a hook keeps the failure of the function that it gives. */
export const HOOK_FAILURE = named("error isError");

// Promises and callbacks

/** A call that gives back a function which does what its argument does. */
export const KEEPS_FUNCTION = named(
  "useCallback useEvent useEffectEvent cache *Cache unstable_cache memoize memoise once",
);

/** A call that runs its callback and hands back the callback's promise. */
export const RUNS_CALLBACK = anyOf(
  verb("run"),
  named("transaction $transaction *Transaction withLock startSpan startActiveSpan"),
);

/** A method that runs its callback at once, for each element. */
export const ITERATES = named(
  "forEach each map flatMap filter find findIndex some every reduce sort replace replaceAll",
);

/** A call that runs its callback later. */
export const DEFERS_CALLBACK = named(`
  setTimeout setInterval setImmediate nextTick queueMicrotask requestAnimationFrame
  on once addListener addEventListener
`);

/** A call that tells listeners of an event, which its caller seldom waits for. */
export const ANNOUNCES = verb("emit dispatch track");

// Files and folders

/** The configuration of Prettier, or of a formatter that lays out calls as it does. */
export const FORMATTER_CONFIGURATION = named(
  ".prettierrc* prettier.config.* biome.json* .oxfmtrc.*",
);

/** A folder of database migrations. Each is frozen once it has run, so they share no code. */
export const FROZEN_FOLDER = named("migration migrations");

/** A hidden file or folder, or one of installed or built code. */
export const NOT_SOURCE = /^(?:\..*|node_modules|dist|build|coverage)$/;

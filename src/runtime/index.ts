export type { AsyncResult } from "./async-result-types.ts";
export { runCatchingAsync } from "./async-result.ts";
export type { Awaitable } from "./callbacks.ts";
export { catchAll, catchAllAsync } from "./catch-all.ts";
export type { Logger } from "./catch-all.ts";
export { causeChain, findCause, rootCause } from "./causes.ts";
export { on, otherwise } from "./clauses.ts";
export type { Clause, ClauseOutcome } from "./clauses.ts";
export { exactly, where, withCode } from "./conditions.ts";
export { rethrow, throwing } from "./handlers.ts";
export { matchError } from "./match-error.ts";
export type { Condition, ErrorClass, Instance, Matched, Matcher } from "./matching.ts";
export { multiCatchAsync } from "./multi-catch-async.ts";
export { multiCatch } from "./multi-catch.ts";
export {
  check,
  checkNotNull,
  fail,
  IllegalArgumentError,
  IllegalStateError,
  NotImplementedError,
  requireNotNull,
  requireThat,
  todo,
} from "./preconditions.ts";
export type { Message } from "./preconditions.ts";
export { withResource, withResourceAsync } from "./resources.ts";
export type { AsyncResource, Resource } from "./resources.ts";
export type { Failure, Result, ResultMethods, Success } from "./result-types.ts";
export { failure, runCatching, success } from "./result.ts";
export { suppressedErrors } from "./suppressed.ts";

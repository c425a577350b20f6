import { statusNamed } from "../http-statuses.ts";
import { guardedBy, statusFields, type Traits } from "../known-error.ts";
import type { Library } from "../library.ts";
import { asStatus, literal, type Static } from "../static-values.ts";

// https://github.com/jshttp/http-errors

export function httpError(name: string, [first]: readonly Static[]): Traits {
  const status = statusNamed(name) ?? asStatus(first) ?? asStatus(literal(Number(name)));
  return {
    ...statusFields(status, "status", "statusCode"),
    ...guardedBy("isHttpError", "http-errors"),
    classNames: [name, "HttpError", "Error"],
    // `createError(404)` is an instance of `NotFound` too.
    isComplete: statusNamed(name) !== undefined,
    isClosed: false,
  };
}

export const HTTP_ERRORS: Library = {
  name: "http-errors",
  modules: /^http-errors$/,
  traitsOf: httpError,
  servesHttp: true,
};

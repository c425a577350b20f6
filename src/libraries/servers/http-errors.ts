import { statusNamed } from "../http-statuses.ts";
import { guardedBy, statusFields, type Traits } from "../known-error.ts";
import { ABSENT, asStatus, literal, type Static } from "../static-values.ts";
import type { Framework } from "./framework.ts";

// https://github.com/jshttp/http-errors

/** What the class of this name makes, or `createError` for the empty one. */
export function httpError(name: string, [first = ABSENT]: readonly Static[]): Traits | false {
  const isClass = name !== "";
  const given = asStatus(first) ?? (first.kind === "literal" ? 500 : undefined);
  const status = isClass ? (statusNamed(name) ?? asStatus(literal(Number(name)))) : given;
  if (isClass && status === undefined) return false;
  return {
    ...statusFields(status, "status", "statusCode"),
    classNames: [name, "HttpError", "Error"],
    // `createError(404)` is an instance of `NotFound` too.
    isComplete: /^[A-Z]/.test(name),
    isClosed: false,
    keepsStatus: !isClass,
  };
}

export const HTTP_ERRORS: Framework = {
  name: "http-errors",
  modules: /^http-errors$/,
  traitsOf(name, values, module) {
    const traits = httpError(name, values);
    return traits && { ...traits, ...guardedBy("isHttpError", module) };
  },
  servesHttp: true,
};

/** What `assert(value, 400)` throws, and its methods such as `assert.equal(a, b, 400)`. */
export function failedAssertion(name: string, values: readonly Static[]): Traits | false {
  const method = /^assert(?:\.(ok|fail|\w*[eE]qual))?$/.exec(name);
  if (!method) return false;
  const [, kind = "ok"] = method;
  const status = values[["fail", "ok"].includes(kind) ? Number(kind === "ok") : 2];
  // Without a status it may be any other `assert`.
  const traits = status && asStatus(status) !== undefined && httpError("", [status]);
  return !!traits && { ...traits, throwsItself: true, mayReturn: kind !== "fail" };
}

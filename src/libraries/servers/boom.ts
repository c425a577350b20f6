import { statusNamed } from "../http-statuses.ts";
import { guardedBy } from "../known-error.ts";
import { ABSENT, fieldOf, isAbsent, literal, NOT_STATIC, type Static } from "../static-values.ts";
import { statusOr500, type Framework } from "./framework.ts";

// https://hapi.dev/module/boom/api

/** A Boom that is wrapped keeps its status, unless the options give another and may override it. */
function statusOfWrapper([wrapped = ABSENT, options = ABSENT]: readonly Static[]):
  number | undefined {
  const [status, override] = [fieldOf(options, "statusCode"), fieldOf(options, "override")];
  const overrides = override.kind === "literal" && override.value !== false && !isAbsent(status);
  return wrapped.kind === "literal" || overrides ? statusOr500(status) : undefined;
}

export const BOOM: Framework = {
  name: "Boom",
  modules: /^(?:@hapi\/)?boom$/,
  traitsOf(name, values, module) {
    // Up to version 7 the module is the class.
    const wraps = ["", "Boom", "boomify"].includes(name);
    let status = name === "illegal" ? 451 : statusNamed(name);
    if (!wraps && status === undefined) return false;
    if (wraps) status = statusOfWrapper(values);
    if (name === "internal") status = statusOr500(values[2]);
    const fields = new Map([["statusCode", status === undefined ? NOT_STATIC : literal(status)]]);
    return {
      ...guardedBy("isBoom", module),
      status,
      fields: { isBoom: literal(true), output: { kind: "object", fields, isClosed: false } },
      classNames: ["Boom", "Error"],
      isClosed: false,
      keepsStatus: wraps && status === undefined,
    };
  },
  servesHttp: true,
};

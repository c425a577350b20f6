import { guardedBy, statusFields } from "../known-error.ts";
import { CAN_REJECT } from "../library.ts";
import { ABSENT, fieldOf, type Static } from "../static-values.ts";
import { statusOr500, type Framework } from "./framework.ts";

// https://v1.h3.dev/guide/event-handler#error-handling, https://h3.dev/guide/basics/error
// and https://nuxt.com/docs/api/utils/create-error

function statusesIn(owner: Static): Static[] {
  return [fieldOf(owner, "statusCode"), fieldOf(owner, "status")];
}

function statusOf(name: string, [first = ABSENT, second]: readonly Static[]): number | undefined {
  if (name === "status") return statusOr500(first);
  if (name === "createError")
    return first.kind === "literal" ? 500 : statusOr500(...statusesIn(first));
  const details = second ?? (first.kind === "literal" ? ABSENT : first);
  return statusOr500(...statusesIn(details).reverse(), ...statusesIn(fieldOf(details, "cause")));
}

export const H3: Framework = {
  name: "h3",
  modules: /^(?:nitro\/)?h3$/,
  unimported: [
    {
      written: /^(createError|HTTPError)$/,
      dependencies: ["nuxt", "nitropack", "nitro", "@nuxt/kit"],
      from: /^(?:|#imports|#app|nuxt\/app|nitro)$/,
    },
  ],
  calls: [
    [/^(?:read\w*(?:Body|FormData)|getValidated\w+|proxyRequest|sendProxy)$/, CAN_REJECT],
    [/^(?:use|get|update|seal|unseal)Session$/, CAN_REJECT],
  ],
  traitsOf(name, values, module) {
    // `status` is the static method of `HTTPError`.
    if (!["createError", "HTTPError", "status"].includes(name)) return false;
    const isOld = name === "createError";
    const status = statusOf(name, values);
    return {
      ...statusFields(status, "statusCode", ...(isOld ? [] : ["status"])),
      ...guardedBy("isError", module),
      ...(!isOld && { escape: { by: "class", name: "HTTPError", module } }),
      // In version 2 they are one class.
      classNames: ["H3Error", "HTTPError", "Error"],
      isClosed: false,
      keepsStatus: status === undefined,
      ...(values[0] && statusesIn(values[0]).every((each) => each === ABSENT)
        ? { takesStatusOfCauseSince: ["h3", 2] }
        : {}),
    };
  },
  servesHttp: true,
};

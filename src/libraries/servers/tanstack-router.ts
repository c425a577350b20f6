import { guardedBy } from "../known-error.ts";
import type { Library } from "../library.ts";
import { ABSENT, asStatus, fieldOf } from "../static-values.ts";

// https://tanstack.com/router/latest/docs/framework/react/api/router/redirectFunction

export const TANSTACK_ROUTER: Library = {
  name: "TanStack Router",
  modules: /^@tanstack\/(?:\w+-router|router-core)$/,
  exclusiveGuards: ["isRedirect", "isNotFound"],
  traitsOf(name, [options = ABSENT], module) {
    if (name !== "redirect" && name !== "notFound") return false;
    const throws = fieldOf(options, "throw");
    return {
      ...guardedBy(name === "redirect" ? "isRedirect" : "isNotFound", module),
      status: name === "redirect" ? (asStatus(fieldOf(options, "statusCode")) ?? 307) : 404,
      classNames: name === "redirect" ? ["Response"] : [],
      isClosed: false,
      isControlFlow: true,
      throwsItself: throws.kind === "literal" && throws.value === true,
    };
  },
  isRouter: true,
  servesHttp: true,
};

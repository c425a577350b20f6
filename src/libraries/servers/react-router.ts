import { statusFields } from "../known-error.ts";
import type { Library } from "../library.ts";
import { asStatus, statusIn } from "../static-values.ts";
import { WEB_RESPONSE } from "../web.ts";

// https://reactrouter.com/api/utils/redirect

export const REACT_ROUTER: Library = {
  name: "React Router",
  modules:
    /^(?:react-router(?:-dom)?|@remix-run\/(?:node|react|cloudflare|deno|router|server-runtime))$/,
  traitsOf(name, [, init]) {
    const status = asStatus(init) ?? statusIn(init);
    if (name === "data") return { status, isClosed: false };
    if (name === "json") return { ...WEB_RESPONSE, ...statusFields(status, "status") };
    const redirects = ["redirect", "redirectDocument", "replace"].includes(name);
    return (
      redirects && {
        ...WEB_RESPONSE,
        ...statusFields(status ?? 302, "status"),
        isControlFlow: true,
      }
    );
  },
  isRouter: true,
  servesHttp: true,
};

import { CANNOT_FAIL, type Library } from "../library.ts";
import { NOT_STATIC } from "../static-values.ts";

// https://nextjs.org/docs/app/api-reference/functions/unstable_rethrow

const NEXT_STATUSES = new Map([
  ["redirect", 307],
  ["permanentRedirect", 308],
  ["notFound", 404],
  ["forbidden", 403],
  ["unauthorized", 401],
]);

export const NEXT: Library = {
  name: "Next.js",
  modules: /^next\/(?:(?:navigation|server)(?:\.js)?$|dist\/client\/components\/)/,
  calls: [[/^NextResponse\.(?:json|redirect|next|rewrite)$/, CANNOT_FAIL]],
  rethrower: "unstable_rethrow",
  exclusiveGuards: ["isRedirectError", "isHTTPAccessFallbackError"],
  // `NextResponse.redirect` of next/server makes a response, and does not throw.
  traitsOf: (name, _values, module) =>
    !module.startsWith("next/server") &&
    NEXT_STATUSES.has(name) && {
      status: NEXT_STATUSES.get(name),
      fields: { digest: NOT_STATIC },
      classNames: ["Error"],
      guard: /redirect/i.test(name) ? "isRedirectError" : "isHTTPAccessFallbackError",
      escape: {
        by: "call",
        name: "unstable_rethrow",
        module: "next/navigation",
        since: ["next", 15],
      },
      isControlFlow: true,
      throwsItself: true,
    },
  isRouter: true,
  servesHttp: true,
};

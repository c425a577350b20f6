import { NOT_STATIC } from "../static-values.ts";
import type { Framework } from "./framework.ts";

// https://firebase.google.com/docs/functions/callable#handle_errors

const STATUSES = new Map(
  Object.entries({
    400: "invalid-argument failed-precondition out-of-range",
    401: "unauthenticated",
    403: "permission-denied",
    404: "not-found",
    409: "already-exists aborted",
    429: "resource-exhausted",
    499: "cancelled",
    500: "internal unknown data-loss",
    501: "unimplemented",
    503: "unavailable",
    504: "deadline-exceeded",
  }).flatMap(([status, codes]) => codes.split(" ").map((code) => [code, Number(status)])),
);

export const FIREBASE: Framework = {
  name: "Firebase",
  modules: /^firebase-functions(?:\/v[12])?(?:\/(?:https|auth|identity))?$/,
  traitsOf: (name, [code = NOT_STATIC], module) =>
    name === "HttpsError" && {
      status: code.kind === "literal" ? STATUSES.get(String(code.value)) : undefined,
      fields: { code, details: NOT_STATIC, httpErrorCode: NOT_STATIC, toJSON: NOT_STATIC },
      classNames: [name, "Error"],
      // All entry points share one class, but the main ones have it only inside `https`.
      escape: {
        by: "class",
        name,
        module: /(?:functions|\d)$/.test(module) ? "firebase-functions/v2/https" : module,
      },
    },
  servesHttp: true,
};

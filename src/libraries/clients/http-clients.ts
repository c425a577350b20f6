import { CAN_REJECT, type Library } from "../library.ts";

// https://axios-http.com/docs/api_intro, https://github.com/sindresorhus/got and https://github.com/sindresorhus/ky

/** These clients share the names of their methods, and each rejects on a failed request. */
export const HTTP_CLIENTS: Library = {
  name: "an HTTP client",
  modules: /^(?:axios|got|ky|request-promise(?:-native)?)$/,
  calls: [[/^(?:request|get|head|post|put|patch|delete)?$/, CAN_REJECT]],
};

import { CAN_REJECT, CANNOT_FAIL, type Library } from "../library.ts";

// https://axios-http.com/docs/instance, https://github.com/sindresorhus/got and https://github.com/sindresorhus/ky

const TYPE = /(?:Axios(?:Instance|Static)?|Got|KyInstance)\.prototype/.source;
const DERIVE = /\.?(?:create|extend|defaults)/.source;
/** The module itself, or an instance of it. */
const CLIENT = `(?:got|Axios\\(\\)|${TYPE})?(?:${DERIVE}\\(\\))*`;
const METHOD = /\.?(?:request|get|head|options|delete|(?:post|put|patch)(?:Form)?)/.source;
/** got and ky have these on the promise of a request. */
const BODY = /\(\)\.(?:json|text|buffer|arrayBuffer|blob|bytes|formData)/.source;

/** These clients share the names of their methods, and each rejects on a failed request. */
export const HTTP_CLIENTS: Library = {
  name: "an HTTP client",
  modules: /^(?:axios|got|ky|request-promise(?:-native)?)$/,
  isPartial: true,
  calls: [
    [
      new RegExp(`^${CLIENT}(?:${METHOD})?(?:${BODY})?$`),
      { ...CAN_REJECT, description: "an HTTP request" },
    ],
    [new RegExp(`^${CLIENT}${DERIVE}$`), CANNOT_FAIL],
  ],
};

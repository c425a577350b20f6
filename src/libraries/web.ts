import { BROWSER_CALLS } from "./browser.ts";
import { statusFields, type Traits } from "./known-error.ts";
import { CAN_REJECT, CANNOT_FAIL, type Library } from "./library.ts";
import { statusIn } from "./static-values.ts";

// https://fetch.spec.whatwg.org and https://url.spec.whatwg.org

export const WEB_RESPONSE: Traits = {
  classNames: ["Response"],
  isClosed: false,
  escape: { by: "class", name: "Response" },
};

/** The readers of a body, on a `Request` or `Response` or on what `fetch` gives. */
const READS_BODY =
  /^(?:(?:fetch)?\(\)|Re(?:quest|sponse)(?:\.prototype|\(\)))\.(?:arrayBuffer|blob|bytes|formData|json|text)$/;

/** The synchronous globals whose failure is an answer: the text is malformed, or storage is off or full. */
export const PROBE =
  /^(?:(?:window|globalThis|self)\.)?(?:(?:local|session)Storage\.\w+|JSON\.parse|URL|decodeURI(?:Component)?|atob|BigInt)$/;

export const WEB: Library = {
  name: "the web platform",
  modules: /^$/,
  calls: [
    [/^fetch$/, CAN_REJECT],
    BROWSER_CALLS,
    [READS_BODY, CAN_REJECT],
    [/^URL$/, { canFail: true, errorClass: "TypeError" }],
    [
      /^(?:console\.\w+|(?:set|clear)(?:Timeout|Interval|Immediate)|queueMicrotask|require)$/,
      CANNOT_FAIL,
    ],
    [
      /^(?:URLSearchParams|Headers|FormData|AbortController|Text(?:En|De)coder)(?:\(\)\.\w+)?$/,
      CANNOT_FAIL,
    ],
    [/^Response(?:\.json|\.redirect)?$/, CANNOT_FAIL],
  ],
  traitsOf: (name, [, init]) =>
    /^Response(?:\.json)?$/.test(name) && {
      ...WEB_RESPONSE,
      ...statusFields(statusIn(init), "status"),
    },
};

/** The packages that bring `fetch` to older platforms. */
export const FETCH_PACKAGES: Library = {
  name: "fetch",
  modules: /^(?:(?:node|cross|isomorphic)-fetch|undici)$/,
  calls: [
    [/^(?:fetch)?$/, CAN_REJECT],
    [READS_BODY, CAN_REJECT],
  ],
};

import { knownError, type KnownError } from "./known-error.ts";
import { CAN_REJECT, CANNOT_FAIL, type External, type Library } from "./library.ts";
import { literal } from "./static-values.ts";

// https://nodejs.org/api/fs.html#promises-api, dns.html, stream.html and util.html

/** All but the async iterators, and the settings of `dns`, which are synchronous. */
const PROMISE_API = /(?!(?:watch|glob|Resolver|[gs]et(?:Servers|DefaultResultOrder))$)\w+$/.source;

export const NODE_PROMISES: Library = {
  name: "Node.js",
  modules: /^(?:fs|dns|stream)\/promises$/,
  calls: [[new RegExp(`^${PROMISE_API}`), CAN_REJECT]],
};

export const NODE: Library = {
  name: "Node.js",
  modules: /^(?:fs|dns|stream|util)$/,
  calls: [
    [new RegExp(`^promises\\.${PROMISE_API}`), CAN_REJECT],
    [/^promisify\(\)$/, CAN_REJECT],
    [/^(?:promisify|inspect|format|existsSync)$/, CANNOT_FAIL],
    [/^\w+Sync$/, { canFail: true }],
  ],
};

export const NODE_PATH: Library = {
  name: "Node.js",
  modules: /^path(?:\/posix|\/win32)?$/,
  calls: [[/^\w+$/, CANNOT_FAIL]],
};

// https://nodejs.org/api/errors.html#errorcode
const CODED_ERROR = knownError("Error", {
  classNames: ["Error"],
  isClosed: false,
  fields: { code: literal("(any code)") },
});

/** Every error of `fs` has a `code`, be it the system's or that of a wrong argument. */
export function errorOfNodeCall({ module }: External): KnownError | undefined {
  return /^fs(?:\/promises)?$/.test(module) ? CODED_ERROR : undefined;
}

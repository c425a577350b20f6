import type { Framework } from "./framework.ts";
import { failedAssertion, httpError } from "./http-errors.ts";

// https://koajs.com/#context

export const KOA: Framework = {
  name: "Koa",
  // No import leads to a context, and the package's declarations are still of use.
  modules: /(?!)/,
  unimported: [{ written: /^(?:this\.)?(?:ctx|context|c|h)\.(throw|assert(?:\.\w+)?)$/ }],
  traitsOf: (name, values) =>
    name === "throw"
      ? { ...httpError("", values), throwsItself: true }
      : failedAssertion(name, values),
};

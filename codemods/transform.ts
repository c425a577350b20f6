import type { Target } from "../src/rewrite/plan.ts";
import { type Transform } from "./jscodeshift-types.ts";

export function transformTo(to: Target): Transform {
  return async (file, api = {}, options = {}) => {
    // jscodeshift runs Babel over all that is required, which breaks the parser. Imports escape it.
    const { transformFile } = await import("./transform-file.ts");
    return transformFile(to, file, api, options);
  };
}

import type { Transform } from "./jscodeshift-types.ts";
import { transformTo } from "./transform.ts";

/** The jscodeshift transform that turns `instanceof` cascades into `runCatching(…)` chains. */
const transform: Transform = transformTo("result");

export default transform;

import type { Transform } from "./jscodeshift-types.ts";
import { transformTo } from "./transform.ts";

/** The jscodeshift transform that turns `instanceof` cascades into `multiCatch(…)` calls. */
const transform: Transform = transformTo("multi-catch");

export default transform;

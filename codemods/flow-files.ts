import { existsSync } from "node:fs";
import path from "node:path";
import type { Failed } from "../src/syntax/parse.ts";

const PRAGMA = /^[ \t]*(?:\/\/|\/?\*).*@(?:no)?flow(?![\w/-])/m;

/** Syntax that no other dialect has: `import typeof`, `opaque type`, `declare export`, `{| … |}`. */
const FLOW_SYNTAX =
  /^[ \t]*(?:import typeof |(?:export |declare )?opaque type |declare export )|[=:<] ?\{\|\s/m;

function hasFlowConfig(folder: string): boolean {
  if (existsSync(path.join(folder, ".flowconfig"))) return true;
  const parent = path.dirname(folder);
  return parent !== folder && hasFlowConfig(parent);
}

/** Adds Flow to the cause of a JavaScript file's syntax error, if there is a sign of it. */
export function withFlowNamed(file: string, text: string, failed: Failed): Failed {
  const isFlow =
    failed.position !== undefined &&
    /\.[cm]?jsx?$/i.test(file) &&
    (PRAGMA.test(text) || FLOW_SYNTAX.test(text) || hasFlowConfig(path.dirname(file)));
  if (!isFlow) return failed;
  const cause = `${failed.cause}. It seems to use Flow, which is not supported: exclude it`;
  return { ...failed, cause, isFlow };
}

import { transformSync } from "esbuild";
import * as library from "../../src/runtime/index.ts";
import * as world from "./world.ts";

type Subject = (flag: boolean) => unknown;

/** The `subject` that a sample exports, if it exports one. */
function load(code: string, filename: string): Subject | undefined {
  const loader = filename.endsWith("ts") ? "ts" : "jsx";
  const script = filename.endsWith(".cjs")
    ? code
    : transformSync(code, { loader, format: "cjs", target: "es2022", jsxFactory: "Array.of" }).code;
  const module = { exports: {} as { subject?: Subject } };
  const require = (name: string) => (name === "catchwise" ? library : world);
  new Function("require", "module", "exports", script)(require, module, module.exports);
  return module.exports.subject;
}

/** The results, errors and effects of `subject(flag)`, alone and twice at once, for both flags and every thrown value. */
export async function behaviourOf(code: string, filename: string) {
  const subject = load(code, filename);
  if (!subject) throw new Error(`The sample exports no subject:\n${code}`);
  const traces = [];
  for (const value of world.THROWN) {
    for (const flag of [true, false]) {
      for (const calls of [1, 2])
        traces.push(await world.observe(() => subject(flag), value, calls));
    }
  }
  return traces;
}

import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";

type Outcome = "success" | "failure";

const ROUNDS = 7;

// Each contender runs `work`, adds one to its value and falls back to zero.
const CATCHWISE = `
  import { runCatching } from "./src/runtime/index.ts";
  const run = (input) => runCatching(() => work(input)).map((value) => value + 1).getOrDefault(0);`;

const RIVALS = {
  "neverthrow, given the same block": `
    import { fromThrowable } from "neverthrow";
    const run = (input) => fromThrowable(() => work(input))().map((value) => value + 1).unwrapOr(0);`,
  "neverthrow, wrapping once beforehand": `
    import { fromThrowable } from "neverthrow";
    const safeWork = fromThrowable(work);
    const run = (input) => safeWork(input).map((value) => value + 1).unwrapOr(0);`,
  "native `try`/`catch`": `
    const run = (input) => { try { return work(input) + 1; } catch { return 0; } };`,
};

/** The error is made beforehand, since making one would dwarf all else. */
function programOf(contender: string, outcome: Outcome): string {
  return `
    const error = new Error("failed");
    function work(input) { if (${outcome === "failure" ? "input >= 0" : "input < 0"}) throw error; return input; }
    ${contender}
    const calls = ${outcome === "failure" ? 5_000 : 1_000_000};
    let sum = 0, best = Infinity;
    function batch() { for (let input = 0; input < calls; input++) sum = (sum + run(input)) | 0; }
    for (let round = 0; round < 12; round++) {
      const start = performance.now();
      batch();
      best = Math.min(best, performance.now() - start);
    }
    console.log((best * 1e6) / calls, sum);`;
}

/** A process for each measurement, so that no contender inherits another's optimised code. */
async function nanosecondsPerCall(contender: string, outcome: Outcome): Promise<number> {
  const { outputFiles } = await build({
    stdin: {
      contents: programOf(contender, outcome),
      resolveDir: path.resolve(import.meta.dirname, "../.."),
    },
    bundle: true,
    write: false,
  });
  const script = outputFiles.map((file) => file.text).join("");
  const { stdout } = await promisify(execFile)(process.execPath, ["--eval", script]);
  return Number.parseFloat(stdout);
}

export default async function measureLibrary(): Promise<
  { what: string; beside: string; result: string }[]
> {
  const rows = [];
  for (const outcome of ["success", "failure"] as const) {
    const best = new Map<string, number>();
    const timeOf = (contender: string): number => best.get(contender) ?? Infinity;
    for (let round = 0; round < ROUNDS; round++) {
      for (const contender of [CATCHWISE, ...Object.values(RIVALS)]) {
        best.set(
          contender,
          Math.min(timeOf(contender), await nanosecondsPerCall(contender, outcome)),
        );
      }
    }
    const ours = timeOf(CATCHWISE);
    for (const [name, rival] of Object.entries(RIVALS)) {
      rows.push({
        what: `\`runCatching\`, \`map\`, \`getOrDefault\` on ${outcome}`,
        beside: `${name}: ${timeOf(rival).toFixed(1)} ns`,
        result: `${(ours / timeOf(rival)).toFixed(2)} times the time: ${ours.toFixed(1)} ns`,
      });
    }
  }
  return rows;
}

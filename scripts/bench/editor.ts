import fs from "node:fs";
import path from "node:path";
import type { Project } from "../package/install.ts";
import { checkedFiles } from "./check.ts";
import type { Options } from "./options.ts";
import { timesOf, totalOf, type Pass, type Times } from "./rule-times.ts";
import { median, milliseconds, runOrThrow, type Row } from "./timing.ts";

/** Enough files for the parser and the rules to be optimised, as in an editor that has long run. */
const WARM_UP_FILES = 100;
/** With fewer, the worst file is merely the one that met a garbage collection. */
const MIN_EDITS = 3;

interface Request {
  readonly warmUp: readonly string[];
  readonly files: readonly string[];
  readonly edits: number;
}

interface Linted {
  readonly file: string;
  readonly first: Pass;
  readonly again: readonly Pass[];
}

function lintInNewProcess(project: Project, request: Request): Linted[] {
  project.write({
    "lint-times.mjs": fs.readFileSync(path.join(import.meta.dirname, "lint-times.mjs")),
    "request.json": JSON.stringify(request),
  });
  return JSON.parse(runOrThrow(project, ["lint-times.mjs"]));
}

function medianOf(passes: readonly Pass[]): Times {
  const times = passes.map((pass) => timesOf(pass));
  return {
    parsing: median(times.map(({ parsing }) => parsing)),
    rules: median(times.map(({ rules }) => rules)),
  };
}

function rowOf(what: string, { parsing, rules }: Times): Row {
  return {
    what,
    beside: `the TypeScript parser: ${milliseconds(parsing)}`,
    result: `${milliseconds(rules)}, ${(rules / parsing).toFixed(2)} times the parser's time`,
  };
}

export function measureEditor(project: Project, { copy, rounds }: Options): Row[] {
  copy(project.root, "code");
  const files = checkedFiles(project, "code").filter((file) =>
    project.read(file).includes("catch"),
  );
  const warmUp = files.slice(0, WARM_UP_FILES);
  const linted = lintInNewProcess(project, { warmUp, files, edits: Math.max(rounds, MIN_EDITS) });
  if (linted.length === 0) return [{ what: "No file has a handler", beside: "", result: "" }];

  const timed = linted.map(({ file, again }) => ({ file, ...medianOf(again) }));
  const worst = timed.reduce((a, b) => (b.rules / b.parsing > a.rules / a.parsing ? b : a));
  const slowest = timed.reduce((a, b) => (b.rules > a.rules ? b : a));
  const nameOf = (file: string): string => path.relative("code", file);
  const coldRowOf = (file: string): Row => {
    const runs = Array.from({ length: rounds }, () =>
      lintInNewProcess(project, { warmUp: [], files: [file], edits: 0 }),
    );
    const times = medianOf(runs.flat().map(({ first }) => first));
    return rowOf(`The rules on ${nameOf(file)}, first lint of a new process`, times);
  };
  return [
    rowOf(`The rules on ${timed.length} files with handlers, linted again`, totalOf(timed)),
    rowOf(`The same on the worst file by ratio, ${nameOf(worst.file)}`, worst),
    rowOf(`The same on the worst file by time, ${nameOf(slowest.file)}`, slowest),
    ...[...new Set([worst.file, slowest.file])].map(coldRowOf),
  ];
}

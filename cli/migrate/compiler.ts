import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import { text } from "node:stream/consumers";
import { UserError } from "../../codemods/rewrite-options.ts";
import type { TypeScriptProject } from "./typescript-project.ts";

export interface Diagnostic {
  /** Absent for a fault of the whole project. */
  readonly file: string | undefined;
  readonly code: number;
  readonly message: string;
  /** As tsc printed it. */
  readonly line: string;
}

export interface Compilation {
  readonly diagnostics: readonly Diagnostic[];
  readonly files: ReadonlySet<string>;
}

const DIAGNOSTIC = /^(?:(.+?)\(\d+,\d+\): )?error TS(\d+): (.*)$/;

// Older compilers refuse `noEmit` beside a config's `emitDeclarationOnly`.
const FLAGS = ["--noEmit", "--emitDeclarationOnly", "false", "--listFiles", "--pretty", "false"];

function realPathOf(file: string): string {
  return existsSync(file) ? realpathSync.native(file) : path.resolve(file);
}

async function runCompiler(words: readonly string[], signal: AbortSignal): Promise<string[]> {
  signal.throwIfAborted();
  // TypeScript 7 starts a native process, which only a signal to the whole group reaches.
  const hasGroup = process.platform !== "win32";
  const child = spawn(process.execPath, words, {
    detached: hasGroup,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const stop = (): void => {
    const isRunning = child.exitCode === null && child.signalCode === null;
    if (child.pid && isRunning) process.kill(hasGroup ? -child.pid : child.pid, "SIGKILL");
  };
  signal.addEventListener("abort", stop);
  const [output, errors] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]).finally(() => signal.removeEventListener("abort", stop));
  signal.throwIfAborted();

  const lines = output.split(/\r?\n/);
  const { exitCode, signalCode } = child;
  const foundErrors =
    (exitCode === 1 || exitCode === 2) && lines.some((line) => DIAGNOSTIC.test(line));
  if (exitCode === 0 || foundErrors) return lines;
  const ending = signalCode ?? `exit code ${exitCode}`;
  throw new UserError(`tsc stopped with ${ending}.\n${(errors || output).slice(0, 2000)}`.trim());
}

/** Checks every config. All that tsc writes goes to `scratch`, where it speeds up the next run. */
export async function compile(
  { compiler, configs }: TypeScriptProject,
  scratch: string,
  signal: AbortSignal,
): Promise<Compilation> {
  let lines: string[] = [];
  for (const [index, config] of configs.entries()) {
    const state = path.join(scratch, `${index}.tsbuildinfo`);
    const words = ["--project", config, "--incremental", "--tsBuildInfoFile", state, ...FLAGS];
    lines = lines.concat(await runCompiler([compiler, ...words], signal));
  }
  const diagnostics = lines.flatMap((line) => {
    const [, file, code, message] = DIAGNOSTIC.exec(line) ?? [];
    if (message === undefined) return [];
    return { file: file && realPathOf(file), code: Number(code), message, line };
  });
  const files = lines.filter((line) => path.isAbsolute(line)).map(realPathOf);
  return { diagnostics, files: new Set(files) };
}

/** Unions are left out: tsc prints their members in the order it met them, which any edit can change. */
function keyOf({ file, code, message }: Diagnostic): string {
  const stable = message.replace(/'[^']*'/g, (type) => (type.includes(" | ") ? "" : type));
  return `${file}\0${code}\0${stable}`;
}

/** The errors that are new. One that has only moved within its file is not. */
export function gainedErrors(before: Compilation, after: Compilation): Diagnostic[] {
  const known = new Map<string, number>();
  for (const key of before.diagnostics.map(keyOf)) known.set(key, (known.get(key) ?? 0) + 1);
  return after.diagnostics.filter((diagnostic) => {
    const left = known.get(keyOf(diagnostic)) ?? 0;
    known.set(keyOf(diagnostic), left - 1);
    return left <= 0;
  });
}

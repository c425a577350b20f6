import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { totalmem } from "node:os";
import path from "node:path";
import { text } from "node:stream/consumers";
import { UserError } from "../../../codemods/rewrite-options.ts";
import { diagnosticsIn, realPathOf, type Diagnostic } from "./diagnostics.ts";
import { declarationFolderOf, type Project } from "./project.ts";

export interface Compilation {
  readonly diagnostics: readonly Diagnostic[];
  /** All that the compiler read. */
  readonly files: ReadonlySet<string>;
}

/** The compiler gave no verdict. The message reads on from "cannot check the project: ". */
export class CompilerFailure extends UserError {}

/** The script of the project's own `tsc`. */
function compilerOf({ config }: Project): string {
  try {
    const manifest = createRequire(config).resolve("typescript/package.json");
    const { bin } = JSON.parse(readFileSync(manifest, "utf8")) as { bin: { tsc: string } };
    return path.resolve(path.dirname(manifest), bin.tsc);
  } catch (error) {
    throw new CompilerFailure("typescript is not installed there.", { cause: error });
  }
}

/** Where a compilation leaves its declarations. */
export function declarationsIn(scratch: string): string {
  return path.join(scratch, "declarations");
}

/** Declarations are written if the project has them: tsc finds errors in them no other way. */
function outputFlags(project: Project, scratch: string): string[] {
  const { declaration, composite, outFile, rootDir } = project.options;
  // Older compilers refuse `noEmit` beside a config's `emitDeclarationOnly`.
  if (!(declaration || composite) || outFile) return ["--noEmit", "--emitDeclarationOnly", "false"];
  // An output folder makes TypeScript 6 ask for a root, which a project that has none never needed.
  const needsRoot = !rootDir && !composite && !declarationFolderOf(project);
  return [
    ...["--emitDeclarationOnly", "--declarationDir", declarationsIn(scratch)],
    ...["--noEmit", "false", "--noEmitOnError", "false", "--declarationMap", "false"],
    ...(needsRoot ? ["--rootDir", path.parse(project.config).root] : []),
  ];
}

/** Node's default is too small for large projects, whose own scripts raise it. */
function heapFlags(): string[] {
  if (/max.old.space.size/.test(process.env["NODE_OPTIONS"] ?? "")) return [];
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return [`--max-old-space-size=${Math.floor((memory * 0.75) / 2 ** 20)}`];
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

  const { exitCode, signalCode } = child;
  const foundErrors = (exitCode === 1 || exitCode === 2) && /(?:^|: )error TS\d+: /m.test(output);
  if (exitCode === 0 || foundErrors) return output.split(/\r?\n/);
  const ending = signalCode ?? `exit code ${exitCode}`;
  const said = (errors || output).slice(0, 2000);
  throw new CompilerFailure(`tsc stopped with ${ending}.\n${said}`.trim());
}

function filesIn(lines: readonly string[]): Set<string> {
  return new Set(lines.filter((line) => path.isAbsolute(line)).map(realPathOf));
}

/** All that the compiler would read. It checks no types, so this takes far less than `compile`. */
export async function filesReadBy(project: Project, signal: AbortSignal): Promise<Set<string>> {
  if (project.fault) throw new CompilerFailure(project.fault);
  const words = [compilerOf(project), "--project", project.config, "--listFilesOnly"];
  return filesIn(await runCompiler([...heapFlags(), ...words, "--pretty", "false"], signal));
}

/** All that tsc writes goes to `scratch`, where it speeds up the next run. */
export async function compile(
  project: Project,
  scratch: string,
  signal: AbortSignal,
): Promise<Compilation> {
  if (project.fault) throw new CompilerFailure(project.fault);
  const words = [
    ...[...heapFlags(), compilerOf(project), "--project", project.config],
    ...["--incremental", "--tsBuildInfoFile", path.join(scratch, "state.tsbuildinfo")],
    ...["--listFiles", "--pretty", "false", ...outputFlags(project, scratch)],
    // Compilers before 5.6 do not know this flag.
    ...(project.options.noCheck ? ["--noCheck", "false"] : []),
  ];
  const lines = await runCompiler(words, signal);
  return { diagnostics: diagnosticsIn(lines), files: filesIn(lines) };
}

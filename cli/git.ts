import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { homedir } from "node:os";
import path from "node:path";
import { UserError } from "../codemods/rewrite-options.ts";
import { describeError } from "./system-error.ts";
import { printable } from "./terminal.ts";

/**
 * A hook inherits the first three, which would point git away from the folder that we ask about.
 * The others change what a diff shows and what a pathspec means.
 */
const OVERRIDES = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|DIFF_OPTS|\w+_PATHSPECS)$/;

interface GitOptions {
  readonly input?: string;
  /** A file to use in place of the repository's index. */
  readonly index?: string | undefined;
}

function runGit(
  folder: string,
  words: readonly string[],
  { input = "", index }: GitOptions = {},
): SpawnSyncReturns<string> {
  const inherited = Object.entries(process.env).filter(([name]) => !OVERRIDES.test(name));
  return spawnSync("git", ["-c", "core.fsmonitor=", ...words], {
    cwd: folder,
    env: { ...Object.fromEntries(inherited), GIT_INDEX_FILE: index },
    input,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
}

/** Empty where git is missing or has no answer: files can be found without it. */
export function askGit(folder: string, ...words: string[]): string {
  const { status, stdout } = runGit(folder, words);
  return status === 0 ? stdout : "";
}

/** For an answer that `--since` cannot do without. */
export function demandOfGit(
  folder: string,
  words: readonly string[],
  options?: GitOptions,
): string {
  const { error, status, stdout, stderr } = runGit(folder, words, options);
  if (status === 0) return stdout;
  if (error && status === null)
    throw new UserError(
      `--since needs git, which cannot be run: ${describeError(error)}. Install git and put it on the PATH, or remove --since.`,
    );
  const lines = [`--since needs git, which failed in ${folder}:`, ...stderr.trim().split("\n")];
  throw new UserError(lines.map(printable).join("\n"));
}

/** The file that `core.excludesFile` names, or else git's default for it. */
export function globalIgnoreFile(repository: string): string {
  const [named] = askGit(repository, "config", "--path", "-z", "core.excludesFile").split("\0");
  const configuration = process.env["XDG_CONFIG_HOME"] || path.join(homedir(), ".config");
  return path.resolve(repository, named || path.join(configuration, "git/ignore"));
}

/** The files under a folder that git tracks although a pattern ignores them. */
export function trackedThoughIgnored(folder: string): string[] {
  return askGit(folder, "ls-files", "-z", "--cached", "--ignored", "--exclude-standard")
    .split("\0")
    .filter((name) => name !== "")
    .map((name) => path.join(folder, name));
}

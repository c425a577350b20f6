import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import path from "node:path";
import { nearestFolderWith } from "../paths.ts";
import type { FileFailure } from "../problems.ts";
import { describeError } from "../system-error.ts";
import type { FileChange } from "./replace-file.ts";

type Unwritten = Omit<FileChange, "after">;

function git(repository: string, words: readonly string[], input = ""): string {
  const { error, status, stdout, stderr } = spawnSync("git", words, {
    cwd: repository,
    input,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status === 0) return stdout;
  throw new Error(stderr?.trim().split("\n")[0] || (error ? describeError(error) : "it failed"));
}

/** The blob of each file in the index. A file in a merge conflict has none. */
function indexOf(repository: string): Map<string, string> {
  const entries = git(repository, ["ls-files", "--stage", "-z"]).matchAll(/(\w+) 0\t([^\0]*)\0/g);
  return new Map(Array.from(entries, ([, blob = "", name = ""]) => [name.normalize(), blob]));
}

function isBlobOf(bytes: Buffer, blob: string): boolean {
  const hash = createHash(blob.length === 40 ? "sha1" : "sha256");
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest("hex") === blob;
}

/** A clean filter may drop lines, such as local secrets, and git then sees no change. Line ends do not count. */
function comesBackWhole(repository: string, name: string, blob: string, bytes: Buffer): boolean {
  const text = bytes.toString().replaceAll("\r\n", "\n");
  if (isBlobOf(Buffer.from(text), blob)) return true;
  const restored = git(repository, ["cat-file", "--filters", `--path=${name}`, blob]);
  return restored.replaceAll("\r\n", "\n") === text;
}

/** Compares content, since `git status` hides edits to assume-unchanged and skip-worktree files. */
function unrestorableIn(repository: string, changes: readonly Unwritten[]): FileFailure[] {
  const index = indexOf(repository);
  const differing = changes
    .map((change) => {
      const name = path.relative(repository, change.path).replaceAll(path.sep, "/");
      return { change, name, blob: index.get(name.normalize()) };
    })
    .filter(({ change, blob }) => !blob || !isBlobOf(change.before, blob));
  if (differing.length === 0) return [];
  // Git may store a file otherwise than it is on disk, with other line ends for one.
  const names = differing.map(({ name }) => `${JSON.stringify(name)}\n`).join("");
  const filtered = git(repository, ["hash-object", "--stdin-paths"], names).split("\n");
  return differing.flatMap(({ change, name, blob }, position) => {
    const fail = (cause: string): FileFailure => ({ path: change.path, cause });
    if (!blob) return fail("is not tracked by git (untracked, ignored or in conflict)");
    if (blob !== filtered[position]) return fail("has uncommitted changes");
    const isWhole = comesBackWhole(repository, name, blob, change.before);
    return isWhole
      ? []
      : fail("contains text that a git filter strips, so git could not restore it");
  });
}

/** The files whose present content git could not bring back. */
export function findUnrestorable(changes: readonly Unwritten[]): FileFailure[] {
  const byRepository = new Map<string | undefined, Unwritten[]>();
  for (const change of changes) {
    const repository = nearestFolderWith(".git", path.dirname(change.path));
    if (!byRepository.get(repository)?.push(change)) byRepository.set(repository, [change]);
  }
  return [...byRepository].flatMap(([repository, group]) => {
    const failAll = (cause: string): FileFailure[] =>
      group.map((file) => ({ path: file.path, cause }));
    if (!repository) return failAll("is not in a git repository");
    try {
      return unrestorableIn(repository, group);
    } catch (error) {
      return failAll(`could not be looked up in git: ${describeError(error)}`);
    }
  });
}

import { existsSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { UserError } from "../../../codemods/rewrite-options.ts";
import { askGit, demandOfGit } from "../../git.ts";
import { displayPath, foldersUp } from "../../paths.ts";
import { printable } from "../../terminal.ts";

/** A working tree, and the commit or tree with which it is compared. */
export interface Comparison {
  readonly root: string;
  readonly base: string;
}

const FETCH_HISTORY =
  "Run `git fetch --unshallow`, or in GitHub Actions set `fetch-depth: 0` on actions/checkout.";

function fail(problem: string): never {
  throw new UserError(printable(problem));
}

export function commitOf(root: string, ref: string): string | undefined {
  const answer = askGit(root, "rev-parse", "--verify", "--quiet", `${ref}^{commit}`);
  return /^[\da-f]+$/m.exec(answer)?.[0];
}

/** The id of an object with no content, which depends on the repository's hash function. */
export function emptyObject(root: string, type: "blob" | "tree"): string {
  return demandOfGit(root, ["hash-object", "-t", type, "--stdin"]).trim();
}

function isShallow(root: string): boolean {
  return askGit(root, "rev-parse", "--is-shallow-repository").trim() === "true";
}

function cureForUnknown(root: string, ref: string): string {
  if (ref.includes("..")) return "Pass one branch or commit, not a range.";
  if (commitOf(root, `origin/${ref}`)) return `Did you mean origin/${ref}?`;
  if (!commitOf(root, "HEAD")) return "There is no commit yet, so use --since HEAD.";
  return isShallow(root)
    ? "This is a shallow clone. Run `git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*'`, or in GitHub Actions set `fetch-depth: 0` on actions/checkout."
    : "Check its spelling, or run `git fetch`.";
}

function mergeBaseOf(root: string, ref: string): string {
  const head = commitOf(root, "HEAD");
  if (ref === "HEAD") return head ?? emptyObject(root, "tree");
  const commit =
    commitOf(root, ref) ??
    fail(`--since ${ref}: git cannot find this branch or commit. ${cureForUnknown(root, ref)}`);
  // During a merge, the working tree already holds the other parent's commits.
  const parents = [head, commitOf(root, "MERGE_HEAD")].filter((parent) => parent !== undefined);
  const base = askGit(root, "merge-base", commit, ...parents).trim();
  if (base) return base;
  return fail(
    isShallow(root)
      ? `--since ${ref}: this shallow clone does not contain the merge base of ${ref} and HEAD. ${FETCH_HISTORY}`
      : `--since ${ref}: ${ref} has no commit in common with HEAD. Pass the branch that your branch started from.`,
  );
}

function realFolderOf(given: string): string {
  const real = realpathSync.native(given);
  return statSync(real).isDirectory() ? real : path.dirname(real);
}

function rootsOf(paths: readonly string[]): Set<string> {
  const repositoriesAround = (folder: string): string[] =>
    foldersUp(folder).filter((each) => existsSync(path.join(each, ".git")));
  const [own] = repositoriesAround(realFolderOf("."));
  // A missing path is reported, or passed over, where files are found.
  const folders = new Set(paths.map((given) => realFolderOf(existsSync(given) ? given : ".")));
  return new Set(
    Array.from(folders, (folder) => {
      const around = repositoriesAround(folder);
      // For a path in a submodule, the ref is still one of the working folder's repository.
      return (
        around.find((root) => root === own) ??
        around[0] ??
        fail(
          `--since needs a git repository, and ${displayPath(folder) === "." ? folder : displayPath(folder)} is not in one. Run it in a clone, or remove --since.`,
        )
      );
    }),
  );
}

/** One for each repository that holds some of the paths. */
export function comparisonsOf(ref: string, paths: readonly string[]): Comparison[] {
  // No ref starts with a dash, and git would take one that does for an option.
  if (/^(?:-|\s*$)/.test(ref))
    fail(`--since takes a git branch or commit, such as origin/main, not ${JSON.stringify(ref)}.`);
  return Array.from(rootsOf(paths), (root) => {
    // Fails with git's own advice, as for a repository of another owner.
    demandOfGit(root, ["rev-parse", "--git-dir"]);
    return { root, base: mergeBaseOf(root, ref) };
  });
}

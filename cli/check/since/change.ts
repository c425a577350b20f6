import { copyFileSync, existsSync, mkdtempSync, rmSync, statSync, utimesSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { UserError } from "../../../codemods/rewrite-options.ts";
import { CODE_EXTENSIONS } from "../../find-files.ts";
import { askGit, demandOfGit } from "../../git.ts";
import { displayPath } from "../../paths.ts";
import { printable } from "../../terminal.ts";
import { commitOf, emptyObject, type Comparison } from "./merge-base.ts";
import { parsePatch, type Hunk } from "./patch.ts";

export interface ChangedFile {
  readonly path: string;
  /** Absent for a new file. */
  readonly oldPath: string | undefined;
  readonly hunks: readonly Hunk[];
  readonly oldText: () => string;
}

const CODE = CODE_EXTENSIONS.map((ending) => `:(icase)*${ending}`);

/** `diff-index` reads few of the user's settings, and these flags overrule the rest. */
const DIFF = [
  ...["-c", "core.quotePath=true", "diff-index", "--patch", "--unified=0", "--no-prefix"],
  ...["--find-renames", "-l0", "--text", "--ignore-cr-at-eol", "--ignore-submodules"],
  ...["--no-ext-diff", "--no-textconv", "--no-color"],
];

/** Lists untracked files in a copy of the index, so that git also sees a rename that is not staged. */
function diffOf({ root, base }: Comparison, untracked: readonly string[]): string {
  const words = [...DIFF, base, "--", ...CODE];
  if (untracked.length === 0) return demandOfGit(root, words);
  const folder = mkdtempSync(path.join(tmpdir(), "catchwise-"));
  try {
    const index = path.join(folder, "index");
    const own = path.resolve(root, demandOfGit(root, ["rev-parse", "--git-path", "index"]).trim());
    if (existsSync(own)) {
      // Git reads every file that is as young as the index, so the copy must be no younger.
      const written = Math.floor(statSync(own).mtimeMs / 1000);
      copyFileSync(own, index);
      utimesSync(index, written, written);
    }
    const blob = emptyObject(root, "blob");
    const input = untracked.map((name) => `100644 ${blob}\t${name}\0`).join("");
    const update = ["-c", "core.splitIndex=false", "update-index", "-z", "--index-info"];
    demandOfGit(root, update, { input, index });
    return demandOfGit(root, words, { index });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The commit of each submodule in the output of `ls-files --stage` or `ls-tree`, by name. */
function submodulesIn(listing: string): Map<string, string> {
  const entries = listing.matchAll(/(?:^|\0)160000 (?:commit )?(\w+)[^\t]*\t([^\0]*)/g);
  return new Map(Array.from(entries, ([, commit = "", name = ""]) => [name, commit]));
}

/** Each submodule is compared with the commit that the base records for it. */
function innerComparisons({ root, base }: Comparison, untracked: readonly string[]): Comparison[] {
  const now = submodulesIn(demandOfGit(root, ["ls-files", "--stage", "-z"]));
  const names = [...now.keys(), ...untracked].filter((name) =>
    existsSync(path.join(root, name, ".git")),
  );
  if (names.length === 0) return [];
  const before = submodulesIn(demandOfGit(root, ["ls-tree", "-r", "-z", base]));
  return names.map((name) => {
    const inner = path.resolve(root, name);
    // One that was moved has another name, and the same commit.
    const commit = before.get(name) ?? [...before.values()].find((old) => old === now.get(name));
    if (!commit || commitOf(inner, commit))
      return { root: inner, base: commit ?? emptyObject(inner, "tree") };
    const problem = `--since needs commit ${commit} of the submodule ${displayPath(inner)}. Run \`git fetch origin ${commit}\` there.`;
    throw new UserError(printable(problem));
  });
}

/** The files with code in which a working tree differs from its base, untracked ones included. */
export function changedFilesOf(comparison: Comparison): ChangedFile[] {
  const { root, base } = comparison;
  const listOthers = ["ls-files", "-z", "--others", "--exclude-standard", "--exclude=node_modules"];
  const others = demandOfGit(root, listOthers).split("\0");
  const untracked = others.filter((name) =>
    CODE_EXTENSIONS.some((ending) => name.toLowerCase().endsWith(ending)),
  );
  // The only folders that git lists are repositories of their own.
  const repositories = others.filter((name) => name.endsWith("/"));
  const files = parsePatch(diffOf(comparison, untracked)).map(({ name, oldName, hunks }) => {
    let text: string | undefined;
    return {
      path: path.join(root, name),
      oldPath: oldName && path.join(root, oldName),
      hunks,
      oldText: () =>
        (text ??= oldName ? askGit(root, "cat-file", "blob", `${base}:${oldName}`) : ""),
    };
  });
  return [...files, ...innerComparisons(comparison, repositories).flatMap(changedFilesOf)];
}

import { spawnSync } from "node:child_process";
import { InputError } from "../input-error.ts";

function git(clone: string, words: string[], input?: string): Buffer {
  const result = spawnSync("git", ["-C", clone, ...words], { input, maxBuffer: 2 ** 30 });
  if (result.error) throw new InputError(`Cannot run git: ${result.error.message}`);
  if (result.status === 0) return result.stdout;
  throw new InputError(
    `git ${words.join(" ")} failed in ${clone}: ${result.stderr.toString().trim()}\n` +
      "It must be a clone with the whole history. A shallow one needs `git fetch --unshallow`.",
  );
}

/** The blob of each regular file in a revision, by path. */
export function treeOf(clone: string, revision: string): Map<string, string> {
  const listing = git(clone, ["ls-tree", "-r", "-z", "--full-tree", revision]).toString();
  return new Map(
    Array.from(listing.matchAll(/100\d+ blob (\w+)\t([^\0]+)\0/g), ([, blob, file]) => [
      file!,
      blob!,
    ]),
  );
}

/** The text of each file, but for those whose blob the clone lacks. */
export function readFiles(
  clone: string,
  tree: ReadonlyMap<string, string>,
  files: readonly string[],
): Map<string, string> {
  const request = files.map((file) => `${tree.get(file)}\n`).join("");
  const output = git(clone, ["cat-file", "--batch"], request);
  const texts = new Map<string, string>();
  let offset = 0;
  for (const file of files) {
    const start = output.indexOf("\n", offset) + 1;
    const [, type, size] = output.toString("utf8", offset, start - 1).split(" ");
    offset = start;
    if (type !== "blob") continue;
    texts.set(file, output.toString("utf8", start, start + Number(size)));
    offset += Number(size) + 1;
  }
  return texts;
}

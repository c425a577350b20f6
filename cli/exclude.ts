import path from "node:path";
import picomatch from "picomatch";
import { UserError } from "../codemods/rewrite-options.ts";

/** Whether an absolute path, or a folder above it, is excluded. */
export type Exclusion = (entry: string) => boolean;

function relativeTo(folder: string, entry: string): string {
  return path.relative(folder, entry).replaceAll(path.sep, "/");
}

/** Joins a folder to its pattern. No path or argument can hold this character. */
const ANCHOR = "\0";

/** A pattern that counts from this folder alone, as those of catchwise.json do. */
export function anchoredAt(folder: string, pattern: string): string {
  return folder + ANCHOR + (/^\.?\/?$/.test(pattern) ? "**" : pattern);
}

/** As in `.gitignore`, a pattern with no slash in it stands for a name at any depth. */
function globsFor(pattern: string, folder: string): string[] {
  if (pattern === "" || pattern.startsWith("!")) {
    throw new UserError(
      `--exclude takes a pattern of files to skip, such as "vendor" or "**/*.test.ts", not ${JSON.stringify(pattern)}.`,
    );
  }
  const written = pattern.replaceAll(path.sep, "/").replace(/(?<=.)\/+$/, "");
  const forms = path.isAbsolute(written)
    ? [relativeTo(folder, written), written.slice(1)]
    : [written];
  // Brackets and parentheses are also the names of folders, as in `app/(shop)/[id]`.
  return forms
    .filter((form) => form !== "")
    .flatMap((form) => [form, form.replace(/[()[\]]/g, "\\$&")])
    .map((glob) => (written.includes("/") ? glob : `**/${glob}`))
    .flatMap((glob) => [glob, `${glob}/**`]);
}

/** Unless anchored, patterns count from the working folder, and from `root`, the folder that is being searched. */
export function exclusionOf(patterns: readonly string[], root: string): Exclusion {
  const globs = new Map<string, string[]>();
  for (const given of patterns) {
    const [pattern = "", anchor] = given.split(ANCHOR).reverse();
    for (const folder of anchor === undefined ? ["", root] : [anchor])
      globs.set(folder, [...(globs.get(folder) ?? []), ...globsFor(pattern, anchor ?? "")]);
  }
  const tests = [...globs].map(([folder, own]): Exclusion => {
    const matches = picomatch(own, { dot: true });
    return (entry) => matches(relativeTo(folder, entry));
  });
  return (entry) => tests.some((test) => test(entry));
}

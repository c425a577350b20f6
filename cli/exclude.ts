import path from "node:path";
import picomatch from "picomatch";
import { UserError } from "../codemods/rewrite-options.ts";

/** Whether an absolute path, or a folder above it, is excluded. */
export type Exclusion = (entry: string) => boolean;

function relativeTo(folder: string, entry: string): string {
  return path.relative(folder, entry).replaceAll(path.sep, "/");
}

/** As in `.gitignore`, a pattern with no slash in it stands for a name at any depth. */
function globsFor(pattern: string): string[] {
  if (pattern === "" || pattern.startsWith("!")) {
    throw new UserError(
      `--exclude takes what to leave out, such as "vendor" or "**/*.test.ts", not ${JSON.stringify(pattern)}.`,
    );
  }
  const written = pattern.replaceAll(path.sep, "/").replace(/(?<=.)\/+$/, "");
  const forms = path.isAbsolute(written) ? [relativeTo("", written), written.slice(1)] : [written];
  // Brackets and parentheses are also the names of folders, as in `app/(shop)/[id]`.
  return forms
    .filter((form) => form !== "")
    .flatMap((form) => [form, form.replace(/[()[\]]/g, "\\$&")])
    .map((glob) => (written.includes("/") ? glob : `**/${glob}`))
    .flatMap((glob) => [glob, `${glob}/**`]);
}

/** Patterns count from the working folder, and from `root`, the folder that is being searched. */
export function exclusionOf(patterns: readonly string[], root: string): Exclusion {
  if (patterns.length === 0) return () => false;
  const matches = picomatch(patterns.flatMap(globsFor), { dot: true });
  return (entry) => matches(relativeTo("", entry)) || matches(relativeTo(root, entry));
}

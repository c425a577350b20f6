import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";

interface Manifest {
  readonly name?: unknown;
  readonly workspaces?: { readonly packages?: unknown } | null;
}

function textIn(directory: string, name: string): string {
  const file = path.join(directory, name);
  return statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, "utf8") : "";
}

function manifestIn(directory: string): Manifest {
  return (JSON.parse(textIn(directory, "package.json") || "null") as Manifest | null) ?? {};
}

function patternsIn(directory: string): string[] {
  const { workspaces } = manifestIn(directory);
  const listed: unknown = Array.isArray(workspaces) ? workspaces : workspaces?.packages;
  if (Array.isArray(listed)) return listed.map(String);
  const items = /^packages:((?:\s+[-#].*)*)/m.exec(textIn(directory, "pnpm-workspace.yaml"))?.[1];
  return Array.from(
    items?.matchAll(/^\s*- +["']?([^"'\s]+)/gm) ?? [],
    ([, pattern = ""]) => pattern,
  );
}

function foldersIn(directory: string): string[] {
  if (!statSync(directory, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(directory, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => path.join(directory, name));
}

function expand(root: string, pattern: string): string[] {
  return pattern
    .split("/")
    .reduce(
      (folders, part) =>
        folders.flatMap((folder) =>
          part.includes("*") ? foldersIn(folder) : path.join(folder, part),
        ),
      [root],
    );
}

function search(directory: string, name: string): string | undefined {
  const patterns = patternsIn(directory);
  const parent = path.dirname(directory);
  if (patterns.length === 0) return parent === directory ? undefined : search(parent, name);
  // Reading only the folders named after the package keeps a miss cheap.
  return patterns
    .flatMap((pattern) => expand(directory, pattern))
    .find((folder) => name.includes(path.basename(folder)) && manifestIn(folder).name === name);
}

/** The folder of a workspace package that has no link in `node_modules`, as under Yarn's PnP. */
export function workspaceFolderOf(directory: string, name: string): string | undefined {
  try {
    return search(directory, name);
  } catch {
    // An unreadable or broken manifest leaves the package unknown.
    return undefined;
  }
}

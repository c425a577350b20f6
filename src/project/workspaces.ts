import { existsSync, readdirSync, statSync } from "node:fs";
import path from "node:path";
import { readModule } from "./file-cache.ts";

interface Manifest {
  readonly name?: unknown;
  readonly workspaces?: { readonly packages?: unknown } | null;
}

function textIn(directory: string, name: string): string {
  const file = path.join(directory, name);
  return (existsSync(file) && readModule(file)?.text) || "";
}

/** A folder's package.json, provided that it holds the wanted text. */
function manifestIn(directory: string, wanted: string): Manifest {
  const text = textIn(directory, "package.json");
  return text.includes(wanted) ? (JSON.parse(text) as Manifest) : {};
}

function patternsIn(directory: string): string[] {
  const { workspaces } = manifestIn(directory, '"workspaces"');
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
    .find(
      (folder) => name.includes(path.basename(folder)) && manifestIn(folder, name).name === name,
    );
}

/** The folder of a workspace package that has no link in `node_modules`, as under Yarn's PnP. */
export function workspaceFolderOf(directory: string, name: string): string | undefined {
  try {
    return search(directory, name);
  } catch (ignored) {
    // An unreadable or broken manifest leaves the package unknown.
    return undefined;
  }
}

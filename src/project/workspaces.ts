import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { configurationText, manifestIn } from "./manifests.ts";

/** How many folders deep `**` is followed. */
const MAX_GLOB_DEPTH = 4;

function patternsIn(directory: string): string[] {
  const { workspaces } = manifestIn(directory, '"workspaces"');
  const listed: unknown = Array.isArray(workspaces) ? workspaces : Object(workspaces).packages;
  if (Array.isArray(listed)) return listed.map(String);
  const yaml = configurationText(path.join(directory, "pnpm-workspace.yaml"));
  const items = /^packages:(\s*\[[^\]]*|(?:\s+[-#].*)*)/m.exec(yaml)?.[1] ?? "";
  return Array.from(
    items.replace(/#.*/g, "").matchAll(/(?:^\s*- |[[,])\s*["']?([^"'\s,]+)/gm),
    ([, pattern = ""]) => pattern,
  );
}

function foldersIn(directory: string): string[] {
  if (!statSync(directory, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(directory, { withFileTypes: true })
    .filter((entry) => entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name))
    .map(({ name }) => path.join(directory, name));
}

/** The folders that `**` stands for. Those inside a package are its sources, and are left out. */
function foldersBelow(directory: string, depth = MAX_GLOB_DEPTH): string[] {
  const inner = depth === 0 ? [] : foldersIn(directory);
  return [
    directory,
    ...inner.flatMap((folder) =>
      existsSync(path.join(folder, "package.json")) ? folder : foldersBelow(folder, depth - 1),
    ),
  ];
}

function expand(root: string, pattern: string): string[] {
  const step = (folder: string, part: string): string[] => {
    if (part === "**") return foldersBelow(folder);
    return part.includes("*") ? foldersIn(folder) : [path.join(folder, part)];
  };
  return pattern
    .split("/")
    .reduce((folders, part) => folders.flatMap((folder) => step(folder, part)), [root]);
}

const membersByDirectory = new Map<string, readonly string[]>();

/** Makes the next search see the workspace's folders as they are then. */
export function forgetWorkspaces(): void {
  membersByDirectory.clear();
}

/** The folders that the nearest workspace lists. */
function membersAround(directory: string): readonly string[] {
  const known = membersByDirectory.get(directory);
  if (known) return known;
  const patterns = patternsIn(directory);
  const parent = path.dirname(directory);
  const members =
    patterns.length === 0 && parent !== directory
      ? membersAround(parent)
      : patterns.flatMap((pattern) => expand(directory, pattern));
  membersByDirectory.set(directory, members);
  return members;
}

/** Where the nearest `node_modules/NAME` leads. */
function installedFolder(directory: string, name: string): string | undefined {
  const folder = path.join(directory, "node_modules", name);
  if (existsSync(folder)) return realpathSync.native(folder);
  const parent = path.dirname(directory);
  return parent === directory ? undefined : installedFolder(parent, name);
}

function search(directory: string, name: string): string | undefined {
  const installed = installedFolder(directory, name);
  if (installed && !installed.split(path.sep).includes("node_modules")) return installed;
  // The folders named after the package come first, which keeps a hit cheap.
  const members = membersAround(directory);
  const likely = members.filter((folder) => name.includes(path.basename(folder)));
  return [...likely, ...(installed ? [] : members)].find(
    (folder) => manifestIn(folder, `"${name}"`).name === name,
  );
}

/** The folder of a package of the user's own: by its link in `node_modules`, or by the workspace's list. */
export function workspaceFolderOf(directory: string, name: string): string | undefined {
  try {
    return search(directory, name);
  } catch (ignored) {
    // An unreadable folder leaves the package unknown.
    return undefined;
  }
}

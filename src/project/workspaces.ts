import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { memoisedOnDisk } from "./disk-memo.ts";
import { configurationText, manifestIn } from "./manifests.ts";
import { moduleFoldersOf } from "./named-pipes.ts";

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

/** The nearest folder that lists the members of a workspace. */
const rootAround: (directory: string) => string | undefined = memoisedOnDisk(
  (directory: string) => {
    if (patternsIn(directory).length > 0) return directory;
    const parent = path.dirname(directory);
    return parent === directory ? undefined : rootAround(parent);
  },
);

const membersOf = memoisedOnDisk((root: string) =>
  patternsIn(root).flatMap((pattern) => expand(root, pattern)),
);

const nameOfPackage = memoisedOnDisk((folder: string) => manifestIn(folder).name);

const realFolderOf = memoisedOnDisk((modules: string, name: string) => {
  const folder = path.join(modules, name);
  return existsSync(folder) ? realpathSync.native(folder) : undefined;
});

function search(directory: string, name: string): string | undefined {
  const installed = moduleFoldersOf(directory)
    .map((modules) => realFolderOf(modules, name))
    .find((folder) => folder !== undefined);
  if (installed && !installed.split(path.sep).includes("node_modules")) return installed;
  const root = rootAround(directory);
  return root === undefined ? undefined : memberNamed(root, name, installed ?? "");
}

const memberNamed = memoisedOnDisk((root: string, name: string, installed: string) => {
  // The folders named after the package come first, which keeps a hit cheap.
  const members = membersOf(root);
  const likely = members.filter((folder) => name.includes(path.basename(folder)));
  return [...likely, ...(installed ? [] : members)].find(
    (folder) => nameOfPackage(folder) === name,
  );
});

/** The folder of a package of the user's own: by its link in `node_modules`, or by the workspace's list. */
export function workspaceFolderOf(directory: string, name: string): string | undefined {
  try {
    return search(directory, name);
  } catch (ignored) {
    // An unreadable folder leaves the package unknown.
    return undefined;
  }
}

import { execFileSync, spawnSync, type SpawnSyncReturns } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const REPOSITORY = path.resolve(import.meta.dirname, "../..");

export const CLI = "node_modules/catchwise/dist/cli.js";
export const JSCODESHIFT = "node_modules/jscodeshift/bin/jscodeshift.js";

const PACKS = path.join(REPOSITORY, ".cache/pack");
const PACKED_FROM =
  /^(?:(?:src|rules|codemods|cli)\/.*\.ts|(?:docs|packaging)\/.*\.\w+|(?:package|schema)\.json|ts.*|[A-Z]+\.md|LICENSE)$/;
const HOUR = 3_600_000;

export type Files = Record<string, string | Uint8Array>;

export function writeFiles(root: string, files: Files): void {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
}

/** All that the tarballs are made from. */
export function packageSources(): Files {
  const inFolders = ["src", "rules", "codemods", "cli", "docs", "packaging"]
    .filter((folder) => fs.existsSync(path.join(REPOSITORY, folder)))
    .flatMap((folder) =>
      fs
        .readdirSync(path.join(REPOSITORY, folder), { recursive: true, encoding: "utf8" })
        .map((name) => `${folder}/${name.replaceAll(path.sep, "/")}`),
    );
  const names = [...fs.readdirSync(REPOSITORY), ...inFolders].filter((name) =>
    PACKED_FROM.test(name),
  );
  return Object.fromEntries(
    [...names.sort(), "package-lock.json"].map((name) => [
      name,
      fs.readFileSync(path.join(REPOSITORY, name), "utf8"),
    ]),
  );
}

function removeOldPacks(): void {
  for (const name of fs.readdirSync(PACKS)) {
    const folder = path.join(PACKS, name);
    const madeAt = fs.statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (madeAt < Date.now() - HOUR) fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** The npm command that packs each package. */
const PACKING = { catchwise: ["pack"], "catchwise-runtime": ["run", "pack:runtime"] };

export type PackageName = keyof typeof PACKING;

/** Packs a copy of the sources, so that `dist/` is never rebuilt under a running test. */
function pack(name: PackageName, sources: Files, folder: string): void {
  fs.mkdirSync(PACKS, { recursive: true });
  removeOldPacks();
  const stage = fs.mkdtempSync(path.join(PACKS, "stage-"));
  try {
    writeFiles(stage, sources);
    fs.symlinkSync(path.join(REPOSITORY, "node_modules"), path.join(stage, "node_modules"));
    const packed = path.join(stage, "packed");
    fs.mkdirSync(packed);
    execFileSync("npm", PACKING[name], { cwd: stage, stdio: "pipe" });
    const tarball = fs.readdirSync(stage).find((file) => file.endsWith(".tgz")) ?? "";
    fs.renameSync(path.join(stage, tarball), path.join(packed, `${name}.tgz`));
    execFileSync("tar", ["-xzf", `${name}.tgz`], { cwd: packed });
    // Another test file may have packed the same sources meanwhile.
    if (!fs.existsSync(folder)) fs.renameSync(packed, folder);
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
}

const packFolders = new Map<PackageName, string>();

/** The result of packing is kept under a hash of the sources, so it is never stale. */
function packFolderOf(name: PackageName): string {
  const known = packFolders.get(name);
  if (known) return known;
  const sources = packageSources();
  const hash = createHash("sha256").update(JSON.stringify(sources)).digest("hex");
  const folder = path.join(PACKS, `${name}-${hash.slice(0, 16)}`);
  if (!fs.existsSync(folder)) pack(name, sources, folder);
  fs.utimesSync(folder, new Date(), new Date());
  packFolders.set(name, folder);
  return folder;
}

export function packedTarball(name: PackageName = "catchwise"): string {
  return path.join(packFolderOf(name), `${name}.tgz`);
}

/** The folder with a tarball's contents. */
export function unpacked(name: PackageName): string {
  return path.join(packFolderOf(name), "package");
}

/** The names of the files in a tarball. */
export function filesOf(name: PackageName): string[] {
  return fs
    .readdirSync(unpacked(name), { recursive: true, encoding: "utf8" })
    .filter((file) => fs.statSync(path.join(unpacked(name), file)).isFile());
}

export interface Project {
  readonly root: string;
  write(files: Files): void;
  read(name: string): string;
  /** Runs Node in the project, as in `node("node_modules/eslint/bin/eslint.js", ".")`. */
  node(...nodeArguments: string[]): SpawnSyncReturns<string>;
  remove(): void;
}

/** A temporary folder with the given files. */
export function emptyProject(files: Files = {}): Project {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "catchwise-")));
  writeFiles(root, files);
  return {
    root,
    write: (more) => writeFiles(root, more),
    read: (name) => fs.readFileSync(path.join(root, name), "utf8"),
    node: (...nodeArguments) =>
      spawnSync(process.execPath, nodeArguments, {
        cwd: root,
        encoding: "utf8",
        // Extra certificates can triple Node's start-up time, and these programs use no network.
        env: {
          ...process.env,
          NO_COLOR: "1",
          FORCE_COLOR: undefined,
          NODE_EXTRA_CA_CERTS: undefined,
        },
        maxBuffer: Infinity,
      }),
    remove: () => fs.rmSync(root, { recursive: true, force: true }),
  };
}

/**
 * Puts the packed package in a folder's `node_modules`, with no network. Its dependencies and the
 * `tools` are linked from our own `node_modules`; `{ eslint: "eslint9" }` links under another name.
 */
export function installInto(root: string, tools: string[] | Record<string, string> = []): void {
  const modules = path.join(root, "node_modules");
  fs.cpSync(unpacked("catchwise"), path.join(modules, "catchwise"), { recursive: true });
  const links = Array.isArray(tools) ? tools.map((name) => [name, name]) : Object.entries(tools);
  for (const [name = "", source = name] of [["oxc-parser"], ["oxc-resolver"], ...links]) {
    fs.mkdirSync(path.dirname(path.join(modules, name)), { recursive: true });
    fs.symlinkSync(path.join(REPOSITORY, "node_modules", source), path.join(modules, name));
  }
}

/** A temporary ES module project with the packed package installed. Call `remove` when done. */
export function installedProject(
  files: Files = {},
  tools: string[] | Record<string, string> = [],
): Project {
  const manifest = { private: true, type: "module", dependencies: { catchwise: "*" } };
  const project = emptyProject({ "package.json": JSON.stringify(manifest), ...files });
  installInto(project.root, tools);
  return project;
}

/** Puts `catchwise-runtime` in a folder's `node_modules`. */
export function installRuntimeInto(root: string): void {
  const folder = path.join(root, "node_modules/catchwise-runtime");
  fs.cpSync(unpacked("catchwise-runtime"), folder, { recursive: true });
}

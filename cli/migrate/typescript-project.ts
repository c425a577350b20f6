import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { parseTsconfig } from "get-tsconfig";
import { UserError } from "../../codemods/rewrite-options.ts";
import { displayPath, nearestFolderWith } from "../paths.ts";
import { describeError } from "../system-error.ts";

export interface TypeScriptProject {
  /** The script of the project's own `tsc`. */
  readonly compiler: string;
  /** The given tsconfig and all that it refers to, but for those that only list others. */
  readonly configs: readonly string[];
}

function configAt(place: string): string {
  const isFolder = existsSync(place) && statSync(place).isDirectory();
  const config = isFolder ? path.join(place, "tsconfig.json") : place;
  if (existsSync(config)) return realpathSync(config);
  throw new UserError(
    `--typecheck cannot find ${displayPath(config)}. Name one, as in --typecheck app/tsconfig.json.`,
  );
}

function readConfig(config: string): ReturnType<typeof parseTsconfig> {
  try {
    return parseTsconfig(config);
  } catch (error) {
    const message = `--typecheck cannot read ${displayPath(config)}: ${describeError(error)}`;
    throw new UserError(message, { cause: error });
  }
}

function withReferences(root: string): string[] {
  const all = new Set([root]);
  const withFiles: string[] = [];
  for (const config of all) {
    const { references = [], files, include } = readConfig(config);
    for (const reference of references) {
      all.add(configAt(path.resolve(path.dirname(config), reference.path)));
    }
    const isOnlyList =
      references.length > 0 && (files ?? include) && !files?.length && !include?.length;
    if (!isOnlyList) withFiles.push(config);
  }
  return withFiles;
}

function compilerFor(config: string): string {
  try {
    const manifest = createRequire(config).resolve("typescript/package.json");
    const { bin } = JSON.parse(readFileSync(manifest, "utf8")) as { bin: { tsc: string } };
    return path.resolve(path.dirname(manifest), bin.tsc);
  } catch (error) {
    throw new UserError(
      `--typecheck needs the project's own tsc, but typescript is not installed for ${displayPath(config)}. Run: npm install --save-dev typescript`,
      { cause: error },
    );
  }
}

/** With nothing given, takes the nearest tsconfig.json from the working folder up. */
export function findProject(given: string): TypeScriptProject {
  const root = configAt(given || (nearestFolderWith("tsconfig.json", process.cwd()) ?? "."));
  return { compiler: compilerFor(root), configs: withReferences(root) };
}

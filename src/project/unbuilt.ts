import { readdirSync } from "node:fs";
import path from "node:path";
import {
  resolveExports,
  resolveImports,
  type PathConditions,
  type PathConditionsMap,
} from "resolve-pkg-maps";
import { manifestIn, packageFolderOf } from "./manifests.ts";
import { availableTsconfig, unlessBroken } from "./tsconfig.ts";

/** Declarations come first: they mirror the source's folders, which a bundle need not. */
const CONDITIONS = ["types", "import", "require"].map((first) => [first, "node", "import"]);
const ENTRY_FIELDS = ["source", "types", "typings", "module", "main"];

/** Where bundlers usually write, which only their own configuration says: `dist/`, `lib/esm/`. */
const OUTPUT_FOLDER = /^(?:dist|build|lib|out|esm?|cjs)$/;
const FORMAT_FOLDER = /^(?:esm?|[cm]js|commonjs|types|dts)$/;
const SOURCE_FOLDERS = ["src", "source", "lib", "."];

const OUTPUT_EXTENSION = /(?:\.(?:d|esm?|[cm]js|umd))?\.[cm]?[jt]sx?$/i;

/** The paths that a package.json gives for a subpath or a `#name`, whether or not they exist. */
export function declaredTargetsOf(
  folder: string,
  request: string,
  custom: readonly string[],
): string[] {
  const manifest = manifestIn(folder);
  const { exports, imports } = manifest;
  const mapped = (conditions: string[]): string[] =>
    request.startsWith("#")
      ? resolveImports(imports as PathConditionsMap, request, conditions)
      : resolveExports(exports as PathConditions, request, conditions);
  const unmapped = request === "" ? ENTRY_FIELDS.map((field) => manifest[field]) : [request];
  const targets =
    exports || request.startsWith("#")
      ? CONDITIONS.flatMap(
          (conditions) => unlessBroken(() => mapped([...custom, ...conditions])) ?? [],
        )
      : unmapped.filter((target) => typeof target === "string");
  return [...new Set(targets)].map((target) => path.resolve(folder, target));
}

/** By `outDir`, `declarationDir` and `rootDir`. */
function sourcesByTsconfig(file: string, output: string): string[] {
  const folder = path.dirname(file);
  const { compilerOptions = {}, include = [] } = availableTsconfig(file)?.config ?? {};
  const { rootDir, outDir, declarationDir } = compilerOptions;
  // Without `rootDir`, the compiler mirrors the folder that all its inputs share.
  const included = include.map((pattern) => pattern.replace(/[^/]*\*.*/, ""));
  const roots = rootDir === undefined ? [...included, "src", "."] : [rootDir];
  return [outDir, declarationDir]
    .flatMap((written) => (written ? path.relative(path.resolve(folder, written), output) : []))
    .filter((inner) => !inner.startsWith(".."))
    .flatMap((inner) => roots.map((root) => path.resolve(folder, root, inner || "index")));
}

function sourcesByConvention(folder: string, output: string): string[] {
  const [first = "", ...inner] = path.relative(folder, output).split(path.sep);
  if (!OUTPUT_FOLDER.test(first)) return [];
  const isByFormat = inner.length > 1 && FORMAT_FOLDER.test(inner[0] ?? "");
  return (isByFormat ? [inner, inner.slice(1)] : [inner]).flatMap((parts) =>
    SOURCE_FOLDERS.map((root) => path.resolve(folder, root, parts.join("/") || "index")),
  );
}

/** Where the source of a missing build output may be, best first and without extension. */
export function sourcesOfOutput(file: string): string[] {
  const folder = packageFolderOf(file);
  if (folder === undefined || folder.split(path.sep).includes("node_modules")) return [];
  const output = file.replace(OUTPUT_EXTENSION, "");
  const configured = (unlessBroken(() => readdirSync(folder)) ?? [])
    .filter((name) => /^tsconfig.*\.json$/.test(name))
    .flatMap(
      (name) => unlessBroken(() => sourcesByTsconfig(path.join(folder, name), output)) ?? [],
    );
  return [...configured, ...sourcesByConvention(folder, output)];
}

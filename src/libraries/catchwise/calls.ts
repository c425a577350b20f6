import type { TSESTree } from "@typescript-eslint/utils";
import path from "node:path";
import { calleeName, unwrap, type Node } from "../../syntax/ast.ts";
import { constantValue, importOf } from "../../syntax/bindings.ts";
import { callsIn } from "../../syntax/calls.ts";
import { oncePerFile, type SourceFile } from "../../syntax/source-file.ts";

export const LIBRARY = "catchwise";

/** The package that holds the library alone. Its name contains `LIBRARY`, as text searches assume. */
export const RUNTIME_LIBRARY = "catchwise-runtime";

const LIBRARY_MODULES: ReadonlySet<string> = new Set(
  [LIBRARY, RUNTIME_LIBRARY].flatMap((name) => [name, `${name}/testing`]),
);

/** What a user gave as `importFrom`: a file path becomes absolute, a module name stays. */
export function resolveImportFrom(module: string, cwd: string): string {
  return /^\.\.?[\\/]/.test(module) ? path.resolve(cwd, module) : module;
}

function withoutExtension(file: string): string {
  return file.replace(/(?:[\\/]index)?(?:\.[cm]?[jt]sx?)?$/i, "");
}

/** Whether a specifier in this file means the given module name or absolute path. */
export function namesModule(
  file: Pick<SourceFile, "path">,
  specifier: string,
  module: string,
): boolean {
  if (!path.isAbsolute(module) || !specifier.startsWith(".")) return specifier === module;
  const target = path.resolve(path.dirname(file.path), specifier);
  return withoutExtension(target) === withoutExtension(module);
}

function isLibrary(file: SourceFile, specifier: string): boolean {
  return (
    LIBRARY_MODULES.has(specifier) ||
    (file.importFrom !== undefined && namesModule(file, specifier, file.importFrom))
  );
}

/** A cheap test that spares files without the library any further look. */
export const mayUseLibrary = oncePerFile(
  ({ text, importFrom }) =>
    text.includes(LIBRARY) ||
    (importFrom !== undefined && (text.includes(importFrom) || path.isAbsolute(importFrom))),
);

/** The library export that an expression names, under whatever alias. */
export function libraryName(file: SourceFile, node: Node): string | undefined {
  const imported = mayUseLibrary(file) ? importOf(file, node) : undefined;
  if (!imported || !isLibrary(file, imported.source)) return undefined;
  const names = imported.names.filter((name) => name !== "default");
  return names.length === 1 ? names[0] : undefined;
}

export interface LibraryCall {
  /** The export's own name, or the name of a Result's method. */
  readonly name: string;
  readonly node: TSESTree.CallExpression;
}

/** The library call that an expression is, or that a constant holds. */
export function libraryCallOf(file: SourceFile, node: Node): LibraryCall | undefined {
  const call = mayUseLibrary(file) ? constantValue(file, node) : undefined;
  if (call?.type !== "CallExpression") return undefined;
  const name = libraryName(file, call.callee);
  return name === undefined ? undefined : { name, node: call };
}

/** Every call of a library export in the file. */
export const libraryCallsIn = oncePerFile((file): readonly LibraryCall[] =>
  mayUseLibrary(file) ? callsIn(file).flatMap((call) => libraryCallOf(file, call) ?? []) : [],
);

const RESULT_SOURCES = new Set(["runCatching", "runCatchingAsync", "success", "failure"]);

/** The methods that give a Result again. */
export const CHAINING_METHODS: ReadonlySet<string> = new Set([
  "also",
  "map",
  "mapCatching",
  "onException",
  "onExceptionCatching",
  "onFailure",
  "onSuccess",
  "recover",
  "recoverCatching",
]);

/**
 * The calls that lead to an expression, from `runCatching(…)` on, through `await` and constants.
 * Only the last may be a method that ends the chain, such as `getOrThrow`.
 */
export function resultChainOf(file: SourceFile, node: Node): LibraryCall[] | undefined {
  const chain: LibraryCall[] = [];
  const seen = new Set<Node>();
  for (
    let value = constantValue(file, node);
    !seen.has(value);
    value = constantValue(file, value)
  ) {
    seen.add(value);
    if (value.type === "AwaitExpression") {
      value = value.argument;
      continue;
    }
    if (value.type !== "CallExpression") return undefined;
    const source = libraryCallOf(file, value);
    if (source) return RESULT_SOURCES.has(source.name) ? [source, ...chain] : undefined;
    const callee = unwrap(value.callee);
    const name = calleeName(value);
    if (callee.type !== "MemberExpression" || name === undefined) return undefined;
    if (chain.length > 0 && !CHAINING_METHODS.has(name)) return undefined;
    chain.unshift({ name, node: value });
    value = callee.object;
  }
  return undefined;
}

/** Every call of a method on a Result in the file. */
export const resultMethodCallsIn = oncePerFile((file): readonly LibraryCall[] =>
  libraryCallsIn(file).some((call) => RESULT_SOURCES.has(call.name))
    ? callsIn(file).flatMap((call) => resultChainOf(file, call)?.slice(1).at(-1) ?? [])
    : [],
);

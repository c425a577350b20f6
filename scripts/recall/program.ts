import path from "node:path";
import ts from "typescript";

const LIBRARY = path.dirname(ts.getDefaultLibFilePath({}));

/** The most lenient settings, since a tsconfig.json often extends a package that is not there. */
const OVERRIDES: ts.CompilerOptions = {
  allowJs: true,
  jsx: ts.JsxEmit.Preserve,
  lib: ["lib.esnext.full.d.ts"],
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  target: ts.ScriptTarget.ESNext,
  types: [],
};

/** Parsing the standard library anew would take most of each program's time. */
const libraryFiles = new Map<string, ts.SourceFile | undefined>();

/** A program of one file and its imports, with the aliases of the nearest tsconfig.json. */
export function programOf(root: string, file: string): ts.Program {
  const filename = path.join(root, file);
  // A snapshot may lie inside another project, whose packages and settings must not count.
  const fileExists = (name: string) =>
    path.resolve(name).startsWith(root + path.sep) && ts.sys.fileExists(name);
  const tsconfig = ts.findConfigFile(path.dirname(filename), fileExists);
  const parsed = tsconfig
    ? ts.getParsedCommandLineOfConfigFile(tsconfig, undefined, {
        ...ts.sys,
        fileExists,
        readDirectory: () => [],
        onUnRecoverableConfigFileDiagnostic() {},
      })
    : undefined;
  const options = { ...parsed?.options, ...OVERRIDES };
  const host = ts.createCompilerHost(options, true);
  return ts.createProgram([filename], options, {
    ...host,
    fileExists,
    getSourceFile(name, version) {
      if (path.dirname(name) !== LIBRARY) return host.getSourceFile(name, version);
      if (!libraryFiles.has(name)) libraryFiles.set(name, host.getSourceFile(name, version));
      return libraryFiles.get(name);
    },
  });
}

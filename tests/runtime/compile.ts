import path from "node:path";
import ts from "typescript";

const RUNTIME = path.resolve(import.meta.dirname, "../../src/runtime");

/** Compiles files on disk or in `virtualFiles`, with `catchwise` taken from source. */
export function compileErrors(
  files: string[],
  options: ts.CompilerOptions = {},
  virtualFiles: Record<string, string> = {},
): string[] {
  const allOptions: ts.CompilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    allowImportingTsExtensions: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    moduleDetection: ts.ModuleDetectionKind.Force,
    lib: ["lib.es2022.d.ts"],
    types: [],
    paths: {
      catchwise: [path.join(RUNTIME, "index.ts")],
      "catchwise-runtime": [path.join(RUNTIME, "index.ts")],
      "catchwise-runtime/testing": [path.join(RUNTIME, "testing.ts")],
      "catchwise/testing": [path.join(RUNTIME, "testing.ts")],
    },
    ...options,
  };
  const host = ts.createCompilerHost(allOptions);
  host.readFile = (name) => virtualFiles[path.resolve(name)] ?? ts.sys.readFile(name);
  const program = ts.createProgram(files, allOptions, host);
  return ts.getPreEmitDiagnostics(program).map((error) => ts.formatDiagnostic(error, host));
}

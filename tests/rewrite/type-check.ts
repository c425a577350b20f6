import path from "node:path";
import ts from "typescript";

const folder = import.meta.dirname;

const OPTIONS: ts.CompilerOptions = {
  strict: true,
  noImplicitReturns: true,
  allowUnreachableCode: false,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  lib: ["lib.es2022.d.ts", "lib.esnext.disposable.d.ts"],
  types: [],
  noEmit: true,
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  paths: { catchwise: [path.join(folder, "../../src/runtime/index.ts")] },
};

const parsed = new Map<string, ts.SourceFile | undefined>();

/** Compiles a sample and its rewrites side by side. */
export function compile(texts: string[], options: ts.CompilerOptions = {}) {
  const names = texts.map((_, index) =>
    path.join(folder, `sample-${index}.ts`).replaceAll("\\", "/"),
  );
  const host = ts.createCompilerHost(OPTIONS);
  const { getSourceFile } = host;
  host.getSourceFile = (name, version) => {
    if (names.includes(name)) return ts.createSourceFile(name, texts[names.indexOf(name)], version);
    if (!parsed.has(name)) parsed.set(name, getSourceFile(name, version));
    return parsed.get(name);
  };
  const program = ts.createProgram(names, { ...OPTIONS, ...options }, host);
  const checker = program.getTypeChecker();
  const fileAt = (index: number) => program.getSourceFile(names[index])!;

  function subjectTypeAt(index: number) {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(fileAt(index))!);
    return checker.getTypeOfSymbol(exported.find(({ name }) => name === "subject")!);
  }

  return {
    errorsAt: (index: number) =>
      program
        .getSemanticDiagnostics(fileAt(index))
        .map(
          ({ code, messageText }) =>
            `TS${code} ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
        ),
    /** Whether callers of one `subject` can take the other. */
    subjectFits: (rewritten: number, original: number) =>
      checker.isTypeAssignableTo(subjectTypeAt(rewritten), subjectTypeAt(original)),
  };
}

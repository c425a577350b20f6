// Holds `catchwise throws` against TypeScript's checker: npm run throws:compare -- FOLDER TSCONFIG
import { execFileSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import path from "node:path";
import ts from "typescript";
import { InputError } from "../input-error.ts";
import { REPOSITORY } from "../package/install.ts";
import { exportedFunctions } from "./exported-functions.ts";
import { throwsFinder } from "./reached-throws.ts";

const CLI = path.join(REPOSITORY, "dist/cli.js");

interface Listing {
  readonly filePath: string;
  readonly line: number;
  readonly throws: readonly { readonly name: string }[];
}

function messageOf({ messageText }: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(messageText, "\n");
}

function programOf(tsconfig: string): ts.Program {
  const config = ts.getParsedCommandLineOfConfigFile(tsconfig, undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic(diagnostic) {
      throw new InputError(messageOf(diagnostic));
    },
  });
  if (!config) throw new InputError(`${tsconfig} cannot be read.`);
  // A clone without node_modules may lack the config that this one extends.
  for (const error of config.errors) console.error(`warning: ${messageOf(error)}`);
  return ts.createProgram(config.fileNames, config.options);
}

/** Each pair that `throws` lists, as `FILE:LINE CLASS`. */
function listedPairs(folder: string): Set<string> {
  const output = execFileSync(process.execPath, [CLI, "throws", folder, "--format=json"], {
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  return new Set(
    (JSON.parse(output) as Listing[]).flatMap(({ filePath, line, throws }) =>
      throws.map(({ name }) => `${path.relative(folder, filePath)}:${line} ${name}`),
    ),
  );
}

function compare(folder: string, tsconfig: string): void {
  const program = programOf(tsconfig);
  const checker = program.getTypeChecker();
  const throwsOf = throwsFinder(checker);
  const placeOf = (node: ts.Node): string => {
    const file = node.getSourceFile();
    const { line } = file.getLineAndCharacterOfPosition(node.getStart());
    return `${path.relative(folder, file.fileName)}:${line + 1}`;
  };
  const functions = program
    .getSourceFiles()
    .filter(({ fileName }) => path.resolve(fileName).startsWith(folder + path.sep))
    .filter((file) => !program.isSourceFileFromExternalLibrary(file))
    .flatMap((file) => exportedFunctions(checker, file));
  const expected = functions.flatMap(({ node, name }) =>
    [...throwsOf(node)].map(([error, steps]) => ({ pair: `${placeOf(name)} ${error}`, steps })),
  );
  if (expected.length === 0)
    throw new InputError(`The checker finds no exported function that throws in ${folder}.`);
  const listed = listedPairs(folder);
  const misses = expected.filter(({ pair }) => !listed.has(pair));
  for (const { pair, steps } of misses)
    console.log(`Missed: ${pair}\n${steps.map((step) => `  ${placeOf(step)}`).join("\n")}`);
  const hits = expected.length - misses.length;
  const share = ((100 * hits) / expected.length).toFixed(1);
  console.log(
    `throws lists ${hits} of the ${expected.length} (function, class) pairs (${share}%) that the checker finds in ${functions.length} functions.`,
  );
}

try {
  const [folder, tsconfig, ...rest] = process.argv.slice(2);
  if (!folder || !tsconfig || rest.length > 0)
    throw new InputError("Usage: npm run throws:compare -- FOLDER TSCONFIG");
  if (!existsSync(folder)) throw new InputError(`${folder} does not exist.`);
  compare(realpathSync(folder), path.resolve(tsconfig));
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}

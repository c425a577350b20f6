// Measures the recall of no-unmatched-error on real code: deletes the closing rethrow from each
// catch that dispatches on `instanceof`, one at a time and in memory, and counts the reports.
// Usage: npm run recall -- FOLDER…
import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import * as parser from "@typescript-eslint/parser";
import type { TSESTree } from "@typescript-eslint/utils";
import { Linter } from "eslint";
import plugin from "../../rules/index.ts";
import { statementsOf, type Node } from "../../src/syntax/ast.ts";
import { errorOf, isError, usesWithin, type CaughtError } from "../../src/syntax/caught-error.ts";
import { classesTestedBy, conditionOf } from "../../src/analysis/cascades/conditions.ts";
import { handlersIn } from "../../src/analysis/handlers/handlers.ts";
import { parseSource } from "../../src/syntax/parse.ts";
import { positionOf, type SourceFile } from "../../src/syntax/source-file.ts";

interface Site {
  place: string;
  isReported: boolean;
  /** The handler reads the error outside its tests and branches, as a log call does. */
  isStillRead: boolean;
}

const linter = new Linter();
const config: Linter.Config = {
  files: ["**/*.*"],
  languageOptions: { parser },
  plugins: { catchwise: plugin },
  rules: { "catchwise/no-unmatched-error": "error" },
};

function sourcesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory())
      return /^(?:node_modules|\..*)$/.test(entry.name) ? [] : sourcesIn(file);
    return entry.isFile() && /(?<!\.d|\.min)\.[cm]?[jt]sx?$/.test(entry.name) ? [file] : [];
  });
}

/** The statements outside every branch: those of the body and of its closing `else`. */
function trunkOf(statements: readonly Node[]): readonly Node[] {
  const last = statements.at(-1);
  if (last?.type !== "IfStatement" || !last.alternate) return statements;
  return [...statements.slice(0, -1), ...trunkOf(statementsOf(last.alternate))];
}

function dispatches(file: SourceFile, error: CaughtError, clause: TSESTree.CatchClause) {
  return clause.body.body.some(
    (node) =>
      node.type === "IfStatement" &&
      classesTestedBy(conditionOf(file, error, node.test)).length > 0,
  );
}

function isReportedWithout(file: SourceFile, clause: Node, rethrow: Node) {
  const filler = rethrow.parent?.type === "IfStatement" ? "{}" : "";
  const text = file.text.slice(0, rethrow.range[0]) + filler + file.text.slice(rethrow.range[1]);
  const { line } = positionOf(file, clause.range[0]);
  const where = { filename: path.basename(file.path), allowInlineConfig: false };
  return linter.verify(text, config, where).some((report) => report.ruleId && report.line === line);
}

function sitesIn(file: SourceFile): Site[] {
  return handlersIn(file).flatMap(({ kind, node: clause }) => {
    const error = kind === "catch" ? errorOf(file, clause) : undefined;
    if (kind !== "catch" || !error || !dispatches(file, error, clause)) return [];
    const trunk = trunkOf(clause.body.body);
    const rethrow = trunk.at(-1);
    if (rethrow?.type !== "ThrowStatement" || !isError(error, rethrow.argument)) return [];
    const others = trunk.slice(0, -1).filter(({ type }) => type === "ExpressionStatement");
    return {
      place: `${file.path}:${positionOf(file, clause.range[0]).line}`,
      isReported: isReportedWithout(file, clause, rethrow),
      isStillRead: usesWithin(error, others).length > 0,
    };
  });
}

function sitesAt(filePath: string): Site[] {
  const text = readFileSync(filePath, "utf8").replace(/^\uFEFF/, "");
  if (!text.includes("catch") || !text.includes("instanceof")) return [];
  const parsed = parseSource(filePath, text);
  if (parsed.kind === "parsed") return sitesIn(parsed.file);
  console.error(`Skipped ${filePath}: it ${parsed.cause}`);
  return [];
}

function shareOf(sites: Site[]) {
  const reported = sites.filter((site) => site.isReported).length;
  return `${reported} of ${sites.length} (${((100 * reported) / (sites.length || 1)).toFixed(1)}%)`;
}

const folders = process.argv.slice(2);
const wrong = folders.find((folder) => !statSync(folder, { throwIfNoEntry: false })?.isDirectory());
if (folders.length === 0 || wrong !== undefined) {
  console.error(wrong ? `${wrong} is not a folder.` : "Usage: npm run recall -- FOLDER…");
  process.exit(2);
}

const sites = folders.flatMap(sourcesIn).flatMap(sitesAt);
for (const { place, isStillRead } of sites.filter((site) => !site.isReported)) {
  console.log(`${isStillRead ? "Still read" : "Missed"}: ${place}`);
}
console.log(`Reported, of all sites: ${shareOf(sites)}`);
console.log(
  `Reported, where nothing else reads the error: ${shareOf(sites.filter((site) => !site.isStillRead))}`,
);

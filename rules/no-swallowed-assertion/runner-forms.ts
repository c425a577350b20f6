import type { TSESTree } from "@typescript-eslint/utils";
import { assertionsAmong } from "../../src/analysis/assertions/assertions.ts";
import { providersOf } from "../../src/analysis/assertions/runners.ts";
import { testAround } from "../../src/analysis/assertions/test-code.ts";
import { isTestName } from "../../src/libraries/index.ts";
import type { Edit } from "../../src/rewrite/edits.ts";
import { concat, indent } from "../../src/rewrite/print/lines.ts";
import { indentationAt, styleOf } from "../../src/rewrite/style.ts";
import { contains, descendants, type Node } from "../../src/syntax/ast.ts";
import { errorOf } from "../../src/syntax/caught-error.ts";
import { awaitsIn, canComplete } from "../../src/syntax/flow.ts";
import { textOf, type SourceFile } from "../../src/syntax/source-file.ts";
import {
  canMoveIntoFunction,
  checksOf,
  isUsedAsAny,
  replacementOf,
  statementAndChecks,
  type FailureTest,
} from "./failure-test.ts";

export interface RunnerForm {
  /** What the suggestion's message calls it. */
  readonly form: string;
  readonly edits: Edit[];
}

/** `assert.throws(() => { … }, (error) => { checks; return true; })` */
function nodeForm(file: SourceFile, test: FailureTest): RunnerForm | undefined {
  const { clause, isAsync, callback } = test;
  const [source = ""] = providersOf(file, "assert", clause);
  if (!/^(?:node:)?assert(?:\/strict)?$/.test(source)) return undefined;
  const form = isAsync ? "assert.rejects" : "assert.throws";
  const start = concat(`${isAsync ? "await " : ""}${form}(`, callback);
  if (!clause.param || !errorOf(file, clause)?.uses.length)
    return { form, edits: [statementAndChecks(file, clause, concat(start, ")"))] };
  // Node does not wait for the function that checks the error.
  if (awaitsIn([clause.body]) || !canMoveIntoFunction(clause.body)) return undefined;
  const { semicolon } = styleOf(file);
  const parameter = textOf(file, clause.param) + (isUsedAsAny(file, clause) ? ": any" : "");
  const lines = [
    ...concat(start, `, (${parameter}) => {`),
    ...indent(file, [...checksOf(file, clause), `return true${semicolon}`]),
    `})${semicolon}`,
  ];
  return { form, edits: [replacementOf(file, clause, lines)] };
}

function jestForm(file: SourceFile, test: FailureTest): RunnerForm | undefined {
  const { clause, isAsync, callback, failure } = test;
  const sources = providersOf(file, "expect", clause);
  if (sources.length === 0 || !sources.every((name) => isTestName("hasJestExpect", name)))
    return undefined;
  if (!errorOf(file, clause)?.uses.length) {
    // Jest's `rejects.toThrow()` fails on a rejection with plain data.
    const matcher = isAsync ? "rejects.toBeDefined()" : "toThrow()";
    const call = concat(`${isAsync ? "await " : ""}expect(`, callback, `).${matcher}`);
    return { form: `expect(…).${matcher}`, edits: [statementAndChecks(file, clause, call)] };
  }
  // A count proves nothing once another assertion, or another round of a loop, can satisfy it.
  const body = testAround(clause)?.body;
  const checks = assertionsAmong(file, descendants(body ? [body] : []));
  const countsOnlyThese =
    !failure &&
    clause.parent.parent === body &&
    checks.every(({ node, names }) => contains(clause, node) && names[0] === "expect");
  if (!countsOnlyThese) return undefined;
  const { eol, semicolon } = styleOf(file);
  const [start] = clause.parent.range;
  const text = `expect.hasAssertions()${semicolon}${eol}${indentationAt(file, start)}`;
  return { form: "expect.hasAssertions()", edits: [{ range: [start, start], text }] };
}

function endsTest(statement: TSESTree.TryStatement): boolean {
  const body = testAround(statement)?.body;
  return body?.type === "BlockStatement" && body.body.at(-1) === statement;
}

/** The failing line goes after the `try`, where the handler cannot catch it. */
export function failAfterTry(file: SourceFile, test: FailureTest): Edit[] | undefined {
  const { clause, block, failure } = test;
  if (!endsTest(clause.parent) || !canComplete([clause.body])) return undefined;
  const { semicolon, quote } = styleOf(file);
  const head = file.text.slice(clause.range[0], clause.body.range[0]);
  const ownFailure = `throw new Error(${quote}Expected an error${quote})${semicolon}`;
  const lines = [
    ...concat("try ", block, ` ${head}{`),
    ...indent(file, [...checksOf(file, clause), `return${semicolon}`]),
    "}",
    failure && canMoveOut(file, failure, clause.parent.block) ? textOf(file, failure) : ownFailure,
  ];
  return [replacementOf(file, clause, lines)];
}

/** Whether a statement reads nothing that its block declares, and keeps to one line. */
function canMoveOut(file: SourceFile, failure: Node, block: Node): boolean {
  const uses = file.scopes.acquire(block)?.variables.flatMap(({ references }) => references) ?? [];
  return (
    !textOf(file, failure).includes("\n") &&
    !uses.some(({ identifier }) => contains(failure, identifier))
  );
}

/** Demands the failure with what the project already has. */
export function useRunnerForm(file: SourceFile, test: FailureTest): RunnerForm | undefined {
  return nodeForm(file, test) ?? jestForm(file, test);
}

import type { TSESTree } from "@typescript-eslint/utils";
import { libraryCallOf, libraryName } from "../../libraries/catchwise/calls.ts";
import { clausesOf, type Clause } from "../../libraries/catchwise/clauses.ts";
import { calleeName, type Node } from "../../syntax/ast.ts";
import { constantValue, platformNameOf } from "../../syntax/bindings.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Name, Term } from "./model.ts";
import { callOf, operation, UNKNOWN_TERM } from "./term-basics.ts";

// The library's clauses, as the conditions that they stand for.

/** How to read the code inside a clause, which may hold clauses again. */
export interface TermReader {
  readonly termOf: (file: SourceFile, node: Node) => Term;
  readonly nameOfNode: (file: SourceFile, node: Node) => Name;
}

function hasField(error: Term, name: string, value: Term): Term {
  return operation("===", { kind: "field", owner: error, name }, value);
}

/** The test that a matcher makes of an error. */
export function testOfMatcher(
  file: SourceFile,
  matcher: Node | null | undefined,
  error: Term,
  reader: TermReader,
  seen: readonly Node[] = [],
): Term {
  const node = matcher && constantValue(file, matcher);
  if (!node || seen.includes(node)) return UNKNOWN_TERM;
  const testOf = (part: Node | null | undefined): Term =>
    testOfMatcher(file, part, error, reader, [...seen, node]);
  if (node.type === "ArrayExpression") return operation("||", ...node.elements.map(testOf));
  const call = libraryCallOf(file, node);
  if (!call) return operation("instanceof", error, reader.nameOfNode(file, matcher));
  const given = call.node.arguments;
  const [first, second] = given;
  if (call.name === "withCode")
    return operation(
      "||",
      ...given.map((code) => hasField(error, "code", reader.termOf(file, code))),
    );
  if (call.name === "exactly") return operation("&&", testOf(first), UNKNOWN_TERM);
  const test = second ?? first;
  if (call.name !== "where" || !test) return UNKNOWN_TERM;
  const fields = reader.termOf(file, constantValue(file, test));
  const checks =
    fields.kind === "object"
      ? fields.parts.map(([name, value]) =>
          name === undefined ? UNKNOWN_TERM : hasField(error, name, value),
        )
      : [callOf(file, reader.nameOfNode(file, test), [error])];
  return operation("&&", ...(second ? [testOf(first)] : []), ...checks);
}

/** What a handler does with an error: a function, a name for one, `rethrow` or `throwing(…)`. */
export function termOfCallback(
  file: SourceFile,
  callback: Node | undefined,
  error: Term,
  reader: TermReader,
): Term {
  if (!callback) return UNKNOWN_TERM;
  if (libraryName(file, callback) === "rethrow") return operation("throw", error);
  const call = libraryCallOf(file, callback);
  const [make] = call?.name === "throwing" ? call.node.arguments : [];
  const result = callOf(file, reader.nameOfNode(file, make ?? callback), [error]);
  return make ? operation("throw", result) : result;
}

/** Gives an error to the first clause that matches. `rest` is what happens if none does. */
export function termOfClauses(
  file: SourceFile,
  clauses: readonly Clause[],
  error: Term,
  reader: TermReader,
  rest = operation("throw", error),
): Term {
  return clauses.reduceRight((later, { matcher, callback }) => {
    const handled = termOfCallback(file, callback, error, reader);
    return matcher
      ? operation("?:", testOfMatcher(file, matcher, error, reader), handled, later)
      : handled;
  }, rest);
}

/** `matchError(error, …)` as a choice, and `rethrow(error)` or `Promise.reject(error)` as a throw. */
export function dispatchOf(
  file: SourceFile,
  call: TSESTree.CallExpression,
  reader: TermReader,
): Term | undefined {
  const [first] = call.arguments;
  if (!first) return undefined;
  if (calleeName(call) === "reject" && platformNameOf(file, call.callee) === "Promise.reject")
    return operation("reject", reader.termOf(file, first));
  const name = libraryName(file, call.callee);
  if (name === "rethrow") return operation("throw", reader.termOf(file, first));
  const clauses = name === "matchError" ? clausesOf(file, call) : undefined;
  return clauses && termOfClauses(file, clauses, reader.termOf(file, first), reader);
}

import type { KnownFunction } from "../../src/graph/callees.ts";
import { syntaxOfEntity } from "../../src/graph/definitions.ts";
import { calleeNamedBy } from "../../src/graph/named-callees.ts";
import { isPromiseValue } from "../../src/graph/promises.ts";
import { resultsOfFunction } from "../../src/project/summary/bodies.ts";
import { isPromiseType } from "../../src/project/summary/signatures.ts";
import { isFunction, receiverOf, unwrap, type Node } from "../../src/syntax/ast.ts";
import { isGlobal } from "../../src/syntax/bindings.ts";
import { canComplete, returnsIn } from "../../src/syntax/flow.ts";
import { isLink } from "../../src/syntax/promise-chains.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { returnedValues } from "../../src/syntax/values.ts";

/** Whether every call of a function gives a promise. One that may give nothing is rightly tested. */
function alwaysGivesPromise(file: SourceFile, callee: KnownFunction, seen: Set<string>): boolean {
  const { entity, summary } = callee;
  if (entity.isAmbiguous || seen.has(entity.id)) return false;
  if (summary.isAsync) return true;
  seen.add(entity.id);
  // Summaries rule out most functions without a tree.
  const mayBe = summary.returnType
    ? isPromiseValue(file, summary.returnType)
    : summary.hasBody && resultsOfFunction(entity).every(({ kind }) => kind === "call");
  const code = mayBe ? syntaxOfEntity(file, entity) : undefined;
  if (!code) return false;
  const { node } = code;
  if (summary.returnType) return "returnType" in node && isPromiseType(node.returnType);
  if (!isFunction(node) || node.generator) return false;
  const { body } = node;
  const mayGiveNothing =
    body.type === "BlockStatement" &&
    (canComplete([body]) || returnsIn([body]).some(({ argument }) => !argument));
  const values = mayGiveNothing ? [] : returnedValues(node);
  return values.length > 0 && values.every((value) => isSurePromise(code.file, value, seen));
}

/** Whether calling an expression surely gives a promise. */
export function callGivesPromise(
  file: SourceFile,
  callee: Node,
  seen = new Set<string>(),
): boolean {
  const found = calleeNamedBy(file, callee);
  if (found.kind === "library") return found.facts.givesPromise === true;
  return found.kind === "function" && alwaysGivesPromise(file, found, seen);
}

export function isSurePromise(file: SourceFile, written: Node, seen?: Set<string>): boolean {
  const node = unwrap(written);
  if (node.type === "NewExpression") return isGlobal(file, node.callee, "Promise");
  if (node.type !== "CallExpression") return node.type === "ImportExpression";
  const receiver = isLink(node) ? receiverOf(node) : undefined;
  return receiver ? isSurePromise(file, receiver, seen) : callGivesPromise(file, node.callee, seen);
}

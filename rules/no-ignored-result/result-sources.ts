import { calleeOfValue, externalOf, hasCode } from "../../src/graph/callees.ts";
import { calleeNamedBy } from "../../src/graph/named-callees.ts";
import { valueOfNode } from "../../src/graph/resolver.ts";
import { CATCHWISE } from "../../src/libraries/catchwise/facts.ts";
import { resultsOfFunction } from "../../src/project/summary/bodies.ts";
import { detailsOf } from "../../src/project/summary/details.ts";
import { isEntity, type Term } from "../../src/project/summary/model.ts";
import { nameTerm } from "../../src/project/summary/term-basics.ts";
import type { Node } from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** The terms from which the value of a term may be built. */
function inputsOf(file: SourceFile, term: Term): readonly Term[] | "result" {
  if (term.kind === "operation") return term.operands;
  if (term.kind === "name" && term.held) return [term.held];
  const name = term.kind === "call" ? term.callee : term;
  if (name.kind !== "name") return [];
  const { value } = name;
  const callee = calleeOfValue(file, value);
  if (
    callee.kind !== "function" &&
    callee.external &&
    CATCHWISE.modules.test(callee.external.module)
  )
    return "result";
  const summary = callee.kind === "function" ? callee.summary : undefined;
  const type = summary?.returnType && externalOf(file, summary.returnType);
  if (type && CATCHWISE.modules.test(type.module)) return "result";
  if (callee.kind === "function") return hasCode(callee) ? resultsOfFunction(callee.entity) : [];
  // `Promise.all(items.map(load))`, or a method on a Result.
  const receiver =
    value.kind === "member" && isEntity(value.owner) ? detailsOf(value.owner).term : undefined;
  return term.kind === "call" ? [...term.arguments, ...(receiver ? [receiver] : [])] : [];
}

/** Whether anything that a function returns comes from the library. Summaries tell that without a tree. */
export function mayGiveResult(file: SourceFile, callee: Node): boolean {
  const found = calleeNamedBy(file, callee);
  if (found.kind !== "function")
    return !!found.external && CATCHWISE.modules.test(found.external.module);
  const pending = new Set<Term>([nameTerm(valueOfNode(file, callee), "")]);
  for (const term of pending) {
    const inputs = inputsOf(file, term);
    if (inputs === "result") return true;
    for (const input of inputs) pending.add(input);
  }
  return false;
}

import type { TSESTree } from "@typescript-eslint/utils";
import {
  libraryName,
  resultChainOf,
  type LibraryCall,
} from "../../src/libraries/catchwise/calls.ts";
import { nameOfCall } from "../../src/libraries/catchwise/clauses.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";
import { addAwait } from "../../src/rewrite/suggestions/add-await.ts";
import { callOfName, type Node } from "../../src/syntax/ast.ts";
import { lookUp, variableOf } from "../../src/syntax/bindings.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** The whole chain of Result methods that starts with a call. */
function chainFrom(file: SourceFile, call: TSESTree.CallExpression): Node {
  const { parent } = call;
  const next = parent.type === "MemberExpression" ? callOfName(parent.property) : undefined;
  return next && resultChainOf(file, next) ? chainFrom(file, next) : call;
}

/** Brings `wanted` into scope beside the name that a call uses now, or in its place. */
function importTwin(file: SourceFile, callee: Node, wanted: string): Edit[] | undefined {
  const existing = lookUp(file, wanted, callee)?.identifiers[0];
  if (existing) return libraryName(file, existing) === wanted ? [] : undefined;
  const variable = variableOf(file, callee);
  const specifier = variable?.identifiers[0]?.parent;
  if (specifier?.type !== "ImportSpecifier" && specifier?.type !== "Property") return undefined;
  const isOnlyUse = variable?.references.filter((reference) => reference.isRead()).length === 1;
  return [
    isOnlyUse
      ? { range: specifier.range, text: wanted }
      : insertAt(specifier.range[1], `, ${wanted}`),
  ];
}

/** Turns `multiCatch(…)` into `await multiCatchAsync(…)`, and likewise for the others. */
export function useAsyncTwin(file: SourceFile, { name, node }: LibraryCall): Edit[] | undefined {
  const wanted = `${name}Async`;
  const callee = nameOfCall(node);
  const imports =
    callee.parent?.type === "MemberExpression" ? [] : importTwin(file, callee, wanted);
  if (!imports || callee.type !== "Identifier") return undefined;
  const whole = chainFrom(file, node);
  const holder = whole.parent?.type ?? "";
  // Elsewhere `await` would need parentheses, or the promise is passed on as it is.
  const needsAwait = /^(?:ExpressionStatement|VariableDeclarator|AssignmentExpression)$/.test(
    holder,
  );
  const waiting = needsAwait ? addAwait(file, whole) : [];
  return waiting && [...imports, ...waiting, { range: callee.range, text: wanted }];
}

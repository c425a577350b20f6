import { writtenNameOf } from "../project/summary/terms.ts";
import { throwPointsIn } from "../project/summary/throw-points.ts";
import { isFunction, unwrap, type Node } from "../syntax/ast.ts";
import { oncePerNode, positionOf, type SourceFile } from "../syntax/source-file.ts";
import { calleeOfValue, hasCode } from "./callees.ts";
import type { Failure } from "./failure.ts";
import { readCalling, readPoints } from "./local-facts.ts";
import { failuresOfFacts, failuresOfFunction } from "./propagation.ts";
import { valueOfNode } from "./resolver.ts";

// The one question that rules, the planner and `catchwise throws` ask of the call graph.

/** The ways in which a block or an expression can fail, less those that handlers inside it take. */
export const failuresOfCode = oncePerNode((file, node: Node): readonly Failure[] =>
  failuresOfFacts(file, readPoints(file, file.path, throwPointsIn(file, node))),
);

/** The same for one call of the function that an expression is or names. */
export function failuresOfCalling(file: SourceFile, node: Node): readonly Failure[] {
  const callee = calleeOfValue(file, valueOfNode(file, node));
  if (hasCode(callee) && isFunction(unwrap(node))) return failuresOfFunction(file, callee.entity);
  return failuresOfFacts(
    file,
    readCalling(file, callee, writtenNameOf(node), positionOf(file, node.range[0]).line),
  );
}

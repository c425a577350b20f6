import { dottedName, type Node } from "../syntax/ast.ts";
import { variableOf } from "../syntax/bindings.ts";
import type { Variable } from "../syntax/scopes/model.ts";
import { oncePerFile, type SourceFile } from "../syntax/source-file.ts";
import { calleeOfValue, type Callee } from "./callees.ts";
import { valueOfNode } from "./resolver.ts";

const calleesIn = oncePerFile(() => new Map<Variable | undefined, Map<string, Callee>>());

const UNRESOLVED: Callee = { kind: "unresolved" };

/** A plain parameter, or a name taken from a list as React's setters are, has nothing to follow. */
function isOutOfSight({ defs: [definition] }: Variable): boolean {
  if (!definition) return false;
  const { name, node, type } = definition;
  const isAnnotated = name.type === "Identifier" && !!name.typeAnnotation;
  return (
    name.parent.type === "ArrayPattern" ||
    (type === "Parameter" && name.parent === node && !isAnnotated)
  );
}

/** What calling an expression runs. For rules that ask about every call: each name is resolved once. */
export function calleeNamedBy(file: SourceFile, callee: Node): Callee {
  const { root, names } = dottedName(callee);
  if (root.type !== "Identifier") return calleeOfValue(file, valueOfNode(file, callee));
  const variable = variableOf(file, root);
  if (variable && isOutOfSight(variable)) return UNRESOLVED;
  const known = calleesIn(file).get(variable) ?? new Map<string, Callee>();
  calleesIn(file).set(variable, known);
  const key = `${root.name}.${names.join(".")}`;
  const found = known.get(key) ?? calleeOfValue(file, valueOfNode(file, callee));
  known.set(key, found);
  return found;
}

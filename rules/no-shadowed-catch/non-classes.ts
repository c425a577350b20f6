import { classTestsIn, subjectOf } from "../../src/analysis/cascades/tested-errors.ts";
import { classKeysOf, isNamedLikeError } from "../../src/analysis/classes/hierarchy.ts";
import { syntaxOfEntity } from "../../src/graph/definitions.ts";
import { declarationOf } from "../../src/graph/resolver.ts";
import { catchersOf, clauseListsIn } from "../../src/libraries/catchwise/clauses.ts";
import { ERROR_VARIABLE } from "../../src/libraries/conventions.ts";
import { detailsOf } from "../../src/project/summary/details.ts";
import type { Entity } from "../../src/project/summary/model.ts";
import { descendants, isFunction, type FunctionNode, type Node } from "../../src/syntax/ast.ts";
import { constantValue, platformNameOf } from "../../src/syntax/bindings.ts";
import { canComplete, returnsIn } from "../../src/syntax/flow.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** What stands in the place of a class, and is none. */
export interface NonClass {
  readonly node: Node;
  readonly problem: "factory" | "noPrototype";
}

/** Where these names stand, an object may get another prototype than its constructor's. */
const REWIRES = /^(?:prototype|__proto__|[gs]etPrototypeOf)$/;

function mentions(root: Node, names: RegExp): boolean {
  return descendants([root]).some((node) => node.type === "Identifier" && names.test(node.name));
}

const MAX_ASSIGNS = 5;

/** An object, or an instance of a class that does not extend the factory, also with fields assigned to it. */
function isOtherObject(file: SourceFile, result: Node, factory: Entity, depth = 0): boolean {
  const value = constantValue(file, result);
  if (value.type === "CallExpression") {
    const [target] = platformNameOf(file, value.callee) === "Object.assign" ? value.arguments : [];
    return !!target && depth < MAX_ASSIGNS && isOtherObject(file, target, factory, depth + 1);
  }
  if (value.type !== "NewExpression") return value.type === "ObjectExpression";
  const kind = declarationOf(file, value.callee)?.kind;
  const isClass = kind === "global" || kind === "class";
  return isClass && !classKeysOf(file, value.callee).inherited.includes(factory.id);
}

function problemOf(
  file: SourceFile,
  node: FunctionNode,
  entity: Entity,
): NonClass["problem"] | undefined {
  if (mentions(file.ast, /^hasInstance$/) || mentions(node, REWIRES)) return undefined;
  const { parent } = node;
  const isMethod = parent.type === "MethodDefinition" || ("method" in parent && parent.method);
  if (node.type === "ArrowFunctionExpression" || node.async || isMethod) return "noPrototype";
  const isConstructor = descendants([node.body]).some(
    ({ type }) => type === "ThisExpression" || type === "MetaProperty",
  );
  const results = canComplete([node.body]) ? [] : returnsIn([node.body]);
  const returnsOthers =
    results.length > 0 &&
    results.every(({ argument }) => argument && isOtherObject(file, argument, entity));
  return returnsOthers && !isConstructor ? "factory" : undefined;
}

function nonClassAt(file: SourceFile, node: Node): NonClass[] {
  const entity = declarationOf(file, node);
  if (entity?.kind !== "function" || !detailsOf(entity).function?.hasBody) return [];
  if (entity.isIrregular || entity.members.has("prototype")) return [];
  const found = syntaxOfEntity(file, entity);
  const problem = found && isFunction(found.node) && problemOf(found.file, found.node, entity);
  return problem ? [{ node, problem }] : [];
}

/** The tests of an error against a function that makes errors, but is not their class. */
export function nonClassesIn(file: SourceFile): NonClass[] {
  const tested = classTestsIn(file).filter(({ left, right }) => {
    if (isNamedLikeError(right)) return true;
    const subject = subjectOf(file, left);
    return subject?.isCaught || ERROR_VARIABLE.test(subject?.error.name ?? "");
  });
  const listed = clauseListsIn(file)
    .flatMap(({ clauses }) => clauses.flatMap((clause) => catchersOf(file, clause)))
    .flatMap((catcher) => (catcher.takes === "everything" ? [] : [catcher.classNode]));
  return [...new Set([...tested.map(({ right }) => right), ...listed])].flatMap((node) =>
    nonClassAt(file, node),
  );
}

import { trapsIn } from "../../src/analysis/paths/guarded-code.ts";
import {
  definitionOf,
  definitionOfCallee,
  syntaxOfEntity,
  type Definition,
} from "../../src/graph/definitions.ts";
import { failuresOfCode } from "../../src/graph/failures.ts";
import { followBehaviour, valueOfNode } from "../../src/graph/resolver.ts";
import { libraryName } from "../../src/libraries/catchwise/calls.ts";
import type { Entity } from "../../src/project/summary/model.ts";
import {
  ancestors,
  calleeName,
  descendants,
  isFunction,
  propertyName,
  unwrap,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { platformNameOf } from "../../src/syntax/bindings.ts";
import { isLink } from "../../src/syntax/promise-chains.ts";
import { oncePerFile, type SourceFile } from "../../src/syntax/source-file.ts";

// To say that an error cannot arrive takes more than the call graph's list of those that can.

function getterReadBy(file: SourceFile, node: Node): Definition | undefined {
  if (node.type !== "MemberExpression") return undefined;
  const owner = definitionOf(file, node.object);
  if (owner?.node.type !== "ObjectExpression") {
    const isGetter = ({ place }: Entity): boolean => place?.type === "MethodDefinition";
    return syntaxOfEntity(file, followBehaviour(file, valueOfNode(file, node), isGetter));
  }
  // A summary has only the result of an object literal's getter.
  const getter = owner.node.properties
    .filter((each) => each.type === "Property")
    .find((each) => each.kind === "get" && propertyName(each) === propertyName(node));
  return getter && { file: owner.file, node: getter.value };
}

/** The function, getter or class that a name runs, or hands to a call. */
function codeNamedBy(file: SourceFile, node: Node): Definition | undefined {
  const { parent } = withWrappers(node);
  const isUsed = node.type === "Identifier" && /^(?:Call|New|Class)/.test(parent?.type ?? "");
  if (!isUsed && node.type !== "MemberExpression") return undefined;
  const isCode = (found: Definition | undefined): boolean =>
    !!found && (isFunction(found.node) || /^(?:Class|MethodDefinition)/.test(found.node.type));
  return [definitionOf(file, node), definitionOfCallee(file, node), getterReadBy(file, node)].find(
    isCode,
  );
}

/** Whether a node is guarded by a handler that never throws an unforeseen error again. */
function isSealed(file: SourceFile, node: Node): boolean {
  const routes = trapsIn(file).get(node)?.routesOf({ kind: "unknown", isAnError: true });
  return !!routes?.every(({ ending }) => ending !== "rethrows");
}

/** The nodes of some code and of all that it runs, in any file. Of sealed code, only the top node is given. */
export function nodesReachedFrom(start: Definition): Definition[] {
  const roots = new Map([[start.node, start.file]]);
  const found: Definition[] = [];
  for (const [root, file] of roots) {
    // Making an instance runs none of its methods, unless the constructor names them.
    const isLeftOut = (node: Node): boolean =>
      node !== root && node.type === "MethodDefinition" && node.kind !== "constructor";
    const isEnd = (node: Node): boolean =>
      isLeftOut(node) || (node !== start.node && isSealed(file, node));
    for (const node of descendants([root], isEnd)) {
      if (isLeftOut(node)) continue;
      found.push({ file, node });
      const named = isEnd(node) ? undefined : codeNamedBy(file, node);
      if (named) roots.set(named.node, named.file);
    }
  }
  return found;
}

/** The methods of a file's subclasses. */
const overridesIn = oncePerFile((file) =>
  descendants([file.ast])
    .filter((node) => node.type === "MethodDefinition")
    .filter(({ kind, parent }) => kind === "method" && parent.parent.superClass),
);

/** A call with no code in sight is assumed not to fail if it is named like `delete` or `sleep`. */
function isAssumedSafe(file: SourceFile, awaited: Node): boolean {
  if (awaited.type !== "CallExpression" || isLink(awaited) || isSealed(file, awaited)) return false;
  const { callee } = awaited;
  const isKnown = platformNameOf(file, callee).startsWith("Promise.") || libraryName(file, callee);
  return !isKnown && !definitionOfCallee(file, callee);
}

/** Whether a node may fail in a way that the call graph does not list. */
export function mayFailUnseen(linted: SourceFile, { file, node }: Definition): boolean {
  if (node.type === "TaggedTemplateExpression") return !isSealed(file, node);
  if (node.type === "AwaitExpression") return isAssumedSafe(file, unwrap(node.argument));
  if (node.type === "ForOfStatement") return node.await;
  if (node.type === "PropertyDefinition")
    return !!node.value && failuresOfCode(file, node.value).length > 0;
  if (!isFunction(node)) return node.type === "YieldExpression";
  const method = node.parent;
  if (method.type !== "MethodDefinition" && method.type !== "Property") return false;
  if (method.kind === "get") return failuresOfCode(file, node.body).length > 0;
  return [file, linted]
    .flatMap(overridesIn)
    .some((other) => other !== method && propertyName(other) === propertyName(method));
}

/** Whether a node may give an error a field that its class does not show. */
export function maySetField({ node }: Definition): boolean {
  if (node.type === "CallExpression")
    return /^(?:assign\w*|definePropert\w+|defaults|extend|merge|set)$/.test(
      calleeName(node) ?? "",
    );
  const target = node.type === "AssignmentExpression" ? unwrap(node.left) : undefined;
  if (target?.type !== "MemberExpression") return false;
  const name = propertyName(target);
  const method = ancestors(node).find(isFunction)?.parent;
  const isConstructing = method?.type === "MethodDefinition" && method.kind === "constructor";
  if (name !== undefined && isConstructing) return unwrap(target.object).type !== "ThisExpression";
  return !/^(?:cause|message|stack)$/.test(name ?? "");
}

import type { TSESTree } from "@typescript-eslint/utils";
import { showsFailure } from "../../src/analysis/handlers/reactions.ts";
import { trapsIn } from "../../src/analysis/paths/guarded-code.ts";
import {
  ancestors,
  calleeName,
  contains,
  descendants,
  dottedName,
  isFunction,
  ownNodes,
  propertyName,
  receiverOf,
  stringValue,
  unwrap,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { variableOf } from "../../src/syntax/bindings.ts";
import type { ErrorOwner } from "../../src/syntax/caught-error.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

// Reactions that the unmatched errors share with the matched ones, or get outside the handler.

const FAILED_STATE = /^(?:error|errored|failed|failure)$/i;

/** `null`, `false`, `""`, `{}` and the like, which say that there is nothing. */
export function isBlank(node: Node): boolean {
  if (node.type === "ObjectExpression") return node.properties.length === 0;
  if (node.type === "ArrayExpression") return node.elements.length === 0;
  return node.type === "Literal"
    ? !node.value
    : node.type === "Identifier" && node.name === "undefined";
}

/** `toast.error(…)`, `setStatus("failed")`, `state = Status.Error`, `setState({ error: true })` */
export function announcesFailure(file: SourceFile, node: Node): boolean {
  const namesFailure = (value: Node): boolean =>
    FAILED_STATE.test(stringValue(value) ?? dottedName(value).names.at(-1) ?? "");
  if (node.type === "AssignmentExpression") {
    return namesFailure(node.right) || (namesFailure(node.left) && !isBlank(node.right));
  }
  if (node.type !== "CallExpression") return false;
  if (showsFailure(file, node)) {
    return (
      !node.arguments.every(isBlank) &&
      !/^(?:dismiss|close|hide|clear|remove)/.test(calleeName(node) ?? "")
    );
  }
  const setsFailure = (part: Node): boolean =>
    part.type === "Property"
      ? FAILED_STATE.test(propertyName(part) ?? "") && !isBlank(part.value)
      : namesFailure(part);
  return /^set[A-Z]/.test(calleeName(node) ?? "") && ownNodes(node.arguments).some(setsFailure);
}

/** `let text = "Failed"; if (isTaken(error)) text = "Taken"; show(text);` has an answer for the others. */
export function passesOnDefault(file: SourceFile, owner: ErrorOwner, node: Node): boolean {
  const isRefined = (part: Node): boolean => {
    const writes = variableOf(file, part)?.references.filter((use) => use.isWrite()) ?? [];
    const [first] = writes;
    const hasDefault = !!first?.init && !!first.writeExpr && !isBlank(first.writeExpr as Node);
    return (
      hasDefault && writes.length > 1 && writes.every((use) => contains(owner, use.identifier))
    );
  };
  return node.type === "CallExpression" && descendants(node.arguments).some(isRefined);
}

function nameOfFunction(node: TSESTree.FunctionLike): string | undefined {
  const { parent } = node;
  if (
    parent.type === "Property" ||
    parent.type === "MethodDefinition" ||
    parent.type === "PropertyDefinition"
  ) {
    return propertyName(parent);
  }
  const id = parent.type === "VariableDeclarator" ? parent.id : node.id;
  return id?.type === "Identifier" ? id.name : undefined;
}

/** `setTimeout(poll, 1000)` inside `poll` */
export function schedulesRetry(node: Node): boolean {
  if (node.type !== "CallExpression" || calleeName(node) !== "setTimeout") return false;
  const names = ancestors(node).filter(isFunction).map(nameOfFunction);
  return descendants(node.arguments).some(
    (part) => part.type === "Identifier" && names.includes(part.name),
  );
}

/** A mutation hook keeps its error: https://tanstack.com/query/latest/docs/framework/react/reference/useMutation */
function isWatchedMutation(file: SourceFile, call: Node): boolean {
  if (call.type !== "CallExpression" || calleeName(call) !== "mutateAsync") return false;
  const variable = variableOf(file, receiverOf(call) ?? call.callee);
  const declarator = variable?.defs[0]?.node;
  if (!variable || declarator?.type !== "VariableDeclarator") return false;
  const uses = variable.references.map(({ identifier }) => identifier.parent);
  return [...ownNodes([declarator]), ...uses].some(
    (node) =>
      (node.type === "Property" || node.type === "MemberExpression") &&
      /^(?:error|isError|onError)$/.test(propertyName(node) ?? ""),
  );
}

/** `toast.promise(saving, …); await saving;` */
function isShownPromise(file: SourceFile, promise: Node): boolean {
  const reads = variableOf(file, promise)?.references.map(({ identifier }) =>
    withWrappers(identifier),
  );
  return !!reads?.some(({ parent }) => parent && showsFailure(file, parent));
}

/** Whether something else shows the failure of the first thing that the guarded code waits for. */
export function isWatchedElsewhere(file: SourceFile, owner: ErrorOwner): boolean {
  const trap = [...trapsIn(file).values()].find(({ handler }) => handler?.owner === owner);
  const work =
    trap?.takes === "throws"
      ? ownNodes([trap.guarded]).find((node) => node.type === "AwaitExpression")?.argument
      : trap?.guarded;
  return !!work && (isWatchedMutation(file, unwrap(work)) || isShownPromise(file, unwrap(work)));
}

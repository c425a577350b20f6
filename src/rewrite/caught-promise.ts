import type { TSESTree } from "@typescript-eslint/utils";
import { calleeOfValue, functionCalledBy } from "../graph/callees.ts";
import { isPromiseValue } from "../graph/promises.ts";
import { valueOfNode } from "../graph/resolver.ts";
import { HTTP_CLIENTS } from "../libraries/clients/http-clients.ts";
import {
  calleeName,
  descendants,
  enclosingFunction,
  isFunction,
  receiverOf,
  siblingsOf,
  unwrap,
  withWrappers,
  type FunctionNode,
  type Node,
} from "../syntax/ast.ts";
import {
  constantValue,
  isGlobal,
  isReassigned,
  platformNameOf,
  variableOf,
} from "../syntax/bindings.ts";
import { endOfChain, isLink } from "../syntax/promise-chains.ts";
import { textOf, type SourceFile } from "../syntax/source-file.ts";
import { skip, type Skip } from "./skips.ts";

/** The `promise` of `promise.catch(cascade)`, which becomes the block of a Result chain. */
export interface CaughtPromise {
  readonly call: TSESTree.CallExpression;
  readonly value: Node;
  /** Set where making the promise may throw, which the callback never saw: a constant then holds it. */
  readonly holder: { readonly name: string; readonly statement: Node } | undefined;
}

function isAsyncCall(file: SourceFile, { callee }: TSESTree.CallExpression): boolean {
  return (
    platformNameOf(file, callee) === "fetch" ||
    functionCalledBy(file, callee)?.summary.isAsync === true
  );
}

/** Whether a value is the platform's own promise, and not one with more methods. */
function isNativePromise(file: SourceFile, written: Node): boolean {
  const node = constantValue(file, written);
  if (node.type === "NewExpression") return isGlobal(file, node.callee, "Promise");
  if (node.type !== "CallExpression") return isPromiseValue(file, valueOfNode(file, node));
  const receiver = isLink(node) && receiverOf(node);
  if (receiver) return receiver.range[1] <= written.range[1] && isNativePromise(file, receiver);
  const callee = calleeOfValue(file, valueOfNode(file, node.callee));
  if (callee.kind === "function")
    return callee.summary.isAsync || isPromiseValue(file, callee.summary.returnType);
  // An HTTP client may give a promise with methods of its own.
  return (
    callee.kind === "library" &&
    !!callee.facts.givesPromise &&
    !HTTP_CLIENTS.modules.test(callee.external?.module ?? "")
  );
}

/** Whether an expression cannot throw, and has the same type inside a callback. */
function isInert(file: SourceFile, written: Node): boolean {
  const node = unwrap(written);
  const allInert = (parts: readonly (Node | null)[]): boolean =>
    parts.every((part) => part !== null && isInert(file, part));
  switch (node.type) {
    case "Literal":
    case "ThisExpression":
      return true;
    case "Identifier": {
      const variable = variableOf(file, node);
      return variable ? !isReassigned(variable) : node.name === "undefined";
    }
    case "TemplateLiteral":
      return allInert(node.expressions);
    case "ArrayExpression":
      return allInert(node.elements);
    case "ObjectExpression":
      return allInert(node.properties);
    case "Property":
      return !node.computed && isInert(file, node.value);
    case "CallExpression": {
      const receiver = receiverOf(node);
      if (receiver && isLink(node))
        return allInert([receiver, ...node.arguments.filter((given) => !isFunction(given))]);
      return (
        allInert([...(receiver ? [receiver] : []), ...node.arguments]) && isAsyncCall(file, node)
      );
    }
    default:
      return false;
  }
}

/** The statement of which a call is the first thing to run, if another can stand above it. */
function statementLedBy(call: Node): Node | undefined {
  const node = endOfChain(call);
  const { parent } = node;
  switch (parent?.type) {
    case "AwaitExpression":
      return statementLedBy(parent);
    case "AssignmentExpression":
      return parent.operator === "=" && parent.left.type === "Identifier"
        ? statementLedBy(parent)
        : undefined;
    case "VariableDeclarator":
    case "ReturnStatement":
    case "ExpressionStatement": {
      const statement = parent.type === "VariableDeclarator" ? parent.parent : parent;
      const isFirst = !("declarations" in statement) || statement.declarations[0] === parent;
      return isFirst && /^(?:Program|BlockStatement)$/.test(statement.parent.type)
        ? statement
        : undefined;
    }
    default:
      return undefined;
  }
}

/** A name that the file does not use, and that no other statement of the block would be given. */
function holderName(file: SourceFile, statement: Node): string {
  const earlier = siblingsOf(statement).filter(
    (sibling) =>
      sibling.range[0] < statement.range[0] &&
      /\bcatch\b[^]*\binstanceof\b/.test(textOf(file, sibling)),
  );
  for (let number = 1, toPass = earlier.length; ; number += 1) {
    const name = number === 1 ? "pending" : `pending${number}`;
    if (!new RegExp(`\\b${name}\\b`).test(file.text) && toPass-- === 0) return name;
  }
}

/** The branches become arrow functions, which have no name, `this` or `arguments` of their own. */
function needsOwnFunction(callback: FunctionNode): boolean {
  if (callback.params.length > 1 || callback.generator) return true;
  if (callback.type === "ArrowFunctionExpression") return false;
  return descendants([callback.body]).some(
    (node) =>
      node.type === "ThisExpression" ||
      (node.type === "Identifier" && ["arguments", callback.id?.name].includes(node.name)),
  );
}

/** The promise that a rejection callback belongs to, or why it cannot start a chain. */
export function caughtPromiseOf(file: SourceFile, callback: Node): CaughtPromise | Skip {
  const call = callback.parent;
  const isPlainCatch =
    call?.type === "CallExpression" &&
    calleeName(call) === "catch" &&
    !call.typeArguments &&
    !descendants([call.callee], isFunction).some((node) => "optional" in node && node.optional);
  const value = isPlainCatch && call.callee.type === "MemberExpression" && call.callee.object;
  if (!value || !isFunction(callback) || needsOwnFunction(callback)) {
    return skip(
      "no-block",
      "Only `promise.catch((error) => …)` can become a Result chain. Write the handler in that form.",
    );
  }
  const { parent: user } = withWrappers(call);
  const isReturned = user?.type === "ReturnStatement" || user?.type === "ArrowFunctionExpression";
  const isAwaited =
    user?.type === "AwaitExpression" || (isReturned && enclosingFunction(call)?.async);
  if (!isAwaited && !isNativePromise(file, value)) {
    return skip(
      "unawaited-value",
      "The promise may come from a library and have methods that a Result chain lacks. Add `await` before it.",
    );
  }
  if (isInert(file, value)) return { call, value, holder: undefined };
  const statement = statementLedBy(call);
  return statement
    ? { call, value, holder: { name: holderName(file, statement), statement } }
    : skip(
        "no-block",
        "Creating the promise may throw, and a Result chain would catch that error too. Store the promise in a `const` first.",
      );
}

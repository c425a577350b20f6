import type { TSESTree } from "@typescript-eslint/utils";
import { calleeName, unwrap, withWrappers, type Node } from "../../syntax/ast.ts";
import { functionOf } from "../../syntax/bindings.ts";
import { canComplete, returnsIn } from "../../syntax/flow.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { callOfName, libraryCallOf, libraryName } from "../library/calls.ts";
import { receiverOf } from "./fate.ts";
import { returnedValues } from "./plain-values.ts";

type Call = TSESTree.CallExpression;

/** Whether a call is `a.then(…)`, `a.catch(…)` or `a.finally(…)`. */
export function isLink(call: Call): boolean {
  return /^(?:then|catch|finally)$/.test(calleeName(call) ?? "") && !!receiverOf(call);
}

/** The `.then(…)`, `.catch(…)` or `.finally(…)` that is called on an expression. */
export function nextLinkOf(node: Node): Call | undefined {
  const receiver = withWrappers(node);
  const { parent } = receiver;
  const isObject = parent?.type === "MemberExpression" && parent.object === receiver;
  const next = isObject ? callOfName(parent.property) : undefined;
  return next && isLink(next) ? next : undefined;
}

/** The last link of the chain that an expression is part of. */
export function endOfChain(node: Node): Node {
  let end = node;
  for (let next = nextLinkOf(end); next; next = nextLinkOf(end)) end = next;
  return withWrappers(end);
}

function isAbsent(node: Node | undefined): boolean {
  if (node?.type === "Literal") return node.raw === "null";
  return !node || (node.type === "Identifier" && node.name === "undefined");
}

/** The function that a link runs on a rejection. `.catch(undefined)` has none. */
export function rejectionCallbackOf(link: Call): Node | undefined {
  const name = calleeName(link);
  const given = name === "catch" ? link.arguments.at(-1) : link.arguments[1];
  return name === "finally" || isAbsent(given && unwrap(given)) ? undefined : given;
}

function isRejection(node: Node): boolean {
  const call = unwrap(node);
  return call.type === "CallExpression" && calleeName(call) === "reject" && !!receiverOf(call);
}

/** Whether every path through a callback throws or rejects. */
export function alwaysFails(file: SourceFile, callback: Node): boolean {
  if (libraryName(file, callback) === "rethrow") return true;
  if (libraryCallOf(file, callback)?.name === "throwing") return true;
  const declared = functionOf(file, callback);
  if (!declared) return false;
  const { body } = declared;
  if (body.type !== "BlockStatement") return isRejection(body);
  return (
    !canComplete([body]) &&
    returnsIn([body]).every(({ argument }) => argument) &&
    returnedValues(declared).every(isRejection)
  );
}

/** Whether some link after an expression takes its rejection, and may end it. */
export function isHandledLater(file: SourceFile, node: Node): boolean {
  for (let link = nextLinkOf(node); link; link = nextLinkOf(link)) {
    const callback = rejectionCallbackOf(link);
    if (callback && !alwaysFails(file, callback)) return true;
  }
  return false;
}

/** Whether the code around a promise waits for it, or hands it to a caller who may. */
export function isWaitedFor(promise: Node): boolean {
  const node = endOfChain(promise);
  const { parent } = node;
  switch (parent?.type) {
    case "ExpressionStatement":
    case "UnaryExpression":
      return false;
    case "ConditionalExpression":
    case "LogicalExpression":
    case "SequenceExpression":
    case "ArrayExpression":
    case "CallExpression":
      return isWaitedFor(parent);
    case "ArrowFunctionExpression":
      // onClick={() => save().catch(noop)}, but not Promise.all(ids.map((id) => save(id).catch(noop)))
      if (parent.parent.type === "CallExpression")
        return /map|then/i.test(calleeName(parent.parent) ?? "") && isWaitedFor(parent.parent);
      return parent.parent.type !== "JSXExpressionContainer";
    default:
      return true;
  }
}

/** Whether the chain that ends in an expression has a rejection callback, even one that rethrows. */
export function hasOwnHandler(written: Node): boolean {
  const node = unwrap(written);
  if (node.type !== "CallExpression" || !isLink(node)) return false;
  const receiver = receiverOf(node);
  return rejectionCallbackOf(node) !== undefined || (!!receiver && hasOwnHandler(receiver));
}

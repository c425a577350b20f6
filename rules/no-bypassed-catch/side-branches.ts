import type { TSESTree } from "@typescript-eslint/utils";
import { isTestCode } from "../../src/analysis/assertions/test-code.ts";
import { isHandledLater } from "../../src/analysis/promises/handled-chains.ts";
import { hasRejection, rejectionOf } from "../../src/analysis/promises/rejections.ts";
import { writtenNameOf } from "../../src/project/summary/terms.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";
import {
  calleeName,
  callOfName,
  contains,
  dottedName,
  enclosingFunction,
  ownNodes,
  propertyName,
  receiverOf,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { variableOf } from "../../src/syntax/bindings.ts";
import { canComplete } from "../../src/syntax/flow.ts";
import { endOfChain, hasOwnHandler, isLink } from "../../src/syntax/promise-chains.ts";
import { nodesMatching, type SourceFile } from "../../src/syntax/source-file.ts";

/** `job.finally(…)` as a statement, while other code takes care of `job`. */
export interface SideBranch {
  /** The whole dropped chain, and its first link. */
  readonly node: Node;
  readonly link: TSESTree.CallExpression;
  readonly promise: Node;
  /** The expression that made the promise, unless it is a parameter. */
  readonly source: Node | undefined;
  /** Where it is returned, awaited or handled. */
  readonly mainUse: Node;
}

/** Every mention of a variable, or of a field in the same function. */
function mentionsOf(file: SourceFile, promise: Node): Node[] {
  if (promise.type === "Identifier")
    return (variableOf(file, promise)?.references ?? []).map(({ identifier }) => identifier);
  const [owner, name] = [enclosingFunction(promise), writtenNameOf(promise)];
  return ownNodes(owner ? [owner.body] : []).filter(
    (node) => node.type === "MemberExpression" && writtenNameOf(node) === name,
  );
}

function valueGivenTo({ parent, range }: Node): Node | undefined {
  const isTarget = parent?.range[0] === range[0];
  if (isTarget && parent.type === "VariableDeclarator") return parent.init ?? undefined;
  return isTarget && parent.type === "AssignmentExpression" ? parent.right : undefined;
}

function isMainUse(file: SourceFile, use: Node): boolean {
  const type = endOfChain(use).parent?.type;
  return type === "ReturnStatement" || type === "AwaitExpression" || isHandledLater(file, use);
}

/** Whether two nodes stand in the two arms of one `if`, or the first is followed by a way out. */
function excludes(branch: Node, use: Node): boolean {
  for (let node = branch; node.parent && node !== enclosingFunction(branch); node = node.parent) {
    const { parent } = node;
    if (parent.type !== "IfStatement" || !contains(parent.parent, use) || contains(node, use))
      continue;
    if (contains(parent, use) || (use.range[0] > node.range[1] && !canComplete([node])))
      return true;
  }
  return false;
}

/** `const { promise, resolve } = Promise.withResolvers()` leaves no way to reject. */
function lacksReject(file: SourceFile, promise: Node): boolean {
  const made = variableOf(file, promise)?.defs[0]?.node;
  return (
    made?.type === "VariableDeclarator" &&
    made.init?.type === "CallExpression" &&
    calleeName(made.init) === "withResolvers" &&
    made.id.type === "ObjectPattern" &&
    made.id.properties.every((part) => part.type === "Property" && propertyName(part) !== "reject")
  );
}

function sideBranchAt(file: SourceFile, link: TSESTree.CallExpression): SideBranch[] {
  const promise = isLink(link) ? receiverOf(link) : undefined;
  if (!promise || !/^(?:Identifier|ThisExpression)$/.test(dottedName(promise).root.type)) return [];
  const node = endOfChain(link);
  const isDropped = /^(?:ExpressionStatement|UnaryExpression)$/.test(node.parent?.type ?? "");
  if (!isDropped || hasOwnHandler(node)) return [];
  const mentions = mentionsOf(file, promise);
  const mainUse = mentions.find((use) => isMainUse(file, use) && !excludes(link, use));
  if (!mainUse || isTestCode(file, link) || lacksReject(file, promise)) return [];
  const given = mentions
    .filter(({ range }) => range[1] < link.range[0])
    .flatMap((mention) => valueGivenTo(mention) ?? [])
    .at(-1);
  const source = given && unwrap(given.type === "AssignmentExpression" ? given.right : given);
  const { kind } = source ? rejectionOf(file, source) : { kind: "unknown" };
  if (kind === "none" || (source && kind === "possible" && !hasRejection(file, source))) return [];
  // A `finally` or a handler shows that its author expects the promise to reject.
  const isExpected = calleeName(link) === "finally" || isHandledLater(file, mainUse);
  return kind === "seen" || isExpected ? [{ node, link, promise, source, mainUse }] : [];
}

export function sideBranchesIn(file: SourceFile): SideBranch[] {
  return nodesMatching(file, /\b(?:finally|then)\b/g).flatMap((name) => {
    const link = callOfName(name);
    return link ? sideBranchAt(file, link) : [];
  });
}

/** A handler before the `finally` ends the branch's copy of the rejection, and hides no failure of the callback. */
export function endBranch({ node, link }: SideBranch): Edit[] | undefined {
  const { callee } = link;
  const isPlain =
    callee.type === "MemberExpression" && !callee.optional && callee.object.type === "Identifier";
  if (!isPlain || calleeName(link) !== "finally" || node !== link) return undefined;
  const handler = `.catch(() => { /* Handled through ${writtenNameOf(callee.object)} itself. */ })`;
  return [insertAt(callee.object.range[1], handler)];
}

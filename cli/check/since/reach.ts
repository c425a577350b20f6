import type { CallStep } from "../../../rules/evidence.ts";
import { readsOfError } from "../../../src/analysis/handlers/error-parameter.ts";
import { definitionOf } from "../../../src/graph/definitions.ts";
import { diskSeenBy } from "../../../src/project/disk-view.ts";
import {
  ancestors,
  callOfName,
  contains,
  descendants,
  dottedName,
  enclosingFunction,
  withWrappers,
  type Node,
} from "../../../src/syntax/ast.ts";
import { unlessTooDeep } from "../../../src/syntax/limits.ts";
import {
  lineAt,
  nodeAt,
  offsetAt,
  type Position,
  type SourceFile,
} from "../../../src/syntax/source-file.ts";
import { linesBetween, linesOf, linesOfDefinition, linesOfHead, type Lines } from "./lines.ts";
import { NamedCode } from "./named-code.ts";
import { guardedBy, handlersAround, siteAround, statementAround } from "./sites.ts";

/** The code in which a change may have caused a report. */
export type Reach = readonly Lines[];

interface Finding {
  readonly rule: string;
  readonly message: string;
  readonly start: Position;
  readonly end: Position;
  readonly callPath?: readonly CallStep[];
}

/** A report on a value and not on a handler. A `try` around it plays no part. */
const ABOUT_A_VALUE = /\/no-(?:missing-await|ignored-result)$/;

/** The node at a word of a line, or else at the line's end. */
function nodeOnLine(file: SourceFile, line: number, word = ""): Node {
  const text = lineAt(file, line) ?? "";
  const found = word ? text.indexOf(word) : -1;
  const index = found === -1 ? text.replace(/[\s;,]*(?:\/\/.*)?$/, "").length - 1 : found;
  return nodeAt(file, offsetAt(file, { line, column: index + 1 }));
}

/** A message names the other code that it is about: "the `catch` on line 9", "on lines 3, 8". */
function sitesNamedIn(file: SourceFile, message: string): Lines[] {
  const lists = message.replace(/`[^`]*`/g, "").match(/\blines? \d+(?:, \d+)*/g) ?? [];
  const lines = lists.flatMap((list) => list.match(/\d+/g) ?? []);
  return lines.flatMap((line) => siteAround(file, nodeOnLine(file, Number(line))));
}

function addStep(named: NamedCode, origin: SourceFile, reported: Node, step: CallStep): void {
  const file = diskSeenBy(origin).open(step.path);
  if (!file) return;
  const node = nodeOnLine(file, step.line, step.name);
  const owner = enclosingFunction(node);
  // The rest of the reported function, which may be long, is not on the path.
  const isCaller = !owner || (file.path === origin.path && contains(owner, reported));
  named.lines.push(...(isCaller ? statementAround(file, node) : [linesOfDefinition(file, owner)]));
  const call = [node, ...ancestors(node)].find(
    (each) => each.type === "CallExpression" || each.type === "NewExpression",
  );
  if (!call) return;
  named.addBinding(file, call.callee);
  named.addClass(file, call.callee, true);
}

/** The classes that a handler tests for, and the functions to which it gives its error. */
function addHandlerNames(named: NamedCode, file: SourceFile, node: Node): void {
  for (const handler of handlersAround(file, node)) {
    if (handler.kind !== "catch") named.addCallee(file, handler.callback, "body");
    for (const { parent } of readsOfError(file, handler).map(withWrappers)) {
      if (parent?.type === "CallExpression") named.addCallee(file, parent.callee, "body");
      if (parent?.type === "BinaryExpression") named.addClass(file, parent.right, false);
    }
  }
}

function addClassesIn(named: NamedCode, file: SourceFile, node: Node): void {
  const roots = [node, ...handlersAround(file, node).map(guardedBy)];
  const clauses = ancestors(node).filter(({ type }) => type === "CallExpression");
  const tests = [...roots, ...clauses.slice(0, 2)].map((root) =>
    root.type === "TryStatement" ? (root.handler ?? root) : root,
  );
  for (const name of descendants(tests)) {
    if (name.type === "Identifier" || name.type === "MemberExpression")
      named.addClass(file, name, false);
  }
}

/** Which logger a call writes to, and how that is set up. */
function addLogger(named: NamedCode, file: SourceFile, node: Node): void {
  const call = ancestors(node).find((each) => each.type === "CallExpression");
  if (!call) return;
  const { root } = dottedName(call.callee);
  const setUp = definitionOf(file, root);
  named.addBinding(file, root);
  if (setUp?.node.type === "CallExpression") named.lines.push(linesOf(setUp.file, setUp.node));
}

function addNamesOf(named: NamedCode, file: SourceFile, node: Node, rule: string): void {
  // A report on `items.filter(check)` or `runCatching(block)` stands on the name alone.
  const value = callOfName(node) ?? node;
  switch (rule.replace("catchwise/", "")) {
    case "no-bypassed-catch":
    case "no-missing-await":
      named.addValue(file, value, "promise");
      return named.addPromisesIn(file, [value]);
    case "no-ignored-result":
    case "no-lost-cause":
      return named.addValue(file, value, "body");
    case "no-lost-details":
      return addLogger(named, file, node);
    case "no-shadowed-catch":
      return addClassesIn(named, file, node);
    case "no-masked-error":
    case "no-swallowed-assertion":
    case "no-swallowed-error":
    case "no-unmatched-error":
      return addHandlerNames(named, file, node);
  }
}

/** A head matters where it may have become `async`, or holds the call that takes a callback. */
function partsOfFunction(file: SourceFile, node: Node, rule: string): Lines[] {
  const owner = enclosingFunction(node);
  // `expect.assertions(1)` or `fail()` may have guarded the test from outside its `try`.
  if (owner && rule.endsWith("/no-swallowed-assertion"))
    return [{ ...linesOf(file, owner), removing: /assertions|\b(?:fail|plan|throw)\b/i }];
  const matters =
    rule.endsWith("/no-bypassed-catch") ||
    (rule.endsWith("/no-missing-await") && owner?.parent.type === "CallExpression");
  return owner && matters ? [linesOfHead(file, owner)] : [];
}

export function reachOf(file: SourceFile, finding: Finding): Reach {
  const { rule, message, callPath = [] } = finding;
  const [start, end] = [offsetAt(file, finding.start), offsetAt(file, finding.end)];
  const first = nodeAt(file, start);
  const node = [first, ...ancestors(first)].find(({ range }) => range[1] >= end) ?? first;
  const named = new NamedCode();
  for (const step of callPath) addStep(named, file, node, step);
  unlessTooDeep(() => addNamesOf(named, file, node, rule));
  return [
    linesBetween(file, start, end),
    ...(ABOUT_A_VALUE.test(rule) ? statementAround(file, node) : siteAround(file, node)),
    ...sitesNamedIn(file, message),
    ...partsOfFunction(file, node, rule),
    ...named.lines,
  ];
}

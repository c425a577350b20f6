import { handlersIn, type Handler } from "../../../src/analysis/handlers/handlers.ts";
import {
  ancestors,
  contains,
  descendants,
  isFunction,
  type Node,
} from "../../../src/syntax/ast.ts";
import { endOfChain, isLink } from "../../../src/syntax/promise-chains.ts";
import type { SourceFile } from "../../../src/syntax/source-file.ts";
import { linesBetween, linesOf, linesOfDefinition, type Lines } from "./lines.ts";

function isStatement({ type }: Node): boolean {
  return /(?:Statement|Declaration|Definition)$/.test(type);
}

/** The statement around a node, less the other code inside it: of `if (a()) { … }`, only the head. */
export function statementAround(file: SourceFile, node: Node): Lines[] {
  const around = [node, ...ancestors(node)].find(
    (each) => isStatement(each) && each.type !== "BlockStatement",
  );
  if (!around) return [];
  const isOtherCode = (each: Node): boolean =>
    (isStatement(each) || each.type === "SwitchCase") && !contains(each, node);
  const gaps = descendants([around], isOtherCode).filter(isOtherCode);
  const starts = [around.range[0], ...gaps.map(({ range }) => range[1])];
  return starts.flatMap((start, index) => {
    const end = gaps[index]?.range[0] ?? around.range[1];
    const text = file.text.slice(start, end);
    const skipped = text.length - text.trimStart().length;
    return text.trim() ? linesBetween(file, start + skipped, start + text.trimEnd().length) : [];
  });
}

/** The handlers that run a node, or whose head it is. Several may share one function. */
export function handlersAround(file: SourceFile, node: Node): Handler[] {
  const around = [node, ...ancestors(node)];
  const holding = (part: Node): Handler[] =>
    handlersIn(file).filter((handler) =>
      [handler.owner, handler.kind !== "catch" && handler.callback].includes(part),
    );
  return around.map(holding).find(({ length }) => length > 0) ?? [];
}

/** A handler with all that it guards: a `try` statement, a promise chain, or a call of the library. */
export function guardedBy({ kind, node }: Handler): Node {
  const isArgument = kind === "clause" && node.parent.type === "CallExpression";
  return kind === "catch" || isArgument ? node.parent : endOfChain(node);
}

/** The nearest `try` statement or promise chain around a node, or else its statement. */
export function siteAround(file: SourceFile, node: Node): Lines[] {
  const handlers = handlersAround(file, node);
  const owner = handlers[0]?.owner;
  let isInCallback = false;
  for (const part of [node, ...ancestors(node)]) {
    if (part === owner) break;
    if (part.type === "TryStatement" && !isInCallback) return [linesOf(file, part)];
    if (part.type === "CallExpression" && isLink(part)) return [linesOf(file, endOfChain(part))];
    isInCallback ||= isFunction(part);
  }
  if (handlers.length === 0) return statementAround(file, node);
  return [
    ...handlers.map((handler) => linesOf(file, guardedBy(handler))),
    ...(owner ? [linesOfDefinition(file, owner)] : []),
  ];
}

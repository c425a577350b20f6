import type { TSESTree } from "@typescript-eslint/utils";
import {
  libraryCallsIn,
  mayUseLibrary,
  resultMethodCallsIn,
  type LibraryCall,
} from "../../libraries/catchwise/calls.ts";
import { calleeName, callOfName, unwrap, type FunctionNode, type Node } from "../../syntax/ast.ts";
import { functionOf } from "../../syntax/bindings.ts";
import { nodesMatching, oncePerFile, type SourceFile } from "../../syntax/source-file.ts";
import { isSchemaFallback } from "./schemas.ts";

interface CatchHandler {
  readonly kind: "catch";
  readonly node: TSESTree.CatchClause;
  readonly owner: TSESTree.CatchClause;
}

interface FunctionHandler {
  /** `callback` is a promise's, `clause` the library's. */
  readonly kind: "callback" | "clause";
  /** `catch`, `then`, `on`, `otherwise`, or a Result's method. */
  readonly name: string;
  readonly node: TSESTree.CallExpression;
  /** The argument as written: a function, or a name for one. */
  readonly callback: Node;
  /** The function itself, where this file holds it. Several handlers may share one. */
  readonly owner: FunctionNode | undefined;
  /** Present where the handler takes only some errors. */
  readonly matcher: Node | undefined;
}

export type Handler = CatchHandler | FunctionHandler;

/** Which argument handles the error. */
const PROMISE_CALLBACKS = new Map([
  ["catch", 0],
  ["then", 1],
]);
const CLAUSE_CALLBACKS = new Map([
  ["on", 1],
  ["otherwise", 0],
  ["onException", 1],
  ["onExceptionCatching", 1],
  ["onFailure", 0],
  ["getOrElse", 0],
  ["recover", 0],
  ["recoverCatching", 0],
  ["fold", 1],
]);

function functionHandler(
  file: SourceFile,
  kind: FunctionHandler["kind"],
  { name, node }: LibraryCall,
): FunctionHandler[] {
  const index = (kind === "callback" ? PROMISE_CALLBACKS : CLAUSE_CALLBACKS).get(name);
  const callback = index === undefined ? undefined : node.arguments[index];
  if (!callback || callback.type === "SpreadElement") return [];
  const matcher =
    kind === "clause" && index === 1 && name !== "fold" ? node.arguments[0] : undefined;
  return [{ kind, name, node, callback, owner: functionOf(file, callback), matcher }];
}

function nativeHandlerAt(file: SourceFile, node: Node): Handler[] {
  if (node.type === "CatchClause") return [{ kind: "catch", node, owner: node }];
  if (node.type !== "CallExpression" || unwrap(node.callee).type !== "MemberExpression") return [];
  const name = calleeName(node) ?? "";
  // Bluebird's `.catch(Class, fn)` and the like mean something else.
  if (name === "catch" && (node.arguments.length !== 1 || isSchemaFallback(file, node))) return [];
  return functionHandler(file, "callback", { name, node });
}

function startOf(handler: Handler): number {
  return (handler.kind === "catch" ? handler.node : handler.callback).range[0];
}

function bySourceOrder(first: Handler, second: Handler): number {
  return startOf(first) - startOf(second);
}

/** `then` where it can be a property: after a dot, a quote, or whatever may end a comment. */
const MAY_BE_THEN = /\bthen\b(?<=(?:[."'`\r\n\u2028\u2029]|\*\/)\s*then)/;

/** Every `new` of a `Promise`, and any other `new` that a comment or a parenthesis follows. */
export const MAY_MAKE_PROMISE = /\bnew(?=\s*(?:Promise\b|[/(]))/g;

/** `using` before a name and its `=`, type or `of`, or before a comment. */
export const MAY_DECLARE_RESOURCE = /\busing(?=\s*\/\*|\s+[^\s=:/]+\s*(?:[=:/]|\sof\b))/g;

/** Most files have no handler, resource, class test or library call. `check` asks this before it parses. */
export const mayHandleErrors = oncePerFile(
  (file) =>
    ["catch", "instanceof", "finally"].some((word) => file.text.includes(word)) ||
    (file.text.includes("Promise") && file.text.search(MAY_MAKE_PROMISE) !== -1) ||
    (file.text.includes("then") && MAY_BE_THEN.test(file.text)) ||
    (file.text.includes("using") && file.text.search(MAY_DECLARE_RESOURCE) !== -1) ||
    mayUseLibrary(file),
);

/** Every catch clause and rejection callback of a file, in source order. */
export const nativeHandlersIn = oncePerFile((file): readonly Handler[] => {
  const found = new Set(
    nodesMatching(file, /\b(?:catch|then)\b/g).map((node) => callOfName(node) ?? node),
  );
  return [...found].flatMap((node) => nativeHandlerAt(file, node)).sort(bySourceOrder);
});

/** The same, with the library's clauses. */
export const handlersIn = oncePerFile((file): readonly Handler[] =>
  [
    ...nativeHandlersIn(file),
    ...[...libraryCallsIn(file), ...resultMethodCallsIn(file)].flatMap((call) =>
      functionHandler(file, "clause", call),
    ),
  ].sort(bySourceOrder),
);

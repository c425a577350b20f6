import { childKeys, contains, isFunction, isNode, unwrap, type Node } from "../../syntax/ast.ts";
import { lookUp } from "../../syntax/bindings.ts";
import type { CaughtError } from "../../syntax/caught-error.ts";
import type { Variable } from "../../syntax/scopes/model.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { jsxContentOf } from "./jsx-content.ts";

export interface Ignoring {
  /** Takes all names of this error as one. */
  readonly error?: CaughtError | undefined;
  /** Takes all string texts as equal. */
  readonly strings?: boolean;
}

/** The fields that say how a node is written or where it stands, and not what it means. */
const LAYOUT = new Set(["type", "name", "raw", "shorthand", "expression", "directive"]);

/** Every other word and flag of a node, such as `operator` or `optional`, each under its name. */
function traitsOf(node: Node): string {
  return Object.entries(node)
    .filter(([key, value]) => (value === true || typeof value === "string") && !LAYOUT.has(key))
    .map(([key, value]) => `${key}=${String(value)}`)
    .sort()
    .join(" ");
}

/** `const retry = () => …` gives the function its name. */
function lendsName(declarator: Node): boolean {
  const value =
    declarator.type === "VariableDeclarator" && declarator.init && unwrap(declarator.init);
  return !!value && (isFunction(value) || value.type === "ClassExpression");
}

/** Whether a variable surely holds the same value as the error's own binding. */
function isSameError(error: CaughtError | undefined, variable: Variable): boolean {
  const index = error?.variables.indexOf(variable) ?? -1;
  const isVar = variable.defs.some(
    ({ parent }) => parent?.type === "VariableDeclaration" && parent.kind === "var",
  );
  return index === 0 || (index > 0 && !error?.isReassigned && !isVar);
}

/** `a.name`, `{ name: … }` and labels are names, not variables. */
function holdsPlainName(node: Node, key: string): boolean {
  const isComputed = "computed" in node && node.computed;
  return key === "label" || ((key === "property" || key === "key") && !isComputed);
}

/** `<Retry />` and `<error.View />` read a variable; `<div />` and attributes do not. */
function namesComponent(node: Node & { name: string }): boolean {
  const { parent } = node;
  if (parent?.type === "JSXMemberExpression") return parent.object === node;
  return parent?.type !== "JSXAttribute" && !/^[a-z]/.test(node.name);
}

function partOf(node: Node, key: string): unknown {
  const isJsx = node.type === "JSXElement" || node.type === "JSXFragment";
  return isJsx && key === "children" ? jsxContentOf(node) : node[key as keyof Node];
}

/** A text that is equal for code that is equal apart from layout, comments and local names. */
export function fingerprint(
  file: SourceFile,
  nodes: readonly Node[],
  ignoring: Ignoring = {},
): string {
  const locals: Variable[] = [];

  function nameOf(node: Node & { name: string }): string {
    const variable = lookUp(file, node.name, node);
    if (!variable) return node.name;
    if (isSameError(ignoring.error, variable)) return "<error>";
    // A `var` outlives the nodes, and a function or class shows its name.
    const isLocal = variable.defs.every(
      ({ type, name, parent, node: declarator }) =>
        (type === "Parameter" ||
          type === "CatchClause" ||
          (type === "Variable" && parent.kind !== "var" && !lendsName(declarator))) &&
        nodes.some((root) => contains(root, name)),
    );
    if (!isLocal) return node.name;
    if (!locals.includes(variable)) locals.push(variable);
    return `<local ${locals.indexOf(variable)}>`;
  }

  function valueOf(node: Node): string {
    switch (node.type) {
      case "Identifier":
        return nameOf(node);
      case "JSXIdentifier":
        return namesComponent(node) ? nameOf(node) : node.name;
      case "PrivateIdentifier":
        return node.name;
      case "Literal":
        if ("regex" in node)
          return `/${node.regex.pattern}/${[...node.regex.flags].sort().join("")}`;
        if (typeof node.value !== "string") return `${typeof node.value} ${String(node.value)}`;
        return ignoring.strings ? "<string>" : JSON.stringify(node.value);
      case "TemplateElement":
        return ignoring.strings ? "<string>" : JSON.stringify(node.value.raw);
      default:
        return traitsOf(node);
    }
  }

  function print(value: unknown, isPlainName: boolean): string {
    if (Array.isArray(value)) {
      const items = value.filter((item) => !isNode(item) || item.type !== "EmptyStatement");
      return `[${items.map((item) => print(item, false)).join()}]`;
    }
    if (!isNode(value)) return typeof value === "string" ? JSON.stringify(value) : "_";
    // `{ name: … }` is `{ "name": … }`.
    if (isPlainName && value.type === "Identifier") return JSON.stringify(value.name);
    if (isPlainName && value.type === "Literal") return JSON.stringify(String(value.value));
    const children = childKeys(value).map((key) =>
      print(partOf(value, key), holdsPlainName(value, key)),
    );
    return `${value.type}:${valueOf(value)}(${children.join()})`;
  }

  return print(nodes, false);
}

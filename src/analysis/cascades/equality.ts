import { childKeys, contains, isFunction, isNode, unwrap, type Node } from "../../syntax/ast.ts";
import { lookUp } from "../../syntax/bindings.ts";
import type { CaughtError } from "../../syntax/caught-error.ts";
import type { Variable } from "../../syntax/scopes/model.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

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

  function valueOf(node: Node, isPlainName: boolean): string {
    switch (node.type) {
      case "Identifier":
        return isPlainName ? node.name : nameOf(node);
      case "JSXIdentifier":
        return namesComponent(node) ? nameOf(node) : node.name;
      case "PrivateIdentifier":
        return node.name;
      case "Literal":
        if (typeof node.value !== "string") return node.raw;
        return ignoring.strings ? "<string>" : JSON.stringify(node.value);
      case "TemplateElement":
        return ignoring.strings ? "<string>" : JSON.stringify(node.value.raw);
      case "JSXText":
        return JSON.stringify(node.raw);
      default:
        return traitsOf(node);
    }
  }

  function print(value: unknown, isPlainName: boolean): string {
    if (Array.isArray(value)) return `[${value.map((item) => print(item, false)).join()}]`;
    if (!isNode(value)) return "_";
    const children = childKeys(value).map((key) =>
      print(value[key as keyof Node], holdsPlainName(value, key)),
    );
    return `${value.type}:${valueOf(value, isPlainName)}(${children.join()})`;
  }

  return print(nodes, false);
}

import { childKeys, contains, isNode, type Node } from "../../syntax/ast.ts";
import { variableOf, type Variable } from "../../syntax/bindings.ts";
import type { CaughtError } from "../handlers/caught-error.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

export interface Ignoring {
  /** Takes all names of this error as one. */
  readonly error?: CaughtError | undefined;
  /** Takes all string texts as equal. */
  readonly strings?: boolean;
}

/** The fields, other than children, that tell two nodes of one type apart. */
const TRAITS = [
  "operator",
  "kind",
  "computed",
  "optional",
  "async",
  "generator",
  "await",
  "delegate",
  "prefix",
  "static",
  "readonly",
  "selfClosing",
];

/** `a.name`, `{ name: … }` and labels are names, not variables. */
function holdsPlainName(node: Node, key: string): boolean {
  const isComputed = "computed" in node && node.computed;
  return key === "label" || ((key === "property" || key === "key") && !isComputed);
}

/** A text that is equal for code that is equal apart from layout, comments and local names. */
export function fingerprint(
  file: SourceFile,
  nodes: readonly Node[],
  ignoring: Ignoring = {},
): string {
  const locals: Variable[] = [];

  function nameOf(node: Node & { name: string }): string {
    const variable = variableOf(file, node);
    if (!variable) return node.name;
    if (ignoring.error?.variables.includes(variable)) return "<error>";
    // A `var` outlives the nodes, and a function or class shows its name.
    const isLocal = variable.defs.every(
      ({ type, name, parent }) =>
        (type === "Parameter" ||
          type === "CatchClause" ||
          (type === "Variable" && parent.kind !== "var")) &&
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
      case "PrivateIdentifier":
      case "JSXIdentifier":
        return node.name;
      case "Literal":
        if (typeof node.value !== "string") return node.raw;
        return ignoring.strings ? "<string>" : JSON.stringify(node.value);
      case "TemplateElement":
        return ignoring.strings ? "<string>" : JSON.stringify(node.value.raw);
      case "JSXText":
        return JSON.stringify(node.raw);
      default:
        return TRAITS.map((trait) => String(node[trait as keyof Node] || "")).join("");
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

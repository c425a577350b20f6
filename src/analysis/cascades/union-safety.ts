import type { TSESTree } from "@typescript-eslint/utils";
import { declarationOf } from "../../graph/resolver.ts";
import {
  contains,
  descendants,
  dottedName,
  isFunction,
  propertyName,
  unwrap,
  type Node,
} from "../../syntax/ast.ts";
import { variableOf } from "../../syntax/bindings.ts";
import { errorOf, type CaughtError } from "../../syntax/caught-error.ts";
import { oncePerNode, type SourceFile } from "../../syntax/source-file.ts";

/** What every error has, with one type. */
const COMMON_PROPERTIES = new Set(["message", "stack"]);

/** The built-ins that are known to have no overloads which a union could fall between. */
const TAKES_ANYTHING = /^(?:\w*Error|String|Number|Boolean|JSON\.stringify|Promise\.reject)$/;

/** Whether a function that takes each of two types also takes their union: no overloads, no generics. */
function takesUnions(file: SourceFile, callee: Node): boolean {
  const { types } = file;
  if (types) {
    const type = types.getTypeAtLocation(callee);
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    if (signatures.length > 0) return signatures.length === 1 && !signatures[0]?.typeParameters;
  }
  const { root, names } = dottedName(callee);
  if (root.type === "Identifier" && !variableOf(file, root)) {
    const isBuiltIn = root.name in globalThis || /^[A-Z]/.test(root.name);
    return !isBuiltIn || TAKES_ANYTHING.test([root.name, ...names].join("."));
  }
  return declarationOf(file, callee)?.isPlain === true;
}

function isConsoleCall({ callee }: TSESTree.CallExpression | TSESTree.NewExpression): boolean {
  const { root, names } = dottedName(callee);
  return root.type === "Identifier" && root.name === "console" && names.length === 1;
}

/** Whether an expression still compiles when its type becomes the union of two that did. */
function toleratesUnion(file: SourceFile, node: Node): boolean {
  const { parent } = node;
  switch (parent?.type) {
    case "ExpressionStatement":
    case "IfStatement":
    case "ThrowStatement":
    case "UnaryExpression":
      return true;
    case "TemplateLiteral":
      return parent.parent.type !== "TaggedTemplateExpression";
    case "ReturnStatement":
    case "ArrowFunctionExpression":
      // `{ kind: A | B }` is not always assignable where `{ kind: A } | { kind: B }` is.
      return node.type !== "ObjectExpression";
    case "ChainExpression":
    case "AwaitExpression":
      return toleratesUnion(file, parent);
    case "MemberExpression": {
      if (parent.object !== node || parent.computed) return false;
      return COMMON_PROPERTIES.has(propertyName(parent) ?? "") || toleratesUnion(file, parent);
    }
    case "Property":
      // `new Error("…", { cause: error })`
      return propertyName(parent) === "cause" && parent.parent.parent.type === "NewExpression";
    case "CallExpression":
    case "NewExpression":
      return parent.callee !== node && (isConsoleCall(parent) || takesUnions(file, parent.callee));
    default:
      return false;
  }
}

const usesOf = oncePerNode((_file, error: CaughtError) => new Set(error.uses));

/** The uses of the error in a few nodes, at a cost that does not grow with the rest of the handler. */
export function usesAmong(file: SourceFile, error: CaughtError, nodes: readonly Node[]): Node[] {
  return descendants(nodes).filter((node) => usesOf(file, error).has(node));
}

/** Whether a body that compiled for each of two classes is sure to compile for both at once. */
export function bodyToleratesUnion(
  file: SourceFile,
  error: CaughtError,
  body: readonly Node[],
): boolean {
  const aliases = error.variables.slice(1).flatMap(({ identifiers }) => identifiers);
  const isInBody = (node: Node): boolean => body.some((part) => contains(part, node));
  return (
    !aliases.some(isInBody) &&
    usesAmong(file, error, body).every((use) => toleratesUnion(file, use))
  );
}

/** The same for a clause's handler. */
export function handlerToleratesUnion(file: SourceFile, written: Node): boolean {
  const callback = unwrap(written);
  if (!isFunction(callback)) return takesUnions(file, callback);
  if (callback.params.length === 0) return true;
  const error = errorOf(file, callback);
  return error !== undefined && bodyToleratesUnion(file, error, [callback.body]);
}

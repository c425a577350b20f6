import type { TSESTree } from "@typescript-eslint/utils";
import {
  calleeName,
  dottedName,
  propertyName,
  unwrap,
  type FunctionNode,
  type Node,
} from "../../syntax/ast.ts";
import { functionOf, variableOf, type Variable } from "../../syntax/bindings.ts";
import { returnsIn } from "../../syntax/flow.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

/** What the file alone proves about a value. `plain` is any other value that is no promise. */
export type ValueKind = "string" | "number" | "boolean" | "plain" | "unknown";

/** Bounds the names and calls that are followed, which may form a cycle. */
interface Budget {
  steps: number;
}

const KEYWORD_KINDS = new Map<string, ValueKind>([
  ["TSStringKeyword", "string"],
  ["TSNumberKeyword", "number"],
  ["TSBooleanKeyword", "boolean"],
  ["TSArrayType", "plain"],
  ["TSBigIntKeyword", "plain"],
  ["TSLiteralType", "plain"],
  ["TSNullKeyword", "plain"],
  ["TSTupleType", "plain"],
  ["TSUndefinedKeyword", "plain"],
]);

const GLOBAL_CALL_KINDS = new Map<string, ValueKind>([
  ["String", "string"],
  ["JSON.stringify", "string"],
  ["Number", "number"],
  ["parseInt", "number"],
  ["parseFloat", "number"],
  ["Date.now", "number"],
  ["Boolean", "boolean"],
  ["Array.isArray", "boolean"],
  ["Array.from", "plain"],
  ["Buffer.concat", "plain"],
  ["Buffer.from", "plain"],
  ["JSON.parse", "plain"],
  ["Object.entries", "plain"],
  ["Object.keys", "plain"],
  ["Object.values", "plain"],
  ["Response.json", "plain"],
]);

const PLAIN_CONSTRUCTORS = /^(?:Array|Date|Map|RegExp|Response|Set|URL|Uint8Array)$/;
const BOOLEAN_OPERATORS = /^(?:[!=]==?|[<>]=?|in|instanceof|!|delete)$/;

function commonKind(kinds: readonly ValueKind[]): ValueKind {
  if (kinds.includes("unknown")) return "unknown";
  return new Set(kinds).size === 1 && kinds[0] ? kinds[0] : "plain";
}

export function kindOfType(type: TSESTree.TypeNode): ValueKind {
  if (type.type === "TSUnionType") return commonKind(type.types.map(kindOfType));
  return KEYWORD_KINDS.get(type.type) ?? "unknown";
}

function globalName(file: SourceFile, callee: Node): string {
  const { root, names } = dottedName(callee);
  return root.type === "Identifier" && !variableOf(file, root)
    ? [root.name, ...names].join(".")
    : "";
}

function kindOfVariable(file: SourceFile, variable: Variable, budget: Budget): ValueKind {
  const type = variable.identifiers[0]?.typeAnnotation?.typeAnnotation;
  if (type && kindOfType(type) !== "unknown") return kindOfType(type);
  const [definition, ...others] = variable.defs;
  if (definition?.type !== "Variable" || others.length > 0 || definition.parent.declare) {
    return "unknown";
  }
  const mayGainThen = variable.references.some(
    ({ identifier: { parent } }) =>
      parent.type === "MemberExpression" && propertyName(parent) === "then",
  );
  if (mayGainThen) return "unknown";
  const writes = variable.references.filter((reference) => reference.isWrite());
  return commonKind(
    writes.map(({ identifier: { parent }, writeExpr }) => {
      const isWhole =
        (parent.type === "VariableDeclarator" && parent.init === writeExpr) ||
        parent.type === "AssignmentExpression";
      if (isWhole && writeExpr) return kindOf(file, writeExpr, budget);
      return parent.type === "UpdateExpression" ? "number" : "unknown";
    }),
  );
}

function kindOfResult(file: SourceFile, callee: FunctionNode, budget: Budget): ValueKind {
  if (callee.async || callee.generator) return callee.generator ? "plain" : "unknown";
  if (callee.returnType) return kindOfType(callee.returnType.typeAnnotation);
  return commonKind(returnedValues(callee).map((value) => kindOf(file, value, budget)));
}

function kindOfCall(file: SourceFile, call: TSESTree.CallExpression, budget: Budget): ValueKind {
  const local = functionOf(file, call.callee);
  if (local) return kindOfResult(file, local, budget);
  const variable = variableOf(file, call.callee);
  const declared = variable?.defs.length === 1 ? variable.defs[0]?.node : undefined;
  if (declared?.type === "TSDeclareFunction" && declared.returnType) {
    return kindOfType(declared.returnType.typeAnnotation);
  }
  const name = globalName(file, call.callee);
  // A reviver can give anything.
  if (name === "JSON.parse" && call.arguments.length > 1) return "unknown";
  return GLOBAL_CALL_KINDS.get(name) ?? "unknown";
}

function kindOfExpression(file: SourceFile, node: Node, budget: Budget): ValueKind {
  switch (node.type) {
    case "Literal": {
      const kind = typeof node.value;
      return kind === "string" || kind === "number" || kind === "boolean" ? kind : "plain";
    }
    case "TemplateLiteral":
      return "string";
    case "UnaryExpression":
      return BOOLEAN_OPERATORS.test(node.operator) ? "boolean" : "plain";
    case "BinaryExpression":
      if (BOOLEAN_OPERATORS.test(node.operator)) return "boolean";
      return node.operator === "+" &&
        [node.left, node.right].some((side) => kindOf(file, side, budget) === "string")
        ? "string"
        : "plain";
    case "ArrayExpression":
    case "ArrowFunctionExpression":
    case "AwaitExpression":
    case "FunctionExpression":
    case "JSXElement":
    case "JSXFragment":
    case "UpdateExpression":
      return "plain";
    case "ObjectExpression":
      return node.properties.every((property) =>
        property.type === "SpreadElement"
          ? kindOf(file, property.argument, budget) !== "unknown"
          : !property.computed && !["then", "__proto__"].includes(propertyName(property) ?? ""),
      )
        ? "plain"
        : "unknown";
    case "ConditionalExpression":
      return commonKind(
        [node.consequent, node.alternate].map((side) => kindOf(file, side, budget)),
      );
    case "LogicalExpression":
      // What `&&` gives from its left is falsy.
      return commonKind([
        node.operator === "&&" ? "plain" : kindOf(file, node.left, budget),
        kindOf(file, node.right, budget),
      ]);
    case "NewExpression":
      return PLAIN_CONSTRUCTORS.test(globalName(file, node.callee)) ||
        calleeName(node)?.endsWith("Error")
        ? "plain"
        : "unknown";
    case "CallExpression":
      return kindOfCall(file, node, budget);
    case "Identifier": {
      const variable = variableOf(file, node);
      if (variable) return kindOfVariable(file, variable, budget);
      return ["undefined", "NaN", "Infinity"].includes(node.name) ? "plain" : "unknown";
    }
    default:
      return "unknown";
  }
}

export function kindOf(file: SourceFile, node: Node, budget: Budget = { steps: 200 }): ValueKind {
  budget.steps -= 1;
  return budget.steps < 0 ? "unknown" : kindOfExpression(file, unwrap(node), budget);
}

export function returnedValues(owner: FunctionNode): Node[] {
  if (owner.body.type !== "BlockStatement") return [owner.body];
  return returnsIn([owner.body]).flatMap(({ argument }) => argument ?? []);
}

/** A string, number or boolean as written, which TypeScript gives a literal type. */
export function isPrimitiveLiteral(node: Node): boolean {
  if (node.type === "UnaryExpression")
    return node.operator === "-" && node.argument.type === "Literal";
  if (node.type === "TemplateLiteral") return node.expressions.length === 0;
  return node.type === "Literal" && ["string", "number", "boolean"].includes(typeof node.value);
}

/** The expressions among which `?:`, `??`, `||` and `await` choose. */
export function alternativesOf(node: Node): Node[] {
  if (node.type === "AwaitExpression") return alternativesOf(node.argument);
  if (node.type === "LogicalExpression") return [node.left, node.right].flatMap(alternativesOf);
  if (node.type !== "ConditionalExpression") return [node];
  return [node.consequent, node.alternate].flatMap(alternativesOf);
}

import type { TSESTree } from "@typescript-eslint/utils";
import { namesInCallChain } from "../analysis/handlers/reactions.ts";
import { functionCalledBy } from "../graph/callees.ts";
import { definitionOfCallee, syntaxOfEntity, type Definition } from "../graph/definitions.ts";
import { frameworkValueOf } from "../graph/known-values.ts";
import { followBehaviour, valueOfNode } from "../graph/resolver.ts";
import { PREDICATE, RESPONSE } from "../libraries/conventions.ts";
import {
  DATA_FIELD,
  GIVES_BOOLEAN,
  GIVES_DATA,
  RESPONSE_METHOD,
} from "../libraries/rewrite-conventions.ts";
import { returnTypeOf } from "../project/summary/signatures.ts";
import {
  calleeName,
  dottedName,
  isFunction,
  propertyName,
  receiverOf,
  unwrap,
  type Node,
} from "../syntax/ast.ts";
import { constantValue, lookUp, platformNameOf, variableOf } from "../syntax/bindings.ts";
import type { Variable } from "../syntax/scopes/model.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { returnedValues } from "../syntax/values.ts";

/** What the code proves about a value. `plain` is any other value that is no promise. */
export type ValueKind = "string" | "number" | "boolean" | "plain" | "unknown";

/** Bounds the names and calls that are followed, which may form a cycle. */
interface Budget {
  steps: number;
}

const KEYWORD_KINDS = new Map<string, ValueKind>([
  ["TSStringKeyword", "string"],
  ["TSNumberKeyword", "number"],
  ["TSBooleanKeyword", "boolean"],
  ["TSTypePredicate", "boolean"],
  ["TSArrayType", "plain"],
  ["TSBigIntKeyword", "plain"],
  ["TSLiteralType", "plain"],
  ["TSNeverKeyword", "plain"],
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
  ["Response.redirect", "plain"],
  ["next/server.NextResponse.json", "plain"],
  ["next/server.NextResponse.redirect", "plain"],
]);

const PLAIN_CONSTRUCTORS = /^(?:Array|Date|Map|RegExp|Response|Set|URL|Uint8Array)$/;
const BOOLEAN_OPERATORS = /^(?:[!=]==?|[<>]=?|in|instanceof|!|delete)$/;

function commonKind(kinds: readonly ValueKind[]): ValueKind {
  if (kinds.includes("unknown")) return "unknown";
  return new Set(kinds).size === 1 && kinds[0] ? kinds[0] : "plain";
}

export function kindOfType(type: Node): ValueKind {
  if (type.type === "TSUnionType") return commonKind(type.types.map(kindOfType));
  return KEYWORD_KINDS.get(type.type) ?? "unknown";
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

function kindOfResult({ file, node }: Definition, budget: Budget): ValueKind {
  const type = returnTypeOf(node);
  const declared = type ? kindOfType(type) : "unknown";
  if (declared !== "unknown" || !isFunction(node)) return declared;
  if (node.async || node.generator) return node.generator ? "plain" : "unknown";
  const kind = commonKind(returnedValues(node).map((value) => kindOf(file, value, budget)));
  return type && kind !== "unknown" ? "plain" : kind;
}

/** `res.status(404).json(body)`. Without a body, `json` reads a fetched response. */
export function sendsResponse(file: SourceFile, call: TSESTree.CallExpression): boolean {
  const [first = "", ...methods] = namesInCallChain(call.callee);
  return (
    RESPONSE.test(first) &&
    lookUp(file, first, call)?.defs[0]?.type === "Parameter" &&
    methods.length > 0 &&
    methods.every((name) => RESPONSE_METHOD.test(name)) &&
    (methods.join() !== "json" || call.arguments.length > 0)
  );
}

function kindOfCall(file: SourceFile, call: TSESTree.CallExpression, budget: Budget): ValueKind {
  const name = platformNameOf(file, call.callee);
  // A reviver can give anything.
  if (name === "JSON.parse" && call.arguments.length > 1) return "unknown";
  const known = GLOBAL_CALL_KINDS.get(name);
  if (known) return known;
  if (sendsResponse(file, call) || frameworkValueOf(file, call)) return "plain";
  const callee = definitionOfCallee(file, call.callee);
  if (callee) return kindOfResult(callee, budget);
  const receiver = receiverOf(call);
  const method = (receiver && calleeName(call)) ?? "";
  const owner = receiver && constantValue(file, receiver);
  const isPattern = owner && "regex" in owner && method === "test";
  const isCollection =
    owner?.type === "NewExpression" && /^(?:Set|Map)$/.test(platformNameOf(file, owner.callee));
  if (GIVES_BOOLEAN.test(method) || isPattern || (isCollection && method === "has"))
    return "boolean";
  return GIVES_DATA.test(method) ? "plain" : "unknown";
}

const KINDS_OF_INSTANCES = new Map<string, ValueKind>([
  ["Array.prototype", "plain"],
  ["Boolean.prototype", "boolean"],
  ["Number.prototype", "number"],
  ["String.prototype", "string"],
]);

/** By the type that is declared for a member, or by the object literal in which it stands. */
function kindOfResolved(file: SourceFile, node: Node, budget: Budget): ValueKind {
  const found = followBehaviour(
    file,
    valueOfNode(file, node),
    ({ isPromise, place }) =>
      isPromise === true || /(?:Literal|(?:Binary|Call)Expression)$/.test(place?.type ?? ""),
  );
  if (found?.external?.module === "")
    return KINDS_OF_INSTANCES.get(found.external.name) ?? "unknown";
  // A field of an object that outlives the call may be given anything later.
  const isFresh = constantValue(file, dottedName(node).root).type === "AwaitExpression";
  const value = isFresh && !found?.isPromise ? syntaxOfEntity(file, found) : undefined;
  return value && !value.node.type.startsWith("TS")
    ? kindOf(value.file, value.node, budget)
    : "unknown";
}

function kindOfMember(file: SourceFile, node: Node, budget: Budget): ValueKind {
  const { root, names } = dottedName(node);
  const owner = constantValue(file, root);
  const call = owner.type === "AwaitExpression" ? unwrap(owner.argument) : owner;
  // JSON holds no promise at any depth.
  const isJson =
    call.type === "CallExpression" &&
    (call === owner
      ? platformNameOf(file, call.callee) === "JSON.parse"
      : calleeName(call) === "json");
  const kind = isJson ? "plain" : kindOfResolved(file, node, budget);
  return kind === "unknown" && DATA_FIELD.test(names.at(-1) ?? "") ? "plain" : kind;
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
      return PLAIN_CONSTRUCTORS.test(platformNameOf(file, node.callee)) ||
        calleeName(node)?.endsWith("Error")
        ? "plain"
        : "unknown";
    case "CallExpression":
      return kindOfCall(file, node, budget);
    case "MemberExpression":
      return kindOfMember(file, node, budget);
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

/** Whether calling a function surely gives no promise. One that is out of sight must read as a question. */
export function answersAtOnce(file: SourceFile, call: TSESTree.CallExpression): boolean {
  if (kindOf(file, call) !== "unknown") return true;
  return !functionCalledBy(file, call.callee) && PREDICATE.test(calleeName(call) ?? "");
}

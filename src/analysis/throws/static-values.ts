import type { TSESTree } from "@typescript-eslint/utils";
import { STATUS_FIELD, STATUS_TABLE } from "../../libraries/conventions.ts";
import { statusNamed } from "../../libraries/http-statuses.ts";
import { dottedName, propertyName, stringValue, type Node } from "../../syntax/ast.ts";
import { constantValue, variableOf, type Variable } from "../../syntax/bindings.ts";
import { textOf, type SourceFile } from "../../syntax/source-file.ts";

export interface Fields {
  readonly kind: "object";
  readonly fields: ReadonlyMap<string, Static>;
  /** Whether it has no other fields. */
  readonly isClosed: boolean;
}

/** What an expression gives, as far as its text tells. */
export type Static =
  | { readonly kind: "literal"; readonly value: string | number | boolean | undefined }
  /** A member of an enum, of which only the name is seen: `Code.NOT_FOUND`. */
  | { readonly kind: "label"; readonly name: string }
  | Fields
  | { readonly kind: "unknown" };

/** The values of a function's parameters in one call. */
export type Arguments = ReadonlyMap<Variable, Static>;

export const UNKNOWN: Static = { kind: "unknown" };
export const ABSENT: Static = { kind: "literal", value: undefined };

const MAX_DEPTH = 8;
const MAX_PARAMETERS = 16;

export function literal(value: string | number | boolean): Static {
  return { kind: "literal", value };
}

export function isAbsent(value: Static): boolean {
  return value.kind === "literal" && value.value === undefined;
}

export function fieldOf(owner: Static, name: string): Static {
  if (owner.kind !== "object") return isAbsent(owner) ? ABSENT : UNKNOWN;
  return owner.fields.get(name) ?? (owner.isClosed ? ABSENT : UNKNOWN);
}

/** Whether `===` holds, if that can be told. */
export function areEqual(first: Static, second: Static): boolean | undefined {
  if (first.kind === "literal" && second.kind === "literal") return first.value === second.value;
  if (first.kind === "label" && second.kind === "label") return first.name === second.name;
  const hasLabel = first.kind === "label" || second.kind === "label";
  return hasLabel && (isAbsent(first) || isAbsent(second)) ? false : undefined;
}

/** A number that can be an HTTP status. */
export function asStatus(value: Static | undefined): number | undefined {
  const number = value?.kind === "literal" ? value.value : undefined;
  return typeof number === "number" && number >= 200 && number < 600 ? number : undefined;
}

/** The status in `{ status: 404 }` and its like. */
export function statusIn(owner: Static | undefined): number | undefined {
  if (owner?.kind !== "object") return undefined;
  return [...owner.fields]
    .map(([name, value]) => (STATUS_FIELD.test(name) ? asStatus(value) : undefined))
    .find((status) => status !== undefined);
}

function labelOf(file: SourceFile, node: TSESTree.MemberExpression): Static {
  const name = propertyName(node) ?? "";
  if (!/^[A-Z]/.test(name) || dottedName(node).root.type !== "Identifier") return UNKNOWN;
  const status = STATUS_TABLE.test(textOf(file, node.object)) ? statusNamed(name) : undefined;
  return status === undefined ? { kind: "label", name } : literal(status);
}

export function staticValueOf(
  file: SourceFile,
  expression: Node,
  given?: Arguments,
  depth = 0,
): Static {
  if (depth > MAX_DEPTH) return UNKNOWN;
  const node = constantValue(file, expression);
  const valueOf = (part: Node): Static => staticValueOf(file, part, given, depth + 1);
  const text = stringValue(node);
  if (text !== undefined) return literal(text);
  switch (node.type) {
    case "Literal":
      return typeof node.value === "number" || typeof node.value === "boolean"
        ? literal(node.value)
        : UNKNOWN;
    case "Identifier": {
      const variable = variableOf(file, node);
      if (variable) return given?.get(variable) ?? UNKNOWN;
      return node.name === "undefined" ? ABSENT : UNKNOWN;
    }
    case "MemberExpression": {
      const value = fieldOf(valueOf(node.object), propertyName(node) ?? "");
      return value === UNKNOWN || node.computed ? labelOf(file, node) : value;
    }
    case "LogicalExpression": {
      const left = valueOf(node.left);
      if (node.operator === "&&") return UNKNOWN;
      return isAbsent(left) ? valueOf(node.right) : left;
    }
    case "ObjectExpression":
      return objectOf(node, valueOf);
    default:
      return UNKNOWN;
  }
}

function objectOf(node: TSESTree.ObjectExpression, valueOf: (part: Node) => Static): Fields {
  const fields = new Map<string, Static>();
  let isClosed = true;
  for (const property of node.properties) {
    if (property.type === "Property") {
      fields.set(propertyName(property) ?? "", valueOf(property.value));
      continue;
    }
    const spread = valueOf(property.argument);
    if (isAbsent(spread)) continue;
    // What is spread may overwrite any earlier field.
    if (spread.kind !== "object" || !spread.isClosed) {
      fields.clear();
      isClosed = false;
    }
    if (spread.kind === "object") for (const entry of spread.fields) fields.set(...entry);
  }
  return { kind: "object", fields, isClosed };
}

/** Gives each parameter its argument, or its default. */
export function bindArguments(
  file: SourceFile,
  parameters: readonly Node[],
  values: readonly Static[],
): Arguments {
  const given = new Map<Variable, Static>();

  function bind(pattern: Node, value: Static): void {
    if (pattern.type === "TSParameterProperty") bind(pattern.parameter, value);
    if (pattern.type === "AssignmentPattern") {
      bind(pattern.left, isAbsent(value) ? staticValueOf(file, pattern.right, given) : value);
    }
    for (const property of pattern.type === "ObjectPattern" ? pattern.properties : []) {
      if (property.type !== "Property") continue;
      bind(property.value, fieldOf(value, propertyName(property) ?? ""));
    }
    const variable = variableOf(file, pattern);
    if (variable) given.set(variable, value);
  }

  for (const [index, parameter] of parameters.entries()) bind(parameter, values[index] ?? ABSENT);
  return given;
}

/** The arguments of a call. After a spread, no position is known. */
export function argumentsOf(
  file: SourceFile,
  call: TSESTree.CallExpression | TSESTree.NewExpression,
  given?: Arguments,
): Static[] {
  return call.arguments.some(({ type }) => type === "SpreadElement")
    ? Array<Static>(MAX_PARAMETERS).fill(UNKNOWN)
    : call.arguments.map((argument) => staticValueOf(file, argument, given));
}

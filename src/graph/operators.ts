import { STATUS_TABLE } from "../libraries/conventions.ts";
import { statusNamed } from "../libraries/http-statuses.ts";
import { isKnownError } from "../libraries/known-error.ts";
import {
  areEqual,
  fieldOf,
  isAbsent,
  literal,
  NOT_STATIC,
  type Fields,
  type Static,
} from "../libraries/static-values.ts";

// JavaScript's operators, on values of which little may be known.

/** Set by `Error` itself, or by every object. */
const INHERITED = new Set(["message", "name", "stack", "cause", "constructor", "toString"]);

export function asStatic(truth: boolean | undefined): Static {
  return truth === undefined ? NOT_STATIC : literal(truth);
}

/** `undefined` is "cannot tell". */
export function truthOf(value: Static): boolean | undefined {
  if (value.kind === "literal") return Boolean(value.value);
  return value.kind === "object" ? true : undefined;
}

export function readField(owner: Static, name: string): Static {
  const isInherited = isKnownError(owner) && INHERITED.has(name) && !owner.fields.has(name);
  return isInherited ? NOT_STATIC : fieldOf(owner, name);
}

function isEqual(left: Static, right: Static): boolean | undefined {
  const isMixed =
    [left, right].some(({ kind }) => kind === "object") &&
    [left, right].some(({ kind }) => kind === "literal");
  return isMixed ? false : areEqual(left, right);
}

function isInOrder(operator: string, left: Static, right: Static): boolean | undefined {
  if (isAbsent(left) || isAbsent(right)) return false;
  if (left.kind !== "literal" || right.kind !== "literal") return undefined;
  const difference = Number(left.value) - Number(right.value);
  if (difference === 0) return operator.endsWith("=");
  return operator.startsWith("<") ? difference < 0 : difference > 0;
}

function hasField(name: Static, owner: Static): boolean | undefined {
  if (name.kind !== "literal" || owner.kind !== "object") return undefined;
  const key = String(name.value);
  return owner.fields.has(key) || (isAbsent(readField(owner, key)) ? false : undefined);
}

function negated(truth: boolean | undefined): boolean | undefined {
  return truth === undefined ? undefined : !truth;
}

/** The value of an operator that reads all its operands. */
export function applyOperator(
  operator: string,
  [left = NOT_STATIC, right = NOT_STATIC]: readonly Static[],
): Static {
  switch (operator) {
    case "!":
      return asStatic(negated(truthOf(left)));
    case "typeof":
      return left.kind === "object" ? literal("object") : NOT_STATIC;
    case "in":
      return asStatic(hasField(left, right));
    case "===":
    case "==":
      return asStatic(isEqual(left, right));
    case "!==":
    case "!=":
      return asStatic(negated(isEqual(left, right)));
    default:
      return /^[<>]/.test(operator) ? asStatic(isInOrder(operator, left, right)) : NOT_STATIC;
  }
}

/** An object literal. A part without a name is spread, and may overwrite any earlier field. */
export function objectOf(parts: readonly (readonly [string | undefined, Static])[]): Fields {
  const fields = new Map<string, Static>();
  let isClosed = true;
  for (const [name, value] of parts) {
    if (name !== undefined) fields.set(name, value);
    if (name !== undefined || isAbsent(value)) continue;
    if (value.kind !== "object" || !value.isClosed) {
      fields.clear();
      isClosed = false;
    }
    if (value.kind === "object") for (const entry of value.fields) fields.set(...entry);
  }
  return { kind: "object", fields, isClosed };
}

/** `Code.NOT_FOUND` is known by its name alone, and `HttpStatus.NOT_FOUND` by its number. */
export function labelOf(written: string): Static {
  const dot = written.lastIndexOf(".");
  const name = written.slice(dot + 1);
  if (dot === -1 || !/^[A-Z]/.test(name) || /^this\b|[([]/.test(written)) return NOT_STATIC;
  const status = STATUS_TABLE.test(written.slice(0, dot)) ? statusNamed(name) : undefined;
  return status === undefined ? { kind: "label", name } : literal(status);
}

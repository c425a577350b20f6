import { STATUS_FIELD } from "./conventions.ts";

export interface Fields {
  readonly kind: "object";
  readonly fields: ReadonlyMap<string, Static>;
  /** Whether it has no other fields. */
  readonly isClosed: boolean;
}

/** What an expression gives, as far as the code tells. */
export type Static =
  | { readonly kind: "literal"; readonly value: string | number | boolean | undefined }
  /** A member of an enum, of which only the name is seen: `Code.NOT_FOUND`. */
  | { readonly kind: "label"; readonly name: string }
  | Fields
  | { readonly kind: "unknown" };

export const NOT_STATIC: Static = { kind: "unknown" };
export const ABSENT: Static = { kind: "literal", value: undefined };

export function literal(value: string | number | boolean): Static {
  return { kind: "literal", value };
}

export function isAbsent(value: Static): boolean {
  return value.kind === "literal" && value.value === undefined;
}

export function fieldOf(owner: Static, name: string): Static {
  if (owner.kind !== "object") return isAbsent(owner) ? ABSENT : NOT_STATIC;
  return owner.fields.get(name) ?? (owner.isClosed ? ABSENT : NOT_STATIC);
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

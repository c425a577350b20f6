import { NOT_STATIC } from "../../libraries/static-values.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Call, Name, Term, Value } from "./model.ts";

export const UNKNOWN_TERM: Term = { kind: "static", value: NOT_STATIC };

export function nameTerm(value: Value, written: string, held?: Term): Name {
  return { kind: "name", value, written, held };
}

export function operation(operator: string, ...operands: Term[]): Term {
  return { kind: "operation", operator, operands };
}

export function callOf(
  { path }: SourceFile,
  callee: Name,
  given: readonly Term[],
  isNew = false,
  source?: string,
): Call {
  return { kind: "call", callee, arguments: given, isNew, path, source };
}

/** The `name` of `name` or `a.b.name`. */
export function lastNameOf({ written }: Name): string {
  return written.slice(written.lastIndexOf(".") + 1);
}

/** The term behind a name for a constant or a parameter of the same file. */
export function plainTermOf(term: Term): Term {
  while (term.kind === "name" && term.held) term = term.held;
  return term;
}

import type { Node } from "../../syntax/ast.ts";
import { needsOuterType, subjectUses } from "../typing/error-type.ts";
import type { Move } from "../move.ts";
import type { Typing } from "../typing/callback-types.ts";
import type { Position } from "../position.ts";
import { styleOf } from "../style.ts";

/** All that is decided before a site is printed. */
export interface Printer {
  readonly move: Move;
  readonly position: Position;
  readonly typing: Typing;
  /** The local name of a library export. Asking for it adds it to the import. */
  readonly nameOf: (exported: string) => string;
}

export interface Arrow {
  readonly code: readonly Node[];
  /** Whether its matcher tells the error's type. */
  readonly isTyped: boolean;
  readonly rethrows?: boolean;
  readonly isAsync?: boolean;
  readonly returnType?: string | undefined;
}

/** `async (error) =>`, without the parameter where the code does not need it. */
export function arrowHead(
  { move }: Printer,
  { code, isTyped, rethrows, isAsync, returnType }: Arrow,
): string {
  const usesError = rethrows === true || subjectUses(move, code).length > 0;
  // Without a parameter, the code reads the handler's own error, which keeps its type.
  const readsOuter = move.form === "match-error" && !isTyped && needsOuterType(move, code);
  const name = usesError && !readsOuter ? move.subject.name : "";
  const type = returnType && (isAsync ? `: Promise<${returnType}>` : `: ${returnType}`);
  const parameters =
    name && !type && !styleOf(move.file).parenthesisesParameter ? name : `(${name})`;
  return `${isAsync ? "async " : ""}${parameters}${type ?? ""} =>`;
}

import { commentsBetween, isTypeScript } from "../../analysis/source-file.ts";
import type { Assignment } from "../assignment.ts";
import type { Move } from "../move.ts";
import type { Position } from "../position.ts";
import { isSkip, type Skip } from "../skips.ts";
import {
  allValuesOf,
  cannotType,
  mayWiden,
  piecesGivingNothing,
  undefinedCallbacks,
  type Typing,
} from "./callback-types.ts";
import { declaredReturnType, typingOfDeclared } from "./declared.ts";
import { typingOfInferred } from "./inferred.ts";

/** A Result chain does not pass the expected type on to its callbacks. */
function widensInChain(move: Move, position: Position): boolean {
  return move.form === "result" && allValuesOf(move, position).some(mayWiden);
}

function typingOfAssignment(move: Move, position: Assignment): Typing | Skip {
  const name = position.variable.identifiers[0];
  const type = name?.typeAnnotation?.typeAnnotation;
  if (type) return typingOfDeclared(move, position, type);
  // `let x;` takes the types that are assigned to it. `let x = first` keeps the type of `first`.
  const hasOwnType = name?.parent.type !== "VariableDeclarator" || name.parent.init !== null;
  if (hasOwnType && widensInChain(move, position)) return cannotType(position);
  const returnTypes = undefinedCallbacks(move, position);
  return isSkip(returnTypes) ? returnTypes : { returnTypes };
}

/** JSDoc types cannot be written into a call, so a checked site that needs one is left alone. */
function typingInJavaScript(move: Move, position: Position): Typing | Skip {
  const { file, host } = move;
  const typed = position.kind === "assignment" ? position.variable.defs[0]?.parent : host;
  const start = typed?.range[0] ?? 0;
  const comment = commentsBetween(file, 0, start).at(-1);
  const isDeclared =
    comment &&
    /@(?:returns?|type)\b/.test(comment.value) &&
    !/[;{}]/.test(file.text.slice(comment.range[1], start));
  if (!isDeclared) return {};
  const givesVoid =
    !/\bvoid\b/.test(comment.value) && piecesGivingNothing(move, position).length > 0;
  return givesVoid || widensInChain(move, position) ? cannotType(position) : {};
}

/** The types that the call needs in a type-checked file, or why none can be written. */
export function typingOf(move: Move, position: Position): Typing | Skip {
  const { host } = move;
  if (position.kind === "statement") return {};
  if (!isTypeScript(move.file)) return typingInJavaScript(move, position);
  if (position.kind === "assignment") return typingOfAssignment(move, position);
  if (!host) return {};
  if (!host.returnType) return typingOfInferred(move, position, host);
  const type = declaredReturnType(host);
  if (type) return typingOfDeclared(move, position, type);
  // An alias of a promise hides the type that the callbacks would have to name.
  const needsName = move.form === "result" || piecesGivingNothing(move, position).length > 0;
  return needsName ? cannotType(position) : {};
}

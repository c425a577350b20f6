import type { TSESTree } from "@typescript-eslint/utils";
import { isRejectable } from "../analysis/promises/rejections.ts";
import { isTypeChecked } from "../project/configuration.ts";
import { ancestors, ownNodes, statementsOf, type FunctionNode, type Node } from "../syntax/ast.ts";
import { awaitingMatters, endsFunction, isUsing, returnsIn } from "../syntax/flow.ts";
import { textOf } from "../syntax/source-file.ts";
import { alternativesOf, returnedValues } from "../syntax/values.ts";
import { assignmentOf, type Assignment } from "./assignment.ts";
import { completes, onlyRethrows, type Piece } from "./clauses/pieces.ts";
import { isWithin } from "./edits.ts";
import { branchesOf, outcomesOf, statementsIn, type Move } from "./move.ts";
import { skip, type Skip } from "./skips.ts";
import { kindOf } from "./value-kinds.ts";

/** What becomes of the call's value. */
export type Position =
  | { readonly kind: "statement" }
  | { readonly kind: "return" }
  | { readonly kind: "throw" }
  | Assignment;

export function methodKindOf(
  host: FunctionNode | undefined,
): TSESTree.MethodDefinition["kind"] | "init" | undefined {
  const parent = host?.parent;
  return parent?.type === "MethodDefinition" || parent?.type === "Property"
    ? parent.kind
    : undefined;
}

function canReturnValue({ host }: Move): boolean {
  const kind = methodKindOf(host);
  return host !== undefined && kind !== "constructor" && kind !== "set";
}

export function endsHost(move: Move): boolean {
  const last = move.block ? move.anchor : statementsOf(move.owner.body).at(-1);
  return !move.hasSharedTail && last !== undefined && endsFunction(last);
}

/** No path comes back from the call, but only `throw` or `return` tells that to compilers and linters. */
function positionOfThrowing(move: Move): Position[] | Skip {
  const { host, file } = move;
  // A disposal that fails would no longer see the error that the branch throws.
  const disposes = ownNodes(statementsIn(outcomesOf(move))).some(isUsing);
  const canThrow = !move.block && !move.isAsync && !disposes;
  const throwsNew = branchesOf(move).some((piece) => !piece.halts && !onlyRethrows(move, piece));
  const halts = branchesOf(move).some((piece) => piece.halts);
  if (canThrow && (throwsNew || !halts)) return [{ kind: "throw" }];
  const isChecked = isTypeChecked(file);
  const givesValues = host !== undefined && returnedValues(host).length > 0;
  const endsCase =
    ancestors(move.anchor).find((node) => node === host || node.type === "SwitchCase") !== host;
  if (canReturnValue(move) && (isChecked || givesValues || endsCase)) return [{ kind: "return" }];
  if (isChecked && canThrow) return [{ kind: "throw" }];
  return isChecked
    ? skip(
        "narrowing",
        "Every branch throws, but TypeScript would only know that if the new call were returned. Move the `try` into a function that can return a value.",
      )
    : [{ kind: "statement" }];
}

/** The positions that keep the flow of control, the best first. */
export function positionsOf(move: Move): Position[] | Skip {
  // The chain's value is the callback's.
  if (move.promise) return [{ kind: "return" }];
  const outcomes = outcomesOf(move);
  const returns = returnsIn(statementsIn(outcomes));
  const someComplete = outcomes.some(completes);
  if (returns.length === 0) {
    if (!someComplete) return positionOfThrowing(move);
    const assignment = assignmentOf(move);
    return [...(assignment ? [assignment] : []), { kind: "statement" }];
  }
  const isLast = endsHost(move);
  if (someComplete && !isLast) {
    return skip(
      "mixed-exits",
      move.block
        ? "Some paths return, and others continue after the `try`. Move the `try` into a function of its own."
        : "Some branches return, and others continue to the code below them. End each branch with `return` or `throw`.",
    );
  }
  if (isLast && returns.every(({ argument }) => !argument)) return [{ kind: "statement" }];
  if (canReturnValue(move)) return [{ kind: "return" }];
  return skip(
    "mixed-exits",
    "The rewrite would have to `return` a value, which a constructor, a setter or top-level code cannot do. Move the `try` into a function.",
  );
}

/** The expressions that a piece gives to the call. */
export function valuesOf(position: Position, piece: Piece): Node[] {
  if (position.kind === "assignment") {
    return position.assignments
      .filter((node) => isWithin(piece.range, node))
      .map((node) => node.right);
  }
  return returnsIn(piece.statements).flatMap(({ argument }) => argument ?? []);
}

/** A sync block that gives a promise reads as a mistake, and `no-bypassed-catch` would say so. */
function storedPromiseSkip({ file, block }: Move, position: Position): Skip | undefined {
  const values =
    block && position.kind === "assignment"
      ? valuesOf(position, block).flatMap(alternativesOf)
      : [];
  return values.some((value) => isRejectable(file, value))
    ? skip(
        "unawaited-value",
        "The `try` block stores a promise without awaiting it, so the `catch` never sees its rejection. Add `await` if it should.",
      )
    : undefined;
}

/** An async form awaits each callback's value, which the original may not have done. */
export function awaitingSkip(move: Move, position: Position): Skip | undefined {
  const { file, host, anchor, finalizer, block } = move;
  // In an async generator, `return` itself awaits, inside the `try`.
  const returnAwaits = position.kind === "return" && host?.async === true && host.generator;
  if (!move.isAsync && !returnAwaits) return storedPromiseSkip(move, position);
  const isAwaitedAnyway = position.kind === "return" && !finalizer && !awaitingMatters(anchor);
  const risky = outcomesOf(move)
    .filter((piece) => piece === block || !isAwaitedAnyway)
    .flatMap((piece) => valuesOf(position, piece))
    .find((value) => kindOf(file, value) === "unknown");
  if (!risky) return undefined;
  const value = textOf(file, risky).replace(/\s+/g, " ");
  const shown = value.length > 40 ? `${value.slice(0, 40)}…` : value;
  return skip(
    "unawaited-value",
    `\`${shown}\` may be a promise, and the rewrite would await it. Add \`await\` before it if that is safe.`,
  );
}

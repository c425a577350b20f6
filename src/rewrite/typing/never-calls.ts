import { returnedValues } from "../../analysis/promises/plain-values.ts";
import { endsInNever, mayEndInNever } from "./closing-calls.ts";
import { compilerOptionsOf } from "../../project/configuration.ts";
import { outcomesOf, type Move } from "../move.ts";
import { completes, type Piece } from "../pieces.ts";
import { endsHost, type Position } from "../position.ts";
import { skip, type Skip } from "../skips.ts";

/** Whether nothing depends on the flow coming back from the call or not. */
function isLastStepOfProcedure(move: Move): boolean {
  const { host } = move;
  const mayBeNever = /\bnever\b/.test(move.file.text.slice(...(host?.returnType?.range ?? [0, 0])));
  return host !== undefined && endsHost(move) && returnedValues(host).length === 0 && !mayBeNever;
}

/** A block is there to succeed, unless it plainly cannot. */
function mayFollowBlock({ file, block }: Move): boolean {
  return block !== undefined && completes(block) && !endsInNever(file, block.statements);
}

/** TypeScript knows that `process.exit()` and the like end a path, but not from inside a callback. */
export function neverCallSkip(move: Move, position: Position): Skip | undefined {
  const outcomes = outcomesOf(move);
  const mayStop = (piece: Piece): boolean => mayEndInNever(move.file, piece.statements);
  const completing = outcomes.filter(completes);
  const hidesEnd =
    position.kind === "statement" &&
    completing.every(mayStop) &&
    !mayFollowBlock(move) &&
    !isLastStepOfProcedure(move);
  const addsDeadCode =
    outcomes.some((piece) => piece.rethrows && mayStop(piece)) &&
    compilerOptionsOf(move.file)?.allowUnreachableCode === false;
  return hidesEnd || addsDeadCode
    ? skip(
        "narrowing",
        "A branch ends in a call that may never return, which TypeScript would lose sight of. If it never does, put `return` before it.",
      )
    : undefined;
}

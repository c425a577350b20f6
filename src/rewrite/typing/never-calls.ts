import { compilerOptionsOf } from "../../project/configuration.ts";
import { textOf } from "../../syntax/source-file.ts";
import { returnedValues } from "../../syntax/values.ts";
import { completes, type Piece } from "../clauses/pieces.ts";
import { endsInNever, mayEndInNever } from "../closing-calls.ts";
import { outcomesOf, type Move } from "../move.ts";
import { endsHost, type Position } from "../position.ts";
import { skip, type Skip } from "../skips.ts";

/** Whether nothing depends on the flow coming back from the call or not. */
function isLastStepOfProcedure(move: Move): boolean {
  const { host } = move;
  return host !== undefined && endsHost(move) && returnedValues(host).length === 0;
}

/** A function that must give a value, or never return, compiled because no path reached its end. */
function mustNotEnd(move: Move): boolean {
  const type = move.host?.returnType && endsHost(move) && textOf(move.file, move.host.returnType);
  return !!type && !/\b(?:void|undefined|any|unknown|asserts)\b/.test(type);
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
    (mustNotEnd(move) ||
      (completing.every(mayStop) && !mayFollowBlock(move) && !isLastStepOfProcedure(move)));
  const addsDeadCode =
    outcomes.some((piece) => piece.rethrows && mayStop(piece)) &&
    compilerOptionsOf(move.file)?.allowUnreachableCode === false;
  return hidesEnd || addsDeadCode
    ? skip(
        "narrowing",
        "A branch ends in a call that may never return, and TypeScript would not see that inside a callback. If the call never returns, put `return` before it.",
      )
    : undefined;
}

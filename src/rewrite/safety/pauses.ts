import { isLogging } from "../../analysis/handlers/reactions.ts";
import {
  ancestors,
  contains,
  isDeferred,
  ownNodes,
  statementsOf,
  withWrappers,
  type Node,
} from "../../syntax/ast.ts";
import {
  awaitingMatters,
  awaitsIn,
  cleansUp,
  isLoop,
  isUsing,
  returnsIn,
} from "../../syntax/flow.ts";
import { positionOf } from "../../syntax/source-file.ts";
import { completes, type Piece } from "../clauses/pieces.ts";
import { branchesOf, checksIn, piecesOf, statementsIn, type Move } from "../move.ts";
import { endsHost, type Position } from "../position.ts";
import { skip, type Skip } from "../skips.ts";
import {
  isCommand,
  isEffect,
  isPausedBetween,
  isTimeless,
  mayThrowAtOnce,
  writesSharedState,
} from "./steps.ts";

// An async call pauses wherever one of its callbacks ends. Another task may run in that pause, so
// it must fall where the original paused too, or where nothing can tell.

/** What a statement hands to the call, if it does nothing else. */
function handedOver(position: Position, statement: Node): Node | null | undefined {
  if (statement.type === "ReturnStatement" || statement.type === "ThrowStatement")
    return statement.argument;
  if (statement.type !== "ExpressionStatement") return undefined;
  const assignments = position.kind === "assignment" ? position.assignments : [];
  return assignments.find((node) => node === statement.expression)?.right ?? statement.expression;
}

/** Whether no other task can tell when the statements run. */
function runsUnseen(move: Move, position: Position, statements: readonly Node[]): boolean {
  return statements.every((statement) => {
    if (statement.type === "IfStatement") {
      const { test, consequent, alternate } = statement;
      const sides = [consequent, ...(alternate ? [alternate] : [])];
      return isTimeless(move, test) && runsUnseen(move, position, sides.flatMap(statementsOf));
    }
    const value = handedOver(position, statement);
    return value === null || (value !== undefined && isTimeless(move, value));
  });
}

/** Whether the last thing that each path through the block does is to wait. */
function endsInAwait(position: Position, statements: readonly Node[]): boolean {
  const waits = (statement: Node): boolean =>
    handedOver(position, statement)?.type === "AwaitExpression";
  const last = statements.at(-1);
  if (!last || !returnsIn(statements).every(waits) || statements.some(isUsing)) return false;
  if (last.type !== "IfStatement" || !last.alternate) return waits(last);
  return [last.consequent, last.alternate].every((side) =>
    endsInAwait(position, statementsOf(side)),
  );
}

/** Whether a `finally`, a disposal or an iterator's `return` runs on every way out of a node. */
function isCleanedUp(node: Node): boolean {
  const around = ancestors(node);
  const end = around.findIndex(isDeferred);
  return end === -1 || around.slice(0, end).some(cleansUp);
}

/** Whether code of the same function may run once a piece has ended. */
function isFollowed(move: Move, piece: Piece): boolean {
  if (move.finalizer || isCleanedUp(move.anchor)) return true;
  const throws =
    piece.rethrows || ownNodes(piece.statements).some(({ type }) => type === "ThrowStatement");
  if (throws && piece !== move.block && awaitingMatters(move.anchor)) return true;
  return completes(piece) && !endsHost(move);
}

/** Whether code of the same function may run after the handler. */
function isHandlerFollowed(move: Move): boolean {
  // An error that no clause takes goes on to an outer `catch` or `finally`.
  const escapes = !move.fallback && (!!move.finalizer || awaitingMatters(move.anchor));
  return escapes || branchesOf(move).some((piece) => isFollowed(move, piece));
}

/** Whether another task could tell that the handler runs a moment later. */
function isHandlerSeen(move: Move, position: Position): boolean {
  const pieces = piecesOf(move).filter((piece) => piece !== move.block);
  return (
    isHandlerFollowed(move) ||
    !runsUnseen(move, position, statementsIn(pieces)) ||
    !checksIn(move).every((check) => isTimeless(move, check))
  );
}

/**
 * A throw in an async callback reaches the clauses a moment later. That is as if the `await` before
 * it had taken longer, unless something has happened since which the handler may undo or rely on.
 */
function throwAfterEffect(move: Move, block: Piece): Node | undefined {
  const nodes = ownNodes(block.statements);
  const handler = ownNodes([move.owner.body, ...(move.finalizer ? [move.finalizer] : [])]);
  const failing = nodes.filter(mayThrowAtOnce);
  if (handler.some((node) => writesSharedState(move, node))) return failing[0];
  const mayUndo = isHandlerFollowed(move) || handler.some((node) => isCommand(move, node));
  const effects = nodes.filter((node) => (mayUndo ? isEffect : isCommand)(move, node));
  const awaits = nodes.filter(({ type }) => type === "AwaitExpression");
  const runsJustBefore = (effect: Node, later: Node): boolean => {
    if (withWrappers(effect).parent?.type === "AwaitExpression") return false;
    const shareLoop = nodes.some(
      (node) => isLoop(node) && contains(node, effect) && contains(node, later),
    );
    const isEarlier = effect !== later && effect.range[1] <= later.range[1];
    return shareLoop || (isEarlier && !isPausedBetween(effect, later, awaits));
  };
  return failing.find((node) => effects.some((effect) => runsJustBefore(effect, node)));
}

function pause(cause: string, remedy: string): Skip {
  return skip(
    "pause",
    `The rewrite would add an \`await\` ${cause}, so another task could run at that point. ${remedy}`,
  );
}

function blockSkip(move: Move, position: Position, block: Piece): Skip | undefined {
  const { file, form } = move;
  if (isFollowed(move, block) && !endsInAwait(position, block.statements)) {
    return pause(
      "between the `try` block and the code after it",
      "Make an `await` the last statement of the block.",
    );
  }
  const isAsync = awaitsIn(block.statements);
  if (!isAsync && form === "result")
    return pause(
      "between the `try` block and its handler",
      "Await something in the block, or use `--to multi-catch`.",
    );
  const failing = isAsync && isHandlerSeen(move, position) && throwAfterEffect(move, block);
  return failing
    ? pause(
        `between a throw on line ${positionOf(file, failing.range[0]).line} and its handler`,
        "Move that statement out of the `try`.",
      )
    : undefined;
}

/** Why an async call would split code that ran in one go, if it would. */
export function pauseSkip(move: Move, position: Position): Skip | undefined {
  if (!move.isAsync) return undefined;
  const { block, observer, form } = move;
  const followed = branchesOf(move).filter((piece) => isFollowed(move, piece));
  if (followed.some((piece) => !runsUnseen(move, position, piece.statements))) {
    return pause(
      "between a branch and the code after it",
      "Move the `try` into a function of its own.",
    );
  }
  // Each link of an async chain runs after a pause of its own.
  const pausesAfterTests = form === "result" || followed.length > 0;
  if (pausesAfterTests && !checksIn(move).every((check) => isTimeless(move, check))) {
    return pause("after a check of a value that can change", "Check that value inside the branch.");
  }
  const doesMoreThanLog = observer?.statements.some(
    (statement) => !isLogging(move.file, statement),
  );
  if (doesMoreThanLog && isHandlerSeen({ ...move, observer: undefined }, position)) {
    return pause(
      "between the handler's first statements and its branches",
      "Move those statements into the branches.",
    );
  }
  return block && blockSkip(move, position, block);
}

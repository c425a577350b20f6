import { usesWithin } from "../../analysis/handlers/caught-error.ts";
import { ancestors, descendants, dottedName, isDeferred, type Node } from "../../syntax/ast.ts";
import { isReassigned, variableOf } from "../../syntax/bindings.ts";
import { awaitingMatters } from "../../syntax/flow.ts";
import { completes, type Piece } from "../clauses/pieces.ts";
import { branchesOf, checksIn, type Move } from "../move.ts";
import { endsHost, type Position } from "../position.ts";
import { skip, type Skip } from "../skips.ts";

// An async call pauses wherever one of its callbacks ends. Another task may run in that pause, so
// it must fall where the original paused too, or where nothing can tell.

const BUILDS_VALUE =
  /^(?:Literal|Template\w+|Property|(?:Object|Array|Binary|Logical|Chain)Expression)$/;

/** Whether an expression has no effect, and reads nothing that another task could change. */
function isTimeless(move: Move, root: Node): boolean {
  return descendants([root], ({ type }) => type === "MemberExpression").every((node) => {
    if (node.type === "UnaryExpression") return node.operator !== "delete";
    if (node.type === "NewExpression") return node.parent.type === "ThrowStatement";
    if (node.type === "MemberExpression") {
      const { root: owner } = dottedName(node);
      const isClass = node.parent.type === "NewExpression" && node.parent.callee === node;
      return isClass || (owner.type === "Identifier" && usesWithin(move.error, [owner]).length > 0);
    }
    if (node.type !== "Identifier") return BUILDS_VALUE.test(node.type);
    const variable = variableOf(move.file, node);
    return !variable || !isReassigned(variable);
  });
}

/** What a statement hands to the call, if it does nothing else. */
function handedOver(position: Position, statement: Node): Node | null | undefined {
  if (statement.type === "ReturnStatement" || statement.type === "ThrowStatement")
    return statement.argument;
  if (statement.type !== "ExpressionStatement") return undefined;
  const assignments = position.kind === "assignment" ? position.assignments : [];
  return assignments.find((node) => node === statement.expression)?.right ?? statement.expression;
}

function endsUnseen(move: Move, position: Position, piece: Piece): boolean {
  return piece.statements.every((statement) => {
    const value = handedOver(position, statement);
    if (piece === move.block) return value?.type === "AwaitExpression";
    return value === null || (value !== undefined && isTimeless(move, value));
  });
}

/** Whether code of the same function may run once a piece has ended. */
function isFollowed(move: Move, piece: Piece): boolean {
  const isInFunction = ancestors(move.anchor).some(isDeferred);
  if (!isInFunction || move.finalizer || awaitingMatters(move.anchor)) return true;
  return completes(piece) && !endsHost(move);
}

/** Why an async call would split code that ran in one go, if it would. */
export function pauseSkip(move: Move, position: Position): Skip | undefined {
  if (!move.isAsync) return undefined;
  const { block, observer, form } = move;
  const splitsBranch = [...(block ? [block] : []), ...branchesOf(move)].some(
    (piece) => isFollowed(move, piece) && !endsUnseen(move, position, piece),
  );
  // Each link of an async chain runs after a pause of its own.
  const pausesAfterTests =
    form === "result" || branchesOf(move).some((piece) => isFollowed(move, piece));
  const splitsTests = pausesAfterTests && !checksIn(move).every((check) => isTimeless(move, check));
  return observer || splitsBranch || splitsTests
    ? skip(
        "pause",
        "An `await` would come between a branch and the code that follows it, and another task could run there. Move the `try` into a function of its own.",
      )
    : undefined;
}

import { enclosingFunction, type FunctionNode, type Node } from "../syntax/ast.ts";
import { awaitsIn } from "../syntax/flow.ts";
import { oncePerNode } from "../syntax/source-file.ts";
import type { Dispatch } from "./clauses/dispatch.ts";
import { checksOf } from "./clauses/matchers.ts";
import { pieceOfBody, pieceOfPrelude, type Piece } from "./clauses/pieces.ts";
import type { Range } from "./edits.ts";
import type { Form, Target } from "./plan.ts";
import type { Site } from "./sites.ts";

/** One way to rewrite a site: which code moves into callbacks. It is yet to be proved safe. */
export interface Move extends Site, Dispatch {
  readonly form: Form;
  /** The statement in whose place the call stands. */
  readonly anchor: Node;
  /** The text that the call replaces. */
  readonly range: Range;
  /** The function in which the call stands. */
  readonly host: FunctionNode | undefined;
  readonly block: Piece | undefined;
  /** The prelude, where it becomes `onFailure`. */
  readonly observer: Piece | undefined;
  /** A `finally`, which stays behind the call. */
  readonly finalizer: Node | undefined;
  readonly isAsync: boolean;
}

export function branchesOf({ arms, fallback }: Dispatch): Piece[] {
  return [...arms.map((arm) => arm.body), ...(fallback ? [fallback] : [])];
}

/** The pieces of which one gives the call's value. */
export function outcomesOf(move: Move): Piece[] {
  return [...(move.block ? [move.block] : []), ...branchesOf(move)];
}

export function piecesOf(move: Move): Piece[] {
  return [...outcomesOf(move), ...(move.observer ? [move.observer] : [])];
}

export function statementsIn(pieces: readonly Piece[]): Node[] {
  return pieces.flatMap((piece) => piece.statements);
}

/** Each clause asks, and a cascade may have thousands. */
const checksOfArms = oncePerNode((_file, arms: Move["arms"]) =>
  checksOf(arms.flatMap((arm) => arm.matchers)),
);

export function checksIn({ file, arms }: Move): readonly Node[] {
  return checksOfArms(file, arms);
}

/** Everything that comes to stand in a callback. */
export function movedCode(move: Move): Node[] {
  return [...statementsIn(piecesOf(move)), ...checksIn(move)];
}

/** Whether a piece is one step, of which only the outermost `await` pauses. */
function awaitsLast({ statements: [only, ...others] }: Piece): boolean {
  let value: Node | null | undefined;
  if (only?.type === "ReturnStatement") value = only.argument;
  if (only?.type === "ExpressionStatement") value = only.expression;
  if (value?.type === "AssignmentExpression" && value.operator === "=" && !awaitsIn([value.left]))
    value = value.right;
  return others.length === 0 && value?.type === "AwaitExpression" && !awaitsIn([value.argument]);
}

/** Whether the handler alone leaves it open that the whole `try` moves. */
export function mayMoveWhole({ node, prelude }: Site, form: Target): boolean {
  return node.type === "TryStatement" && (prelude.length === 0 || form === "result");
}

/**
 * The whole `try` becomes a call. An async call pauses after its block, so that block must end in
 * its only pause; and a block that has none must not gain one for its handler's sake.
 */
export function wholeMove(site: Site, dispatch: Dispatch, form: Target): Move | undefined {
  const { file, node } = site;
  if (node.type !== "TryStatement" || dispatch.hasSharedTail || !mayMoveWhole(site, form))
    return undefined;
  const block = pieceOfBody(file, node.block);
  const isAsync = awaitsIn([node.block, site.owner.body]);
  if (isAsync && !awaitsLast(block)) return undefined;
  return {
    ...site,
    ...dispatch,
    form,
    anchor: node,
    range: node.finalizer ? [node.block.range[0], site.owner.range[1]] : node.range,
    host: enclosingFunction(node),
    block,
    observer: pieceOfPrelude(site),
    finalizer: node.finalizer ?? undefined,
    isAsync,
  };
}

/** The `try` or function stays, and its cascade becomes `matchError`. */
export function tableMove(site: Site, dispatch: Dispatch): Move {
  return {
    ...site,
    ...dispatch,
    form: "match-error",
    anchor: site.start,
    host: enclosingFunction(site.start),
    block: undefined,
    observer: undefined,
    finalizer: undefined,
    isAsync: awaitsIn(statementsIn(branchesOf(dispatch))),
  };
}

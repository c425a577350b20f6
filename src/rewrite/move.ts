import { enclosingFunction, type FunctionNode, type Node } from "../syntax/ast.ts";
import { awaitsIn } from "../syntax/flow.ts";
import { oncePerNode } from "../syntax/source-file.ts";
import { caughtPromiseOf, type CaughtPromise } from "./caught-promise.ts";
import type { Dispatch } from "./clauses/dispatch.ts";
import { checksOf } from "./clauses/matchers.ts";
import { pieceOfBody, pieceOfPrelude, type Piece } from "./clauses/pieces.ts";
import type { Range } from "./edits.ts";
import type { Form, Target } from "./plan.ts";
import type { Site } from "./sites.ts";
import { isSkip, skip, type Skip } from "./skips.ts";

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
  /** The promise whose `.catch(…)` the call replaces. */
  readonly promise: CaughtPromise | undefined;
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

/** Why the handler alone rules out a form that replaces the whole `try` or `.catch(…)`. */
export function wholeSkip({ node, prelude, isMapper }: Site, form: Target): Skip | undefined {
  if (isMapper)
    return skip(
      "no-block",
      "The function receives the error as a parameter, so it has no `try` block to move. Only `matchError` fits here.",
    );
  if (form === "result") return undefined;
  if (node.type !== "TryStatement")
    return skip(
      "no-block",
      "A rejection callback has no `try` block to move. Use `--to result` to replace a `.catch(…)`.",
    );
  return prelude.length > 0
    ? skip(
        "shared-code",
        "The handler runs code before its first class check, which `multiCatch` cannot express. Move that code into the branches.",
      )
    : undefined;
}

/** The whole `try` becomes a call, or a promise and its `.catch(…)` become a chain. */
export function wholeMove(site: Site, dispatch: Dispatch, form: Target): Move | Skip {
  const { file, node } = site;
  const obstacle = wholeSkip(site, form);
  if (obstacle) return obstacle;
  if (dispatch.hasSharedTail)
    return skip("shared-code", "The branches share the code below them. Move it into each branch.");
  const moved = { ...tableMove(site, dispatch), form, observer: pieceOfPrelude(site) };
  if (node.type !== "TryStatement") {
    const promise = caughtPromiseOf(file, node);
    return isSkip(promise)
      ? promise
      : { ...moved, promise, range: promise.call.range, isAsync: true };
  }
  return {
    ...moved,
    anchor: node,
    range: node.finalizer ? [node.block.range[0], site.owner.range[1]] : node.range,
    block: pieceOfBody(file, node.block),
    finalizer: node.finalizer ?? undefined,
    isAsync: awaitsIn([node.block, site.owner.body]),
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
    promise: undefined,
    observer: undefined,
    finalizer: undefined,
    isAsync: awaitsIn(statementsIn(branchesOf(dispatch))),
  };
}

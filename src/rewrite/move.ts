import type { TSESTree } from "@typescript-eslint/utils";
import { enclosingFunction, type FunctionNode, type Node } from "../syntax/ast.ts";
import { awaitsIn } from "../syntax/flow.ts";
import type { Dispatch } from "./dispatch.ts";
import type { Range } from "./edits.ts";
import { checksOf } from "./matchers.ts";
import { pieceOfBody, pieceOfPrelude, type Piece } from "./pieces.ts";
import type { Form, Target } from "./plan.ts";
import type { Site } from "./sites.ts";
import { skip, type Skip } from "./skips.ts";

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

export function checksIn({ arms }: Dispatch): Node[] {
  return checksOf(arms.flatMap((arm) => arm.matchers));
}

/** Everything that comes to stand in a callback. */
export function movedCode(move: Move): Node[] {
  return [...statementsIn(piecesOf(move)), ...checksIn(move)];
}

/** What keeps the whole `try` from moving, where the handler alone shows it. */
export function handlerSkip({ node, prelude }: Site, form: Target): Skip | undefined {
  if (node.type !== "TryStatement") {
    return skip("lone-test", "A callback with one class test is clearer as it is.");
  }
  return prelude.length > 0 && form === "multi-catch"
    ? skip(
        "shared-code",
        "Statements come before the first test. Move them into the branches, or use `--to result`.",
      )
    : undefined;
}

/** The whole `try` becomes a call. */
export function wholeMove(site: Site, dispatch: Dispatch, form: Target): Move | Skip {
  const { file } = site;
  if (dispatch.hasSharedTail) {
    return skip(
      "shared-code",
      "The branches share the code below them. Move it into a function that each calls.",
    );
  }
  const obstacle = handlerSkip(site, form);
  if (obstacle) return obstacle;
  // Anything but a `try` has met an obstacle.
  const node = site.node as TSESTree.TryStatement;
  const isAsync = awaitsIn([node.block]);
  if (!isAsync && awaitsIn([site.owner.body])) {
    return skip(
      "unawaited-value",
      "Only the handler awaits, and an async call would delay the block's result too. Await in the block, or leave it.",
    );
  }
  return {
    ...site,
    ...dispatch,
    form,
    anchor: node,
    range: node.finalizer ? [node.block.range[0], site.owner.range[1]] : node.range,
    host: enclosingFunction(node),
    block: pieceOfBody(file, node.block),
    observer: pieceOfPrelude(site),
    finalizer: node.finalizer ?? undefined,
    isAsync,
  };
}

/** The `try` or callback stays, and its cascade becomes `matchError`. */
export function cascadeMove(site: Site, dispatch: Dispatch): Move {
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

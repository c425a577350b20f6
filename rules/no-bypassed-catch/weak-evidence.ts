import type { TSESTree } from "@typescript-eslint/utils";
import { fingerprint } from "../../src/analysis/cascades/equality.ts";
import { isGuardedBlock, isLogging } from "../../src/analysis/handlers/reactions.ts";
import { rejectionOf, rejectionsOf } from "../../src/analysis/promises/rejections.ts";
import { functionCalledBy, hasCode, type KnownFunction } from "../../src/graph/callees.ts";
import { stepsOfTrail, type Failure } from "../../src/graph/failure.ts";
import {
  ancestors,
  calleeName,
  contains,
  receiverOf,
  unwrap,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { variableOf } from "../../src/syntax/bindings.ts";
import { callsIn } from "../../src/syntax/calls.ts";
import { isLink } from "../../src/syntax/promise-chains.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { exitsFrom, type EscapedPromise } from "./exits.ts";
import { awaitsOtherWork } from "./handler-effect.ts";

/** The function of the project that makes a promise, or the first promise of a chain. */
function makerOf(file: SourceFile, written: Node | undefined): KnownFunction | undefined {
  const node = written && unwrap(written);
  if (node?.type !== "CallExpression") return undefined;
  if (isLink(node)) return makerOf(file, receiverOf(node));
  const callee = functionCalledBy(file, node.callee);
  return callee && hasCode(callee) ? callee : undefined;
}

/** Whether the file drops every promise of a function, even where no catch could be meant to take it. */
function isNeverAwaited(file: SourceFile, node: Node, maker: KnownFunction): boolean {
  const call = unwrap(node);
  if (call.type !== "CallExpression") return false;
  const calls = callsIn(file).filter(
    (other) =>
      calleeName(other) === calleeName(call) && makerOf(file, other)?.entity.id === maker.entity.id,
  );
  return (
    calls.every((other) => withWrappers(other).parent?.type === "ExpressionStatement") &&
    calls.some((other) => !ancestors(other).some(isGuardedBlock))
  );
}

/** `try { check(); finish(); } catch (error) { finish(error); }` guards the check. */
function isDroppedByHandlerToo(
  file: SourceFile,
  maker: KnownFunction,
  guard: TSESTree.CatchClause,
): boolean {
  return (
    guard.parent.block.body.length > 1 &&
    exitsFrom(guard.body).some(
      ({ node, how }) => how === "dropped" && makerOf(file, node)?.entity.id === maker.entity.id,
    )
  );
}

/** `try { const body = amend(init); return send(url, body); } catch { return send(url, init); }` guards the amending. */
function isSentAgainByHandler(file: SourceFile, node: Node, guard: TSESTree.CatchClause): boolean {
  const subject = node.type === "CallExpression" && variableOf(file, node.arguments[0] ?? node);
  if (!subject || guard.parent.block.body.length === 1) return false;
  return exitsFrom(guard.body).some(
    ({ node: again, how }) =>
      how === "returned" &&
      again.type === "CallExpression" &&
      calleeName(again) === calleeName(node) &&
      fingerprint(file, [again]) !== fingerprint(file, [node]) &&
      subject.references.some(({ identifier }) => contains(again, identifier)) &&
      guard.parent.block.body.some((step) => !contains(step, node) && !isLogging(file, step)),
  );
}

/** Whether the catch returns a promise that fails in the same ways, as helpers that build a reply do. */
function isSharedWithHandler(
  file: SourceFile,
  node: Node,
  maker: KnownFunction,
  guard: TSESTree.CatchClause,
): boolean {
  const failures = rejectionsOf(file, node);
  // `load(mirror)` in the catch of `load(primary)` is a fallback for just these failures.
  if (failures.some(({ evidence, error }) => evidence === "raised" && !error)) return false;
  const keyOf = ({ origin }: Failure): string => `${origin.path} ${origin.name}`;
  return exitsFrom(guard.body).some(({ node: reply, how }) => {
    if (how !== "returned" || makerOf(file, reply)?.entity.place?.path !== maker.entity.place?.path)
      return false;
    const shared = new Set(rejectionsOf(file, reply).map(keyOf));
    return failures.every((failure) => shared.has(keyOf(failure)));
  });
}

/** A `throw` or a failing library call in the callee itself, or a failure on its main path. */
function isLikely({ evidence, trail }: Failure): boolean {
  if (evidence === "raised" && trail.length <= 2) return true;
  const [, ...steps] = stepsOfTrail(trail);
  return evidence !== "returned" && !steps.some(({ isInBranch }) => isInBranch);
}

/** Whether a function's code shows no rejection, or the file shows that the catch is not meant for it. */
export function lacksEvidence(file: SourceFile, { node, how, guard }: EscapedPromise): boolean {
  if (how === "returned" && guard.type === "CatchClause" && isSentAgainByHandler(file, node, guard))
    return true;
  // Beside awaited work, a dropped call may well be meant to run on: its rejection must be in sight.
  const isBesideOtherWork = guard.type === "CatchClause" && awaitsOtherWork(guard, node);
  if (how === "dropped" && isBesideOtherWork && rejectionOf(file, node).kind !== "seen")
    return true;
  const maker = how === "returned" || how === "dropped" ? makerOf(file, node) : undefined;
  // A `finally` comes too early even for a promise that cannot reject.
  if (!maker || (how === "returned" && guard.type === "CatchClause" && guard.parent.finalizer))
    return false;
  // A `try` around nothing else shows that its author expects this call to fail.
  if (guard.type === "CatchClause" && guard.parent.block.body.length === 1 && !isBesideOtherWork)
    return false;
  if (!rejectionsOf(file, node).some(isLikely)) return true;
  if (guard.type !== "CatchClause") return false;
  if (how === "dropped" && isDroppedByHandlerToo(file, maker, guard)) return true;
  if (!isBesideOtherWork) return false;
  if (how === "returned") return isSharedWithHandler(file, node, maker, guard);
  return isNeverAwaited(file, node, maker);
}

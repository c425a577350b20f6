import type { TSESTree } from "@typescript-eslint/utils";
import type { Interest } from "../../graph/resolver.ts";
import { descendants, dottedName, isFunction, unwrap, type Node } from "../../syntax/ast.ts";
import { importOf, variableOf } from "../../syntax/bindings.ts";
import { oncePerNode, textOf, type SourceFile } from "../../syntax/source-file.ts";
import { isLogging } from "../handlers/reactions.ts";
import type { Trap } from "../paths/guarded-code.ts";
import { ascentOf, isTakenBy, type Ascent } from "./ascent.ts";
import { frameworkExportOf, thrownByFramework } from "./frameworks.ts";
import { errorMadeBy } from "./instances.ts";
import type { KnownError } from "./known-values.ts";
import { ownFunctionOf } from "./own-code.ts";
import { argumentsOf, bindArguments, type Arguments } from "./static-values.ts";

/** An error that some code may throw, and the place where it starts. */
export interface Thrown {
  readonly file: SourceFile;
  /** The expression that makes the error. */
  readonly node: Node;
  readonly error: KnownError;
  readonly isRejection: boolean;
  /** The call that leads to it, if it starts in another function. */
  readonly call?: TSESTree.CallExpression;
}

export interface Search {
  /** Which other files are worth parsing. Without it, none is opened for a call. */
  readonly interest?: Interest | undefined;
  /** The errors that are asked for. */
  readonly wants?: (error: KnownError) => boolean;
}

export const MAX_CALL_DEPTH = 2;

/** How many functions are read for one block. */
const MAX_CALLS = 200;

interface Progress extends Search {
  callsLeft: number;
}

const sitesIn = oncePerNode((_file, top: Node) =>
  descendants([top]).filter(
    (node) => node.type === "ThrowStatement" || node.type === "CallExpression",
  ),
);

/** What a statement or call throws, or rejects with, by itself. */
function ownThrowAt(file: SourceFile, site: Node): [value: Node, isRejection: boolean] | undefined {
  if (site.type === "ThrowStatement") {
    const value = unwrap(site.argument);
    // In `throw redirect(…)` the call has thrown already.
    const isSpent = value.type === "CallExpression" && thrownByFramework(file, value);
    return isSpent ? undefined : [value, false];
  }
  if (site.type !== "CallExpression") return undefined;
  const [reason] = site.arguments;
  if (reason && textOf(file, site.callee) === "Promise.reject") return [reason, true];
  return thrownByFramework(file, site) ? [site, false] : undefined;
}

/** Whether the name can lead to a function of the project, which most of a block's calls cannot. */
function isWorthFollowing(
  file: SourceFile,
  call: TSESTree.CallExpression,
  search: Search,
): boolean {
  const { root } = dottedName(call.callee);
  if (root.type === "ThisExpression") return true;
  if (root.type === "NewExpression") return !!variableOf(file, root.callee);
  if (!variableOf(file, root) || isLogging(file, call)) return false;
  return !importOf(file, root) || (!!search.interest && !frameworkExportOf(file, root));
}

function letsThrough({ traps }: Ascent, error: KnownError): boolean {
  return traps.every((trap) => trap.routesOf(error)?.some(({ ending }) => ending === "rethrows"));
}

function thrownByCall(
  file: SourceFile,
  call: TSESTree.CallExpression,
  callee: Node,
  progress: Progress,
  depth: number,
  given?: Arguments,
): Thrown[] {
  const found = ownFunctionOf(file, callee, progress.interest ?? (() => false));
  if (!found || progress.callsLeft-- <= 0) return [];
  const values = callee === call.callee ? argumentsOf(file, call, given) : [];
  const bound = bindArguments(found.file, found.node.params, values);
  return thrownWithin(found.file, found.node, progress, depth + 1, bound).map((thrown) => ({
    ...thrown,
    call,
  }));
}

function thrownWithin(
  file: SourceFile,
  top: Node,
  progress: Progress,
  depth: number,
  given?: Arguments,
): Thrown[] {
  const { wants = () => true } = progress;
  return sitesIn(file, top).flatMap((site) => {
    const ascent = (isRejection: boolean): Ascent | undefined =>
      ascentOf(file, { node: site, isRejection }, top);
    const own = ownThrowAt(file, site);
    let found: Thrown[] = [];
    if (own) {
      const [node, isRejection] = own;
      const error = ascent(isRejection) && errorMadeBy(file, node, given);
      if (error && wants(error)) found = [{ file, node, error, isRejection }];
    } else if (site.type === "CallExpression" && depth < MAX_CALL_DEPTH) {
      const isFollowed = isWorthFollowing(file, site, progress) && (ascent(false) ?? ascent(true));
      if (isFollowed) found = thrownByCall(file, site, site.callee, progress, depth, given);
    }
    return found.flatMap((thrown) => {
      const way = ascent(thrown.isRejection);
      return way && letsThrough(way, thrown.error)
        ? [{ ...thrown, isRejection: way.isRejection }]
        : [];
    });
  });
}

/**
 * The errors in sight that reach a trap: from its own code and two calls deep, less those that
 * inner handlers take. What cannot be read adds nothing.
 */
export function thrownInto(file: SourceFile, trap: Trap, search: Search = {}): Thrown[] {
  const { guarded, node, takes } = trap;
  const progress = { ...search, callsLeft: MAX_CALLS };
  const isNamed = takes.endsWith("calls") && !isFunction(guarded);
  const found =
    isNamed && node.type === "CallExpression"
      ? thrownByCall(file, node, guarded, progress, 0)
      : thrownWithin(file, guarded, progress, 0);
  return found.filter(({ isRejection }) => isTakenBy(trap, isRejection));
}

/** Whether `thrownInto` has anything to look at. It opens no file. */
export function mayThrowInSight(file: SourceFile, { guarded, takes }: Trap): boolean {
  if (takes.endsWith("calls")) return true;
  return sitesIn(file, guarded).some(
    (site) =>
      site.type !== "CallExpression" ||
      ownThrowAt(file, site) !== undefined ||
      isWorthFollowing(file, site, { interest: () => true }),
  );
}

import { holdsFor, isMatchedBy, thrownByFramework } from "../../graph/known-values.ts";
import { libraryCallOf, libraryName } from "../../libraries/catchwise/calls.ts";
import { catchersOf, clausesOf, type Clause } from "../../libraries/catchwise/clauses.ts";
import type { KnownError } from "../../libraries/known-error.ts";
import type { Term } from "../../project/summary/model.ts";
import { operation } from "../../project/summary/term-basics.ts";
import { termOf } from "../../project/summary/terms.ts";
import { ownNodes, unwrap, type Node } from "../../syntax/ast.ts";
import { functionOf, isGlobal, platformNameOf } from "../../syntax/bindings.ts";
import { isError, type CaughtError, type ErrorOwner } from "../../syntax/caught-error.ts";
import { isJump, jumpsOutOf } from "../../syntax/flow.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { conditionOf } from "../cascades/conditions.ts";
import { receivedError } from "../handlers/error-parameter.ts";
import type { Answer } from "./answers.ts";
import { answerFor, answerForCase } from "./unknown-error.ts";
import { walk, type Progress, type Traveller } from "./walk.ts";

/** An error of which something is known, or one that fails every test of its kind. */
export type Arriving = KnownError | { readonly kind: "unknown"; readonly isAnError: boolean };

/** One way through a handler, to its end. */
export interface Route {
  readonly ending: "rethrows" | "throws" | "returns" | "completes";
  /** What it throws or returns; or else the statement or handler where it ends. */
  readonly end: Node;
  /** The statements and expressions that run before. */
  readonly steps: readonly Node[];
  /** Where the functions on the way read the error. */
  readonly reads: readonly Node[];
}

interface Open extends Progress {
  /** The steps of each way that has led here. */
  readonly trails: readonly (readonly Node[])[];
}

/** A handler with more ways through it, or longer ones, is not judged. */
const MAX_ROUTES = 64;
const MAX_STEPS = 200;

const UNNAMED: CaughtError = { name: "", variables: [], uses: [], isReassigned: false };

/** The handlers being walked: one may name itself in a clause of its own `matchError`. */
const entered = new Set<ErrorOwner>();

function answersFor(
  file: SourceFile,
  error: CaughtError,
  arriving: Arriving,
): Pick<Traveller<Open>, "answerTo" | "answerToCase"> {
  if (arriving.kind === "unknown") {
    const unknown = { file, error, isAnError: arriving.isAnError };
    return {
      answerTo: (test) => answerFor(unknown, conditionOf(file, error, test)),
      answerToCase: (node, test) => answerForCase(unknown, node, test),
    };
  }
  const answerTo = (test: Term): Answer => ({
    value: holdsFor(file, test, error, arriving),
    failed: [],
  });
  return {
    answerTo: (test) => answerTo(termOf(file, test)),
    answerToCase: ({ discriminant }, test) =>
      answerTo(operation("===", termOf(file, discriminant), termOf(file, test))),
  };
}

/** The route once its result is thrown, as by `throwing(…)` or `throw matchError(…)`. */
function asThrown(route: Route): Route {
  if (route.ending !== "returns") return route;
  return { ...route, ending: route.reads.includes(route.end) ? "rethrows" : "throws" };
}

function rethrownAt(end: Node): Route[] {
  return [{ ending: "rethrows", end, steps: [], reads: [] }];
}

function isExit(node: Node): boolean {
  return node.type === "ThrowStatement" || node.type === "ReturnStatement";
}

/** Every way that an error can take through a handler; `undefined` if they cannot all be told. */
export function routesThrough(
  file: SourceFile,
  owner: ErrorOwner,
  arriving: Arriving,
): Route[] | undefined {
  const error = receivedError(file, owner) ?? UNNAMED;
  if (error.isReassigned) return undefined;
  const answers = answersFor(file, error, arriving);
  const routes: Route[] = [];
  let isJudged = true;

  function finish({ trails }: Open, endings: readonly Route[] | undefined): undefined {
    isJudged &&= endings !== undefined && routes.length < MAX_ROUTES;
    for (const route of isJudged ? (endings ?? []) : []) {
      const reads = [...error.uses, ...route.reads];
      routes.push(
        ...trails.map((trail) => ({ ...route, reads, steps: [...trail, ...route.steps] })),
      );
    }
  }

  function endingsOf(expression: Node, ending: "throws" | "returns"): Route[] | undefined {
    const end = unwrap(expression.type === "AwaitExpression" ? expression.argument : expression);
    if (end.type === "ConditionalExpression") {
      const { value } = answers.answerTo(end.test);
      const arms = [value !== false && end.consequent, value !== true && end.alternate];
      return allOf(arms.map((arm) => (arm ? endingsOf(arm, ending) : [])));
    }
    if (ending === "throws" && isError(error, end)) return rethrownAt(end);
    const route: Route = { ending, end, steps: [], reads: [] };
    if (end.type !== "CallExpression") return [route];
    const [first] = end.arguments;
    const name = libraryName(file, end.callee) ?? platformNameOf(file, end.callee);
    if (first && (name === "Promise.reject" || name === "rethrow"))
      return endingsOf(first, "throws");
    if (thrownByFramework(file, end)) return [{ ...route, ending: "throws" }];
    if (!first || name !== "matchError" || !isError(error, first)) return [route];
    const inner = routesThroughClauses(file, clausesOf(file, end), arriving);
    return ending === "returns" ? inner : inner?.map(asThrown);
  }

  function step(path: Open, node: Node): Open | undefined {
    if (node.type === "ThrowStatement") return finish(path, endingsOf(node.argument, "throws"));
    if (node.type === "ReturnStatement") {
      return finish(path, endingsOf(node.argument ?? node, "returns"));
    }
    if (isJump(node))
      return finish(path, [{ ending: "completes", end: node, steps: [], reads: [] }]);
    if (node.type.endsWith("Statement")) {
      // A loop, or a `switch` with no sure answer, that may leave the handler.
      const mayLeave = ownNodes([node]).some(isExit) || jumpsOutOf([node]).length > 0;
      if (mayLeave) return finish(path, undefined);
    }
    const endings = endingsOf(node, "returns");
    const isResult = owner.body.type !== "BlockStatement";
    if (
      isResult ||
      !endings?.some(({ ending }) => ending === "returns" || ending === "completes")
    ) {
      return finish(path, endings);
    }
    if ((path.trails[0]?.length ?? 0) > MAX_STEPS) return finish(path, undefined);
    return { ...path, trails: path.trails.map((trail) => [...trail, node]) };
  }

  function join(before: Open, arms: readonly Open[]): Open | undefined {
    const [first] = arms;
    const trails = [...new Set(arms.flatMap((arm) => arm.trails))];
    const isMixed = arms.some(({ leftBy }) => leftBy !== first?.leftBy);
    if (isMixed || trails.length > MAX_ROUTES) return finish(before, undefined);
    return first && { ...first, trails };
  }

  const open = walk<Open>({ ...answers, body: owner.body, step, join }, { trails: [[]] });
  if (open) finish(open, [{ ending: "completes", end: owner, steps: [], reads: [] }]);
  return isJudged ? routes : undefined;
}

function allOf(lists: readonly (Route[] | undefined)[]): Route[] | undefined {
  return lists.includes(undefined) ? undefined : lists.flatMap((list) => list ?? []);
}

/** The function behind a handler as written, also inside `throwing(…)`. */
export function functionBehind(file: SourceFile, callback: Node): ErrorOwner | undefined {
  const call = libraryCallOf(file, callback);
  const [make] = call?.name === "throwing" ? call.node.arguments : [];
  return functionOf(file, make ?? callback);
}

/** The same for a promise's or a clause's handler as it is written: a function, a name, `rethrow`. */
export function routesThroughCallback(
  file: SourceFile,
  callback: Node,
  arriving: Arriving,
): Route[] | undefined {
  if (libraryName(file, callback) === "rethrow") return rethrownAt(callback);
  const owner = functionBehind(file, callback);
  if (!owner || entered.has(owner)) return undefined;
  entered.add(owner);
  try {
    const routes = routesThrough(file, owner, arriving);
    return libraryCallOf(file, callback) ? routes?.map(asThrown) : routes;
  } finally {
    entered.delete(owner);
  }
}

function takes(file: SourceFile, clause: Clause, arriving: Arriving): boolean | undefined {
  if (!clause.matcher) return true;
  if (arriving.kind !== "unknown") return isMatchedBy(file, arriving, clause.matcher);
  return catchersOf(file, clause).some(
    (catcher) =>
      catcher.takes === "everything" ||
      (catcher.takes === "subclasses" &&
        arriving.isAnError &&
        isGlobal(file, catcher.classNode, "Error")),
  );
}

/** The same for a list of clauses. What none of them takes is rethrown. */
export function routesThroughClauses(
  file: SourceFile,
  clauses: readonly Clause[] | undefined,
  arriving: Arriving,
): Route[] | undefined {
  const last = clauses?.at(-1);
  if (!clauses || !last) return undefined;
  const found: (Route[] | undefined)[] = [];
  for (const clause of clauses) {
    const isTaken = takes(file, clause, arriving);
    if (isTaken === false) continue;
    found.push(clause.callback && routesThroughCallback(file, clause.callback, arriving));
    if (isTaken) return allOf(found);
  }
  return allOf([...found, rethrownAt(last.node)]);
}

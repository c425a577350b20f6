import type { TSESTree } from "@typescript-eslint/utils";
import { testAround } from "../../src/analysis/assertions/test-code.ts";
import { fingerprint } from "../../src/analysis/cascades/equality.ts";
import { isLogging, showsFailure } from "../../src/analysis/handlers/reactions.ts";
import { failuresInto, type Trap } from "../../src/analysis/paths/guarded-code.ts";
import type { Route } from "../../src/analysis/paths/routes.ts";
import type { Failure } from "../../src/graph/failure.ts";
import { errorMadeBy, frameworkValueOf } from "../../src/graph/known-values.ts";
import { nameOfCall } from "../../src/libraries/catchwise/clauses.ts";
import {
  GIVES_TEXT,
  LIFECYCLE_HOOK,
  READER,
  RECORDS_ERROR,
  ROUTE_FILE,
  ROUTER_PACKAGE,
} from "../../src/libraries/conventions.ts";
import { isClientError } from "../../src/libraries/http-statuses.ts";
import { librariesOf } from "../../src/libraries/index.ts";
import type { KnownError } from "../../src/libraries/known-error.ts";
import {
  ancestors,
  calleeName,
  contains,
  descendants,
  propertyName,
  statementsOf,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { importedModulesOf, isGlobal } from "../../src/syntax/bindings.ts";
import {
  isClientComponent,
  nodesMatching,
  oncePerFile,
  positionOf,
  type SourceFile,
} from "../../src/syntax/source-file.ts";
import { statusOfRoute } from "./responses.ts";

export type Thrown = Failure & { readonly error: KnownError };

/** A deliberate error that a handler treats as it would any accident. */
export interface Masked {
  readonly thrown: Thrown;
  readonly routes: readonly Route[];
  readonly becomes: "server error" | "nothing";
}

/** Where a value is only a part of a larger one. */
const HOLDS_VALUE = /^(?:Property|(?:Object|Array|Conditional|Logical)Expression|SpreadElement)$/;

/** `createError(500, error)` and Koa's `ctx.throw(500, error)` give the 500 only to an error without a status. */
function keepsStatus(file: SourceFile, call: TSESTree.CallExpression): boolean {
  const framework = frameworkValueOf(file, call)?.framework;
  return framework === "Koa" || (framework === "http-errors" && call.arguments.length > 1);
}

/** Whether a read gives the whole error to code that may yet throw it, or answer by it. */
function handsOn(file: SourceFile, read: Node, route: Route): boolean {
  const value = withWrappers(read);
  if (read === route.end) return true;
  const user = ancestors(value).find((parent) => !HOLDS_VALUE.test(parent.type));
  switch (user?.type) {
    case "CallExpression": {
      const name = calleeName(user) ?? "";
      const onlyReads = [READER, GIVES_TEXT, RECORDS_ERROR].some((names) => names.test(name));
      if (onlyReads || isLogging(file, user) || showsFailure(file, user)) return false;
      if (value.parent === user && keepsStatus(file, user)) return true;
      // As the cause of a 500, or the body of a response.
      return !statusOfRoute(file, { ...route, ending: "returns", end: user, steps: [] });
    }
    case "AssignmentExpression":
    case "ThrowStatement":
    case "YieldExpression":
      return true;
    case "VariableDeclarator":
      return user.id.type === "Identifier";
    default:
      return false;
  }
}

function mayPassOn(file: SourceFile, route: Route): boolean {
  const ran = [...route.steps, ...(route.ending === "completes" ? [] : [route.end])];
  return (
    route.ending === "rethrows" ||
    route.reads.some(
      (read) => ran.some((node) => contains(node, read)) && handsOn(file, read, route),
    )
  );
}

/** The routes of an error, provided that it surely ends on each of them. */
function deadEndsOf(file: SourceFile, routes: Route[] | undefined): Route[] | undefined {
  return routes?.length && !routes.some((route) => mayPassOn(file, route)) ? routes : undefined;
}

/** A framework answers a plain `Error` with a 500. What a project does with one is not known. */
function throwsPlainError(file: SourceFile, { ending, end }: Route): boolean {
  return ending === "throws" && end.type === "NewExpression" && isGlobal(file, end.callee, "Error");
}

/** No request waits for an answer there. */
function isInLifecycleHook({ node }: Trap): boolean {
  const method = ancestors(node).find((parent) => parent.type === "MethodDefinition");
  return !!method && LIFECYCLE_HOOK.test(propertyName(method) ?? "");
}

function givesServerError(
  file: SourceFile,
  routes: readonly Route[],
  isInFramework: boolean,
): boolean {
  return routes.every(
    (route) =>
      statusOfRoute(file, route) === 500 || (isInFramework && throwsPlainError(file, route)),
  );
}

/** Whether an error starts in a function that the guarded code calls. */
function isFromCallee({ guarded }: Trap, file: SourceFile, { origin }: Thrown): boolean {
  const [first, last] = guarded.range.map((offset) => positionOf(file, offset).line);
  return origin.path !== file.path || origin.line < (first ?? 0) || origin.line > (last ?? 0);
}

/** `try { … notFound(); } catch { notFound(); }` comes to the same. */
function repeats(file: SourceFile, trap: Trap, { ending, end }: Route, thrown: Thrown): boolean {
  const { error } = thrown;
  const made =
    ending === "completes" || end.type !== "CallExpression" ? undefined : errorMadeBy(file, end);
  if (!made || made.framework !== error.framework || made.guard !== error.guard) return false;
  if (isFromCallee(trap, file, thrown)) return true;
  const calls = descendants([trap.guarded]).filter(
    (node) =>
      node.type === "CallExpression" &&
      positionOf(file, nameOfCall(node).range[0]).line === thrown.origin.line,
  );
  return calls.some((call) => fingerprint(file, [call]) === fingerprint(file, [end]));
}

/** `try { user = await requireUser(); } catch { … }` asks a question, and the throw is its "no". */
function isProbe({ guarded }: Trap, routes: readonly Route[]): boolean {
  return statementsOf(guarded).length === 1 && routes.every(({ reads }) => reads.length === 0);
}

function stopsControlFlow(file: SourceFile, trap: Trap, thrown: Thrown, routes: Route[]): boolean {
  const { error } = thrown;
  const isCalled = isFromCallee(trap, file, thrown);
  if (isCalled && isProbe(trap, routes)) return false;
  const mayBeTranslated = isCalled || isClientError(error.status);
  return !routes.some(
    (route) =>
      repeats(file, trap, route, thrown) ||
      (mayBeTranslated && isClientError(statusOfRoute(file, route))),
  );
}

function isDeliberate(failure: Failure): failure is Thrown {
  return failure.error?.isControlFlow === true || isClientError(failure.error?.status);
}

function importsLibrary(file: SourceFile, trait: "isRouter" | "servesHttp"): boolean {
  return importedModulesOf(file).some((source) =>
    librariesOf(source).some((library) => library[trait]),
  );
}

/** In the browser a server action's redirect is carried out, whatever catches its promise. */
const isRouted = oncePerFile((file) => {
  const isServerAction = nodesMatching(file, /use server/g).some(
    (node) => node.type === "Literal" && node.value === "use server",
  );
  return (
    (importsRouter(file) || ROUTE_FILE.test(file.path) || isServerAction) &&
    !isClientComponent(file)
  );
});

const importsRouter = oncePerFile(
  (file) =>
    importsLibrary(file, "isRouter") ||
    importedModulesOf(file).some((source) => ROUTER_PACKAGE.test(source)),
);

/** The deliberate errors that reach a trap and end there, those of its own code first. */
export function maskedBy(file: SourceFile, trap: Trap): Masked[] {
  const deadEndsFor = (isAnError: boolean): Route[] | undefined =>
    deadEndsOf(file, trap.routesOf({ kind: "unknown", isAnError }));
  if (testAround(trap.node) || isInLifecycleHook(trap)) return [];
  const ofErrors = deadEndsFor(true);
  const accidents = ofErrors ?? deadEndsFor(false);
  if (!accidents) return [];
  const isServerError = givesServerError(file, accidents, importsLibrary(file, "servesHttp"));
  const followsCalls = isServerError || isRouted(file);
  if (!followsCalls && !importsRouter(file)) return [];
  return failuresInto(file, trap)
    .filter(isDeliberate)
    .filter((thrown) => followsCalls || thrown.origin.path === file.path)
    .flatMap((thrown): Masked[] => {
      const { error } = thrown;
      const routes = deadEndsOf(file, trap.routesOf(error));
      const usual = error.classNames.includes("Error") ? ofErrors : deadEndsFor(false);
      // A branch that only this kind of error reaches was written for it.
      const isAccident = routes?.every(({ end }) => usual?.some((route) => route.end === end));
      if (!routes || !isAccident) return [];
      if (isClientError(error.status) && givesServerError(file, routes, !!error.framework)) {
        return [{ thrown, routes, becomes: "server error" }];
      }
      const isStopped = error.isControlFlow && stopsControlFlow(file, trap, thrown, routes);
      return isStopped ? [{ thrown, routes, becomes: "nothing" }] : [];
    });
}

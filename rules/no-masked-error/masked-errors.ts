import { testAround } from "../../src/analysis/assertions/test-code.ts";
import { fingerprint } from "../../src/analysis/cascades/equality.ts";
import { failuresInto, type Trap } from "../../src/analysis/paths/guarded-code.ts";
import type { Route } from "../../src/analysis/paths/routes.ts";
import type { Failure, Trail } from "../../src/graph/failure.ts";
import { errorMadeBy } from "../../src/graph/known-values.ts";
import { nameOfCall } from "../../src/libraries/catchwise/clauses.ts";
import { LIFECYCLE_HOOK, ROUTE_FILE, ROUTER_PACKAGE } from "../../src/libraries/conventions.ts";
import { isClientError } from "../../src/libraries/http-statuses.ts";
import { librariesOf, unimportedNamed } from "../../src/libraries/index.ts";
import type { KnownError } from "../../src/libraries/known-error.ts";
import { writtenNameOf } from "../../src/project/summary/terms.ts";
import { ancestors, descendants, propertyName, statementsOf } from "../../src/syntax/ast.ts";
import { importedModulesOf, isGlobal } from "../../src/syntax/bindings.ts";
import {
  isClientComponent,
  nodesMatching,
  oncePerFile,
  positionOf,
  type SourceFile,
} from "../../src/syntax/source-file.ts";
import { deadEndsOf } from "./dead-ends.ts";
import { statusOfRoute, usesOwnStatus } from "./responses.ts";

export type Thrown = Failure & { readonly error: KnownError };

/** A deliberate error that a handler treats as it would any accident. */
export interface Masked {
  readonly thrown: Thrown;
  readonly routes: readonly Route[];
  readonly becomes: "server error" | "nothing";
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
  isInFramework: () => boolean,
): boolean {
  return routes.every(
    (route) =>
      statusOfRoute(file, route) === 500 || (throwsPlainError(file, route) && isInFramework()),
  );
}

export function isOutside({ guarded }: Trap, file: SourceFile, { path, line }: Trail): boolean {
  const [first, last] = guarded.range.map((offset) => positionOf(file, offset).line);
  return path !== file.path || line < (first ?? 0) || line > (last ?? 0);
}

/** `try { … notFound(); } catch { notFound(); }` comes to the same. */
function repeats(file: SourceFile, trap: Trap, { ending, end }: Route, thrown: Thrown): boolean {
  const { error } = thrown;
  const made =
    ending === "completes" || end.type !== "CallExpression" ? undefined : errorMadeBy(file, end);
  if (!made || made.framework !== error.framework || made.guard !== error.guard) return false;
  // A status that is not in sight may be the caught one.
  if (made.status === undefined || isOutside(trap, file, thrown.origin)) return true;
  const calls = descendants([trap.guarded]).filter(
    (node) =>
      node.type === "CallExpression" &&
      positionOf(file, nameOfCall(node).range[0]).line === thrown.origin.line,
  );
  return calls.some((call) => fingerprint(file, [call]) === fingerprint(file, [end]));
}

/** `try { user = await requireUser(); } catch { … }` asks a question, and the throw is its "no". */
function isProbe({ guarded }: Trap, routes: readonly Route[]): boolean {
  const work = statementsOf(guarded).filter(
    (step) => step.type !== "ReturnStatement" || step.argument?.type !== "Identifier",
  );
  return work.length === 1 && routes.every(({ reads }) => reads.length === 0);
}

function stopsControlFlow(file: SourceFile, trap: Trap, thrown: Thrown, routes: Route[]): boolean {
  const { error } = thrown;
  const isCalled = isOutside(trap, file, thrown.origin);
  if (isCalled && isProbe(trap, routes)) return false;
  const mayBeTranslated = isCalled || isClientError(error.status);
  return !routes.some(
    (route) =>
      repeats(file, trap, route, thrown) ||
      (isClientError(error.status) && error.fields.has("status") && usesOwnStatus(file, route)) ||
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

/** Koa, Nuxt and Fastify show in a route by what it calls, and not by an import. */
function servesHttp(file: SourceFile, { guarded }: Trap): boolean {
  return (
    importsLibrary(file, "servesHttp") ||
    descendants([guarded]).some(
      (node) => node.type === "CallExpression" && unimportedNamed(writtenNameOf(node.callee)),
    )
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
  const isServerError = givesServerError(file, accidents, () => servesHttp(file, trap));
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
      if (isClientError(error.status) && givesServerError(file, routes, () => !!error.framework)) {
        return [{ thrown, routes, becomes: "server error" }];
      }
      const isStopped = error.isControlFlow && stopsControlFlow(file, trap, thrown, routes);
      return isStopped ? [{ thrown, routes, becomes: "nothing" }] : [];
    });
}

import type { TSESTree } from "@typescript-eslint/utils";
import { testAround } from "../../src/analysis/assertions/test-code.ts";
import { isLogging, showsFailure } from "../../src/analysis/handlers/reactions.ts";
import type { Trap } from "../../src/analysis/paths/guarded-code.ts";
import type { Route } from "../../src/analysis/paths/routes.ts";
import { IMPORTS_ROUTER, importsFramework } from "../../src/analysis/throws/frameworks.ts";
import { errorMadeBy } from "../../src/analysis/throws/instances.ts";
import type { KnownError } from "../../src/analysis/throws/known-values.ts";
import { IS_BARREL } from "../../src/analysis/throws/own-code.ts";
import { mayThrowInSight, thrownInto, type Thrown } from "../../src/analysis/throws/thrown.ts";
import {
  GIVES_TEXT,
  LIFECYCLE_HOOK,
  READER,
  RECORDS_ERROR,
  ROUTE_FILE,
} from "../../src/libraries/conventions.ts";
import { isClientError } from "../../src/libraries/http-statuses.ts";
import {
  ancestors,
  calleeName,
  contains,
  propertyName,
  statementsOf,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { isGlobal } from "../../src/syntax/bindings.ts";
import {
  isClientComponent,
  oncePerFile,
  textOf,
  type SourceFile,
} from "../../src/syntax/source-file.ts";
import { statusOfRoute } from "./responses.ts";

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
  const framework = errorMadeBy(file, call)?.framework;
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

/** `try { … notFound(); } catch { notFound(); }` comes to the same. */
function repeats(file: SourceFile, { ending, end }: Route, thrown: Thrown): boolean {
  const { error, node, call } = thrown;
  const made =
    ending === "completes" || end.type !== "CallExpression" ? undefined : errorMadeBy(file, end);
  if (!made || made.framework !== error.framework || made.guard !== error.guard) return false;
  const squeezed = (text: string): string => text.replace(/[\s"'`,]/g, "");
  return !!call || squeezed(textOf(file, end)) === squeezed(textOf(thrown.file, node));
}

/** `try { user = await requireUser(); } catch { … }` asks a question, and the throw is its "no". */
function isProbe({ guarded }: Trap, routes: readonly Route[]): boolean {
  return statementsOf(guarded).length === 1 && routes.every(({ reads }) => reads.length === 0);
}

function stopsControlFlow(file: SourceFile, trap: Trap, thrown: Thrown, routes: Route[]): boolean {
  const { call, error } = thrown;
  if (call && isProbe(trap, routes)) return false;
  const mayBeTranslated = !!call || isClientError(error.status);
  return !routes.some(
    (route) =>
      repeats(file, route, thrown) ||
      (mayBeTranslated && isClientError(statusOfRoute(file, route))),
  );
}

function isDeliberate(error: KnownError): boolean {
  return error.isControlFlow === true || isClientError(error.status);
}

const importsRouter = oncePerFile(({ text }) => IMPORTS_ROUTER.test(text));

/** In the browser a server action's redirect is carried out, whatever catches its promise. */
const isRouted = oncePerFile(
  (file) =>
    (importsRouter(file) || ROUTE_FILE.test(file.path) || file.text.includes("use server")) &&
    !isClientComponent(file),
);

function mayRedirect(text: string): boolean {
  return IMPORTS_ROUTER.test(text) || IS_BARREL.test(text);
}

/** Without a router in sight only a 500 matters, and a handler without these words gives none. */
const MAY_GIVE_500 = /500|throw|reject|status|internal|serverError|new \w|next\(/i;

/** The deliberate errors that reach a trap and end there, those of its own code first. */
export function maskedBy(file: SourceFile, trap: Trap): Masked[] {
  const owner = trap.handler?.owner;
  const text = owner && textOf(file, owner.body);
  const hasRouter = importsRouter(file) || isRouted(file);
  if (!hasRouter && text !== undefined && !MAY_GIVE_500.test(text)) return [];
  const deadEndsFor = (isAnError: boolean): Route[] | undefined =>
    deadEndsOf(file, trap.routesOf({ kind: "unknown", isAnError }));
  const ofErrors = deadEndsFor(true);
  const ofOthers = text?.includes("Error") === false ? ofErrors : deadEndsFor(false);
  const accidents = ofErrors ?? ofOthers;
  if (
    !accidents ||
    testAround(trap.node) ||
    isInLifecycleHook(trap) ||
    !mayThrowInSight(file, trap)
  )
    return [];
  const isServerError = givesServerError(file, accidents, importsFramework(file));
  if (!isServerError && !hasRouter) return [];
  const interest = isServerError ? () => true : isRouted(file) ? mayRedirect : undefined;
  const found = thrownInto(file, trap, { interest, wants: isDeliberate });
  return found
    .toSorted((a, b) => Number(!!a.call) - Number(!!b.call))
    .flatMap((thrown): Masked[] => {
      const { error } = thrown;
      const routes = deadEndsOf(file, trap.routesOf(error));
      const usual = error.classNames.includes("Error") ? ofErrors : ofOthers;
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

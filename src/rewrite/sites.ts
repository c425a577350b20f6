import type { Cascade } from "../analysis/cascades/branches.ts";
import { classesTestedBy, conditionOf } from "../analysis/cascades/conditions.ts";
import { holdsError } from "../analysis/cascades/tested-errors.ts";
import { handlersIn, nativeHandlersIn } from "../analysis/handlers/handlers.ts";
import { libraryName } from "../libraries/catchwise/calls.ts";
import { ERROR_CLASS, ERROR_HINT, ERROR_VARIABLE } from "../libraries/conventions.ts";
import { contains, enclosingFunction, ownNodes, statementsOf, type Node } from "../syntax/ast.ts";
import { variableOf } from "../syntax/bindings.ts";
import {
  errorHeldBy,
  errorOf,
  usesWithin,
  type CaughtError,
  type ErrorOwner,
} from "../syntax/caught-error.ts";
import { nodeAt, textOf, type SourceFile } from "../syntax/source-file.ts";
import { countClasses } from "./class-count.ts";
import { cascadeFrom, runsOn } from "./closing-calls.ts";

/** A handler, or a function that maps errors, with a top-level cascade that tests `instanceof`. */
export interface Site {
  readonly file: SourceFile;
  /** The whole `try`, or the function. */
  readonly node: Node;
  readonly owner: ErrorOwner;
  /** Whether the error is a parameter of a function that is no handler. */
  readonly isMapper: boolean;
  readonly error: CaughtError;
  readonly cascade: Cascade;
  /** The cascade's first statement. */
  readonly start: Node;
  /** The statements before the cascade. */
  readonly prelude: readonly Node[];
  /** How many different classes the handler tests, in this cascade or a later one. */
  readonly classes: number;
}

function testsClass({ branches, nodes }: Cascade): boolean {
  return branches
    .flatMap(({ condition }) => classesTestedBy(condition))
    .some((name) => nodes.some((node) => contains(node, name)));
}

/** A handler that was migrated keeps its other tests: a second run changes nothing. */
function callsMatchError(file: SourceFile, statement: Node): boolean {
  return (
    /^(?:(?:Expression|Return|Throw)Statement|VariableDeclaration)$/.test(statement.type) &&
    ownNodes([statement]).some(
      (node) => node.type === "CallExpression" && libraryName(file, node.callee) === "matchError",
    )
  );
}

function hasTopLevelBranch({ body }: ErrorOwner): boolean {
  return statementsOf(body).some(
    ({ type }) => type === "IfStatement" || type === "SwitchStatement",
  );
}

/** `if (signal.aborted) return;` says nothing about the error, and stays above the table. */
function isUnrelatedGuard(error: CaughtError, statement: Node): boolean {
  return (
    statement.type === "IfStatement" &&
    !statement.alternate &&
    usesWithin(error, [statement.test]).length === 0
  );
}

/** So does `if (!(error instanceof Error)) throw error;`, where more classes are tested below it. */
function guardsCascade(
  file: SourceFile,
  error: CaughtError,
  statement: Node,
  next: Node | undefined,
): boolean {
  if (statement.type !== "IfStatement" || statement.alternate || next?.type !== "IfStatement")
    return false;
  const guard = conditionOf(file, error, statement.test);
  return (
    guard.kind === "not" &&
    !runsOn(file, [statement.consequent]) &&
    [guard, conditionOf(file, error, next.test)].every((test) => classesTestedBy(test).length > 0)
  );
}

function siteOf(
  file: SourceFile,
  owner: ErrorOwner,
  error: CaughtError,
  isMapper: boolean,
): Site | undefined {
  const statements = statementsOf(owner.body);
  const cascades: Cascade[] = [];
  for (const [index, statement] of statements.entries()) {
    const isTaken = statement.range[0] < (cascades.at(-1)?.nodes.at(-1)?.range[1] ?? 0);
    const isGuard =
      isUnrelatedGuard(error, statement) ||
      guardsCascade(file, error, statement, statements[index + 1]);
    const cascade = isTaken || isGuard ? undefined : cascadeFrom(file, error, statement);
    if (cascade && testsClass(cascade)) cascades.push(cascade);
  }
  const [cascade] = cascades;
  const start = cascade?.nodes[0];
  if (!start || statements.some((statement) => callsMatchError(file, statement))) return undefined;
  const prelude = statements.slice(0, statements.indexOf(start));
  const node = owner.type === "CatchClause" ? owner.parent : owner;
  const classes = countClasses(file, error, cascades);
  return { file, node, owner, isMapper, error, cascade, start, prelude, classes };
}

function handlerSitesIn(file: SourceFile): Site[] {
  return nativeHandlersIn(file).flatMap((handler) => {
    const { owner } = handler;
    const isInline = handler.kind === "catch" || handler.callback === owner;
    // The text is searched first, so that scopes are built only for files that need them.
    if (!owner || !isInline || !textOf(file, owner).includes("instanceof")) return [];
    const error = hasTopLevelBranch(owner) && errorOf(file, owner);
    return (error && siteOf(file, owner, error, false)) || [];
  });
}

const CLASS_TEST = /instanceof(?<=([\w$]+)\s+instanceof)\s+([\w$.]+)(\s*\?)?/g;

/** Where the `instanceof` tests stand whose names hint at errors. Every mapper has one. */
export function errorTestsIn(text: string): number[] {
  return [...text.matchAll(CLASS_TEST)]
    .filter(
      ([, name = "", className = "", opensTernary]) =>
        !opensTernary &&
        (ERROR_VARIABLE.test(name) || ERROR_HINT.test(name) || ERROR_CLASS.test(className)),
    )
    .map(({ index }) => index);
}

function mapperSitesIn(file: SourceFile): Site[] {
  const inlineHandlers = new Set(
    handlersIn(file).flatMap((handler) => (handler.kind === "catch" ? [] : [handler.callback])),
  );
  const sites = new Map<Node, Site>();
  for (const offset of errorTestsIn(file.text)) {
    const test = nodeAt(file, offset);
    const owner = enclosingFunction(test);
    if (test.type !== "BinaryExpression" || !owner || !hasTopLevelBranch(owner)) continue;
    const variable = variableOf(file, test.left);
    const isParameter = variable?.defs.every(
      (def) => def.type === "Parameter" && def.node === owner,
    );
    if (!variable || !isParameter || inlineHandlers.has(owner) || sites.has(owner)) continue;
    const error = errorHeldBy(file, variable);
    const isError = holdsError(file, { error, isCaught: false, writes: [], tests: [test] });
    const site = isError && siteOf(file, owner, error, true);
    if (site) sites.set(owner, site);
  }
  return [...sites.values()];
}

/** In the order of their handlers and functions. */
export function sitesIn(file: SourceFile): Site[] {
  if (!file.text.includes("instanceof")) return [];
  return [...handlerSitesIn(file), ...mapperSitesIn(file)].sort(
    (first, second) => first.owner.range[0] - second.owner.range[0],
  );
}

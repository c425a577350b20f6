import { statementsOf, contains, ownNodes, type Node } from "../analysis/ast.ts";
import { cascadeAt, type Cascade } from "../analysis/branches.ts";
import { errorOf, type CaughtError } from "../analysis/caught-error.ts";
import { classesTestedBy } from "../analysis/conditions.ts";
import { handlersIn, type ErrorOwner, type Handler } from "../analysis/handlers.ts";
import { libraryName } from "../analysis/library-calls.ts";
import { textOf, type SourceFile } from "../analysis/source-file.ts";

/** A handler with a top-level cascade that tests `instanceof` on its error. */
export interface Site {
  readonly file: SourceFile;
  /** The whole `try`, or the callback. */
  readonly node: Node;
  readonly owner: ErrorOwner;
  readonly error: CaughtError;
  readonly cascade: Cascade;
  /** The cascade's first statement. */
  readonly start: Node;
  /** The statements before the cascade. */
  readonly prelude: readonly Node[];
  /** How many different classes it tests. */
  readonly classes: number;
}

function countClasses(file: SourceFile, { branches, nodes }: Cascade): number {
  // A test that an earlier constant holds is not the cascade's own.
  const classes = branches
    .flatMap(({ condition }) => classesTestedBy(condition))
    .filter((name) => nodes.some((node) => contains(node, name)));
  return new Set(classes.map((name) => textOf(file, name))).size;
}

/** A handler that was migrated keeps its other tests: a second run changes nothing. */
function callsMatchError(file: SourceFile, statement: Node): boolean {
  return (
    statement.type === "ExpressionStatement" &&
    ownNodes([statement]).some(
      (node) => node.type === "CallExpression" && libraryName(file, node.callee) === "matchError",
    )
  );
}

function siteOf(file: SourceFile, handler: Handler): Site | undefined {
  const { owner } = handler;
  const isInline =
    handler.kind === "catch" || (handler.kind === "callback" && handler.callback === owner);
  // The text is searched first, so that scopes are built only for files that need them.
  if (!owner || !isInline || !textOf(file, owner).includes("instanceof")) return undefined;
  const statements = statementsOf(owner.body);
  if (!statements.some(({ type }) => type === "IfStatement" || type === "SwitchStatement"))
    return undefined;
  const error = errorOf(file, owner);
  if (!error) return undefined;
  for (const [index, start] of statements.entries()) {
    if (callsMatchError(file, start)) return undefined;
    const cascade = cascadeAt(file, error, start);
    const classes = cascade ? countClasses(file, cascade) : 0;
    if (!cascade || classes === 0) continue;
    const node = owner.type === "CatchClause" ? owner.parent : owner;
    return {
      file,
      node,
      owner,
      error,
      cascade,
      start,
      prelude: statements.slice(0, index),
      classes,
    };
  }
  return undefined;
}

/** In the order of their handlers. */
export function sitesIn(file: SourceFile): Site[] {
  if (!file.text.includes("instanceof")) return [];
  return handlersIn(file).flatMap((handler) => siteOf(file, handler) ?? []);
}

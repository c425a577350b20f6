import { statementsOf, contains, ownNodes, type Node } from "../syntax/ast.ts";
import { cascadeAt, type Cascade } from "../analysis/cascades/branches.ts";
import { errorOf, type CaughtError } from "../analysis/handlers/caught-error.ts";
import { classesTestedBy } from "../analysis/cascades/conditions.ts";
import { nativeHandlersIn, type ErrorOwner, type Handler } from "../analysis/handlers/handlers.ts";
import { libraryName } from "../analysis/library/calls.ts";
import { textOf, type SourceFile } from "../syntax/source-file.ts";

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
  /** How many different classes the handler tests, in this cascade or a later one. */
  readonly classes: number;
}

export function countClasses(file: SourceFile, cascades: readonly Cascade[]): number {
  const classes = cascades.flatMap(({ branches, nodes }) =>
    branches
      .flatMap(({ condition }) => classesTestedBy(condition))
      // A test that an earlier constant holds is not the cascade's own.
      .filter((name) => nodes.some((node) => contains(node, name))),
  );
  return new Set(classes.map((name) => textOf(file, name))).size;
}

/** A handler that was migrated keeps its other tests: a second run changes nothing. */
function callsMatchError(file: SourceFile, statement: Node): boolean {
  return (
    (statement.type === "ExpressionStatement" || statement.type === "VariableDeclaration") &&
    ownNodes([statement]).some(
      (node) => node.type === "CallExpression" && libraryName(file, node.callee) === "matchError",
    )
  );
}

function siteOf(file: SourceFile, handler: Handler): Site | undefined {
  const { owner } = handler;
  const isInline = handler.kind === "catch" || handler.callback === owner;
  // The text is searched first, so that scopes are built only for files that need them.
  if (!owner || !isInline || !textOf(file, owner).includes("instanceof")) return undefined;
  const statements = statementsOf(owner.body);
  if (!statements.some(({ type }) => type === "IfStatement" || type === "SwitchStatement"))
    return undefined;
  const error = errorOf(file, owner);
  if (!error) return undefined;
  const cascades: Cascade[] = [];
  for (const statement of statements) {
    const cascade = cascades.at(-1)?.nodes.includes(statement)
      ? undefined
      : cascadeAt(file, error, statement);
    if (cascade && countClasses(file, [cascade]) > 0) cascades.push(cascade);
  }
  const [cascade] = cascades;
  const start = cascade?.nodes[0];
  if (!start) return undefined;
  const prelude = statements.slice(0, statements.indexOf(start));
  if (prelude.some((statement) => callsMatchError(file, statement))) return undefined;
  const node = owner.type === "CatchClause" ? owner.parent : owner;
  return {
    file,
    node,
    owner,
    error,
    cascade,
    start,
    prelude,
    classes: countClasses(file, cascades),
  };
}

/** In the order of their handlers. */
export function sitesIn(file: SourceFile): Site[] {
  if (!file.text.includes("instanceof")) return [];
  return nativeHandlersIn(file).flatMap((handler) => siteOf(file, handler) ?? []);
}

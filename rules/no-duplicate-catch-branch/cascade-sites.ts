import { holdsError, subjectsIn } from "../../src/analysis/cascades/tested-errors.ts";
import { handlersIn } from "../../src/analysis/handlers/handlers.ts";
import { contains, descendants, enclosingFunction, type Node } from "../../src/syntax/ast.ts";
import { errorHeldBy, parameterOf, type CaughtError } from "../../src/syntax/caught-error.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** Code that may hold a cascade on an error. */
export interface CascadeSite {
  readonly error: CaughtError;
  readonly body: Node;
  /** Outside a handler, only class tests count. */
  readonly isHandler: boolean;
}

/** Most handlers have no two branches, and this spares looking up their variables. */
function hasTwoBranches(body: Node): boolean {
  const isBranch = ({ type }: Node): boolean =>
    type === "IfStatement" || type === "SwitchCase" || type === "ConditionalExpression";
  return descendants([body]).filter(isBranch).length > 1;
}

function isAllIn({ body }: CascadeSite, tests: readonly Node[]): boolean {
  return tests.every((test) => enclosingFunction(test) === enclosingFunction(body));
}

/** The handlers of a file that branch, and the other functions that test an error's class twice. */
export function cascadeSitesIn(file: SourceFile): CascadeSite[] {
  const handlers = handlersIn(file).flatMap(({ owner }): CascadeSite[] => {
    const parameter = owner && parameterOf(owner);
    if (!parameter || !hasTwoBranches(owner.body)) return [];
    // A destructured parameter gives several.
    return file.scopes
      .getDeclaredVariables(owner)
      .filter(({ identifiers: [name] }) => name && contains(parameter, name))
      .map((each) => ({ error: errorHeldBy(file, each), body: owner.body, isHandler: true }));
  });
  const others = subjectsIn(file)
    .filter((subject) => subject.tests.length > 1 && holdsError(file, subject))
    .filter(
      ({ error, tests }) => !handlers.some((site) => site.error === error && isAllIn(site, tests)),
    )
    .flatMap(({ error, tests }) =>
      [...new Set(tests.map((test) => enclosingFunction(test)?.body ?? file.ast))].map(
        (body): CascadeSite => ({ error, body, isHandler: false }),
      ),
    );
  return [...handlers, ...others];
}

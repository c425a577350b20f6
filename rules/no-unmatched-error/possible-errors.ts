import type { Test } from "../../src/analysis/cascades/conditions.ts";
import { failuresInto, trapsIn } from "../../src/analysis/paths/guarded-code.ts";
import { externalOf } from "../../src/graph/callees.ts";
import type { Failure } from "../../src/graph/failure.ts";
import { holdsFor } from "../../src/graph/known-values.ts";
import { valueOfNode } from "../../src/graph/resolver.ts";
import type { KnownError } from "../../src/libraries/known-error.ts";
import { errorOfNodeCall } from "../../src/libraries/node.ts";
import { errorOfZodCall } from "../../src/libraries/zod.ts";
import { termOf, writtenNameOf } from "../../src/project/summary/terms.ts";
import { calleeName, descendants, unwrap, type Node } from "../../src/syntax/ast.ts";
import { variableOf } from "../../src/syntax/bindings.ts";
import type { CaughtError, ErrorOwner } from "../../src/syntax/caught-error.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** `const [value, setValue] = useState()` */
function isStateSetter(file: SourceFile, callee: Node): boolean {
  const declarator = variableOf(file, callee)?.defs[0]?.node;
  if (declarator?.type !== "VariableDeclarator" || declarator.id.type !== "ArrayPattern")
    return false;
  const init = declarator.init && unwrap(declarator.init);
  return init?.type === "CallExpression" && calleeName(init) === "useState";
}

/** The errors behind a failure, with `undefined` for one that is not known. */
function errorsOf(
  file: SourceFile,
  guarded: Node,
  { error, trail }: Failure,
): (KnownError | undefined)[] {
  if (error || trail.next) return [error];
  const callees = descendants([guarded]).flatMap((node) =>
    node.type === "CallExpression" && writtenNameOf(node.callee) === trail.name
      ? [node.callee]
      : [],
  );
  if (callees.length === 0) return [undefined];
  return callees
    .filter((callee) => !isStateSetter(file, callee))
    .map((callee) => {
      const external = externalOf(file, valueOfNode(file, callee));
      return external && (errorOfNodeCall(external) ?? errorOfZodCall(external));
    });
}

/** The errors that can reach a handler, if all of them are known. */
export function possibleErrors(file: SourceFile, owner: ErrorOwner): KnownError[] | undefined {
  const errors = [...trapsIn(file).values()]
    .filter(({ handler }) => handler?.owner === owner)
    .flatMap((trap) =>
      failuresInto(file, trap).flatMap((each) => errorsOf(file, trap.guarded, each)),
    );
  // Code with no known failure has its handler for one that the graph does not see.
  const isKnown = errors.length > 0 && errors.every((error) => error !== undefined);
  return isKnown ? [...new Set(errors)] : undefined;
}

/** Whether a known error is sure to pass a test that asks for a kind of error. */
export function passes(
  file: SourceFile,
  error: CaughtError,
  known: KnownError,
  test: Test,
): boolean {
  const node = unwrap(test.node);
  if (node.type === "BinaryExpression" && node.operator.startsWith("!")) return false;
  return holdsFor(file, termOf(file, node), error, known) === true;
}

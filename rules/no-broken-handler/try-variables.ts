import type { TSESTree } from "@typescript-eslint/utils";
import { isTestCode } from "../../src/analysis/assertions/test-code.ts";
import { failuresOfCode } from "../../src/graph/failures.ts";
import { mayBeGlobal } from "../../src/libraries/global-names.ts";
import {
  ancestors,
  contains,
  enclosingFunction,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { lookUp, variableOf } from "../../src/syntax/bindings.ts";
import type { Name, Reference, Variable } from "../../src/syntax/scopes/model.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { dereferenceOf, exposedNodes, isNothing, mayAssert, probesOf } from "./missing-values.ts";
import { endsProcess, isSetIn, reaches, sourcesOf, type Scenario } from "./reachability.ts";

function outerReferencesOf(file: SourceFile, handler: Node): readonly Reference[] {
  return file.scopes.acquire(handler)?.through ?? [];
}

/** The first read of each name that only the guarded code declares. */
export function outOfScopeReadsIn(file: SourceFile, handler: Node, guarded: Node): Name[] {
  const unbound = outerReferencesOf(file, handler).filter(
    ({ resolved, identifier }) => !resolved && !mayBeGlobal(identifier.name),
  );
  return [...new Set(unbound.map(({ identifier }) => identifier.name))].flatMap((name) => {
    const references = unbound.filter(({ identifier }) => identifier.name === name);
    const read = references.find(
      ({ identifier }) => !withWrappers(identifier).parent?.type.startsWith("TS"),
    );
    // Code that assigns the name, or asks for its `typeof`, may mean a global.
    const isMeant = references.some((each) => {
      const { parent } = each.identifier;
      return !each.isRead() || (parent.type === "UnaryExpression" && parent.operator === "typeof");
    });
    if (!read || isMeant || lookUp(file, name, read.identifier)) return [];
    const isDeclared = file.scopes.scopes.some(
      ({ block, set }) => contains(guarded, block) && set.has(name),
    );
    return isDeclared ? [read.identifier] : [];
  });
}

/** The value that a block first gives to a variable which has none before, and gets none elsewhere. */
function firstValueIn(block: Node, { defs: [definition], references }: Variable): Node | undefined {
  const declarator = definition?.node;
  if (declarator?.type !== "VariableDeclarator" || declarator.range[1] > block.range[0])
    return undefined;
  if (enclosingFunction(declarator) !== enclosingFunction(block)) return undefined;
  const writes = references.filter(
    (each) => each.isWrite() && !(each.init && each.writeExpr && isNothing(each.writeExpr)),
  );
  if (!writes.every(({ identifier }) => contains(block, identifier))) return undefined;
  return writes[0]?.writeExpr ?? undefined;
}

function canFailBefore(
  file: SourceFile,
  { block, handler }: TSESTree.TryStatement,
  value: Node,
): boolean {
  const earlier = block.body.filter(({ range }) => range[1] <= value.range[0]);
  // With nothing after it, a plain call is what the author expects to fail.
  const isLast = handler !== null && earlier.length === block.body.length - 1;
  return [...earlier, value].some((code) =>
    failuresOfCode(file, code).some(
      ({ evidence }) => isLast || evidence === "awaited" || evidence === "raised",
    ),
  );
}

function whileUnset(
  file: SourceFile,
  statement: TSESTree.TryStatement,
  variable: Variable,
): Scenario {
  // A flag or the error itself may tell how far the block got.
  const tellsProgress = (node: Node): boolean =>
    sourcesOf(file, node).some(
      (source) => isSetIn(statement, source) || source.scope.block === statement.handler,
    );
  return {
    file,
    allows(test: Node, holds: boolean): boolean {
      const probe = probesOf(test).find(({ subject }) => variableOf(file, subject) === variable);
      return probe ? holds === probe.whenMissing : !tellsProgress(test);
    },
    isStoppedBy: (call) => call.arguments.some(tellsProgress) && mayAssert(file, call),
  };
}

/** In `if (id || row?.id) drop(id || row.id)`, the author has seen to a missing `row`. */
function isUnderTestOf({ references }: Variable, read: Node, handler: Node): boolean {
  if (
    !ancestors(read).some((node) => node.type === "LogicalExpression" && contains(node.right, read))
  )
    return false;
  return ancestors(read).some(
    (node) =>
      node.type === "IfStatement" &&
      contains(handler, node) &&
      contains(node.consequent, read) &&
      references.some(({ identifier }) => contains(node.test, identifier)),
  );
}

/** The first member that a `catch` or `finally` reads of each variable that its `try` may not have set. */
export function unsetReadsIn(
  file: SourceFile,
  handler: Node,
  statement: TSESTree.TryStatement,
): Name[] {
  const references = outerReferencesOf(file, handler).filter(({ identifier }) =>
    dereferenceOf(identifier),
  );
  return [...new Set(references.map(({ resolved }) => resolved))].flatMap((variable) => {
    const value = variable && firstValueIn(statement.block, variable);
    if (!value || isTestCode(file, statement)) return [];
    const exposed = new Set(exposedNodes(file, handler));
    const scenario = whileUnset(file, statement, variable);
    // `process.exit` in the `catch` skips the `finally`.
    const caught = handler === statement.finalizer ? statement.handler?.body.body : undefined;
    if (caught?.some((step) => endsProcess(file, step))) return [];
    const read = references.find(
      ({ resolved, identifier }) =>
        resolved === variable && exposed.has(identifier) && reaches(scenario, identifier, handler),
    );
    if (!read || isUnderTestOf(variable, read.identifier, handler)) return [];
    return canFailBefore(file, statement, value) ? [read.identifier] : [];
  });
}

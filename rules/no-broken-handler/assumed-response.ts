import type { TSESTree } from "@typescript-eslint/utils";
import { isTestCode } from "../../src/analysis/assertions/test-code.ts";
import { dispatchedError } from "../../src/analysis/handlers/error-parameter.ts";
import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import { failuresInto, trapsIn } from "../../src/analysis/paths/guarded-code.ts";
import {
  catchersOf,
  clauseListsIn,
  testsOnlyClasses,
} from "../../src/libraries/catchwise/clauses.ts";
import { ALLOWS_NO_RESPONSE } from "../../src/libraries/clients/missing-responses.ts";
import { IS_ANY_ERROR } from "../../src/libraries/conventions.ts";
import {
  calleeName,
  contains,
  dottedName,
  propertyName,
  stringValue,
  unwrap,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import {
  constantDeclarator,
  destructuredPath,
  importOf,
  isReassigned,
  variableOf,
} from "../../src/syntax/bindings.ts";
import { parameterOf, type ErrorOwner } from "../../src/syntax/caught-error.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { dereferenceOf, exposedNodes, mayAssert, probesOf } from "./missing-values.ts";
import { isSetIn, reaches, sourcesOf, type Scenario } from "./reachability.ts";

/** The properties by which an expression comes from the error, which itself has none. */
type PathOf = (node: Node) => string[] | undefined;

/** Unlike `propertyPathOf`, this also follows a parameter such as `{ response }`. */
function pathsFrom(file: SourceFile, handler: Handler, parameter: Node): PathOf {
  const outer = dispatchedError(file, handler)?.variables ?? [];
  return function pathOf(node: Node): string[] | undefined {
    const { root, names } = dottedName(node);
    const variable = variableOf(file, root);
    const name = variable?.identifiers[0];
    if (!name || isReassigned(variable)) return undefined;
    if (outer.includes(variable)) return names;
    if (contains(parameter, name)) return destructuredPath(name, parameter)?.concat(names);
    const declarator = constantDeclarator(variable);
    if (!declarator?.init || declarator.range[1] > node.range[0]) return undefined;
    const keys = destructuredPath(name, declarator.id);
    return keys && pathOf(declarator.init)?.concat(keys, names);
  };
}

/** Whether a class or a guard is known to take errors with no response. */
function allowsNoResponse(file: SourceFile, kind: Node): boolean {
  const imported = importOf(file, kind);
  const { root, names } = dottedName(kind);
  const name = (imported?.names ?? names).at(-1) ?? (root.type === "Identifier" ? root.name : "");
  return ALLOWS_NO_RESPONSE.test(imported ? `${imported.source}.${name}` : name);
}

/** An error that has no response, and that passes no test for a particular status, code or class. */
function withoutResponse(
  file: SourceFile,
  owner: ErrorOwner,
  parameter: Node,
  pathOf: PathOf,
): Scenario {
  const isError = (node: Node): boolean => pathOf(node)?.length === 0;
  const dependsOnError = (node: Node): boolean =>
    sourcesOf(file, node).some(
      (variable) =>
        isSetIn(owner, variable) ||
        variable.references.some(({ identifier }) => isError(identifier)) ||
        variable.identifiers.some((name) => contains(parameter, name)),
    );

  function allowsCall(call: TSESTree.CallExpression, holds: boolean): boolean {
    if (call.arguments.some(isError)) {
      return allowsNoResponse(file, call.callee) || IS_ANY_ERROR.test(calleeName(call) ?? "");
    }
    // `[401, 403].includes(error.response?.status)`, `error.message.includes("404")`
    return !holds && [call.callee, ...call.arguments].some((part) => pathOf(part)?.length);
  }

  function allows(test: Node, holds: boolean): boolean {
    if (!dependsOnError(test)) return true;
    if (test.type === "CallExpression") return allowsCall(test, holds);
    if (test.type === "BinaryExpression") {
      const { left, operator, right } = test;
      if (operator === "instanceof" && isError(left))
        return !holds || allowsNoResponse(file, right);
      if (operator === "in" && isError(right))
        return !holds || ALLOWS_NO_RESPONSE.test(stringValue(left) ?? "");
    }
    return probesOf(test).some(({ subject, whenMissing, asksValue }) => {
      const path = pathOf(subject);
      const mayExist = path?.length === 0 || ALLOWS_NO_RESPONSE.test(path?.[0] ?? "");
      return path && (holds === whenMissing || (mayExist && !asksValue));
    });
  }

  return {
    file,
    allows,
    isStoppedBy: (call) => call.arguments.some(dependsOnError) && mayAssert(file, call),
  };
}

/** Whether the matchers of a clause, and of those before it, let an error with no response in. */
function takesAnyFailure(file: SourceFile, handler: Handler): boolean {
  if (handler.kind !== "clause") return true;
  const isOwn = ({ node }: { readonly node: Node }): boolean => node === handler.node;
  const clauses = clauseListsIn(file).find((list) => list.clauses.some(isOwn))?.clauses ?? [];
  const own = clauses.find(isOwn);
  if (!own) return !handler.matcher;
  return (
    clauses
      .slice(0, clauses.indexOf(own))
      .every(
        (clause) =>
          testsOnlyClasses(file, clause) &&
          catchersOf(file, clause).every(({ takes }) => takes !== "some"),
      ) &&
    catchersOf(file, own).some(
      (catcher) =>
        catcher.takes === "everything" ||
        (catcher.takes !== "some" && allowsNoResponse(file, catcher.classNode)),
    )
  );
}

function getsOnlyResponses(file: SourceFile, handler: Handler): boolean {
  const trap = [...trapsIn(file).values()].find((each) => each.handler === handler);
  const failures = trap ? failuresInto(file, trap) : [];
  return failures.length > 0 && failures.every(({ error }) => error?.fields.has("response"));
}

/** The `response: { data }` of a pattern that takes the error apart. */
function nestedPatternsIn(pattern: Node): Node[] {
  if (pattern.type !== "ObjectPattern") return [];
  return pattern.properties.filter(
    (each) =>
      each.type === "Property" &&
      propertyName(each) === "response" &&
      each.value.type === "ObjectPattern",
  );
}

function isAssigned(node: Node): boolean {
  const target = withWrappers(node);
  return target.parent?.type === "AssignmentExpression" && target.parent.left === target;
}

/** The reads through `error.response` that an error with no response gets to, in source order. */
export function unguardedReadsIn(file: SourceFile, handler: Handler): Node[] {
  const { owner } = handler;
  const parameter = owner && parameterOf(owner);
  if (!parameter) return [];
  const pathOf = pathsFrom(file, handler, parameter);
  const nodes = exposedNodes(file, owner.body);
  const namesResponse = (node: Node): boolean =>
    node.type === "Identifier" ? node.name === "response" : stringValue(node) === "response";
  if (parameter.type === "Identifier" && !nodes.some(namesResponse)) return [];

  const responses = nodes.filter(
    (node) => node === unwrap(node) && pathOf(node)?.join() === "response",
  );
  const patterns = nodes.flatMap((node) =>
    node.type === "VariableDeclarator" && node.init && pathOf(node.init)?.length === 0
      ? node.id
      : [],
  );
  const reads = [
    ...[parameter, ...patterns].flatMap(nestedPatternsIn),
    ...responses.flatMap((node) => dereferenceOf(node) ?? []),
  ];
  if (reads.length === 0 || responses.some(isAssigned)) return [];
  if (isTestCode(file, handler.node) || !takesAnyFailure(file, handler)) return [];

  const scenario = withoutResponse(file, owner, parameter, pathOf);
  // The tests before a `matchError` are about the same error.
  const root = dispatchedError(file, handler)?.variables[0]?.scope.block;
  const unguarded = reads.filter((read) =>
    reaches(scenario, read, root && contains(root, owner) ? root : owner),
  );
  if (unguarded.length === 0 || getsOnlyResponses(file, handler)) return [];
  return unguarded.sort((first, second) => first.range[0] - second.range[0]);
}

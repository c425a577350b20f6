import type { TSESTree } from "@typescript-eslint/utils";
import { unwrap, type Node } from "../../src/syntax/ast.ts";
import { constantValue, variableOf } from "../../src/syntax/bindings.ts";
import { isBuiltInError, type NewError } from "./lost-causes.ts";
import { textOf, type SourceFile } from "../../src/syntax/source-file.ts";

type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;

function localClassOf(file: SourceFile, name: Node): ClassNode | undefined {
  const value = constantValue(file, name);
  const node = variableOf(file, value)?.defs[0]?.node ?? value;
  return node.type === "ClassDeclaration" || node.type === "ClassExpression" ? node : undefined;
}

function indexInClass(file: SourceFile, name: Node, seen: Set<Node>): number | undefined {
  if (isBuiltInError(file, name)) return textOf(file, name) === "AggregateError" ? 2 : 1;
  const declared = localClassOf(file, name);
  if (!declared || seen.has(declared)) return undefined;
  const constructor = declared.body.body.findLast(
    (member) => member.type === "MethodDefinition" && member.kind === "constructor",
  );
  if (constructor?.type !== "MethodDefinition") {
    const { superClass } = declared;
    return superClass ? indexInClass(file, unwrap(superClass), seen.add(declared)) : undefined;
  }
  const index = constructor.value.params.findIndex((parameter) =>
    /^options(?:\s*=.*)?$|:\s*ErrorOptions\b|^\{[^}]*\bcause\b/s.test(textOf(file, parameter)),
  );
  return index < 0 ? undefined : index;
}

function indexByTypes({ types }: SourceFile, node: NewError): number | undefined {
  if (!types) return undefined;
  const checker = types.program.getTypeChecker();
  const indexes = types
    .getTypeAtLocation(node.callee)
    .getConstructSignatures()
    .map(({ parameters }) =>
      parameters.findIndex((parameter) => {
        const type = checker.getNonNullableType(checker.getTypeOfSymbol(parameter));
        // A parameter that is itself an error has a `cause` too, but takes no options.
        return type.getProperty("cause") && !type.getProperty("stack");
      }),
    );
  return indexes.find((index) => index >= 0);
}

/** Which argument of a new error takes `{ cause }`, where that is known. */
export function causeOptionIndex(file: SourceFile, node: NewError): number | undefined {
  return indexByTypes(file, node) ?? indexInClass(file, unwrap(node.callee), new Set());
}

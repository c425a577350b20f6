import { heldByInstance } from "../../src/analysis/error-flow/caught-value-uses.ts";
import { constructorOf } from "../../src/analysis/error-flow/constructors.ts";
import { errorAt, under } from "../../src/analysis/error-flow/error-parts.ts";
import type { NewError } from "../../src/analysis/error-flow/new-errors.ts";
import { fullReach } from "../../src/analysis/error-flow/trace.ts";
import { isTypeScript, type SourceFile } from "../../src/syntax/source-file.ts";

/** Tries `{ cause }` in each place that an edit could fill, and sees where it becomes the cause. */
function indexBySource(file: SourceFile, node: NewError): number | undefined {
  const options = under(["cause"], [errorAt(node)]);
  const places = Array.from(
    { length: Math.max(node.arguments.length, 1) + 1 },
    (_, index) => index,
  );
  return places.find((index) => {
    const received = places.map((place) => (place === index ? options : []));
    return heldByInstance(file, node.callee, received, fullReach()).some(
      ({ form, path }) => form === "whole" && path.join() === "cause",
    );
  });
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

/** Which argument of a new error takes `{ cause }` and keeps it, where that is known. */
export function causeOptionIndex(file: SourceFile, node: NewError): number | undefined {
  const constructor = constructorOf(file, node.callee);
  if (!constructor) return indexByTypes(file, node);
  const index = indexBySource(file, node);
  // Before ES2022, TypeScript's library knows no options of a built-in error.
  const isRefused =
    constructor.kind === "built-in" &&
    isTypeScript(file) &&
    file.types &&
    indexByTypes(file, node) !== index;
  return isRefused ? undefined : index;
}

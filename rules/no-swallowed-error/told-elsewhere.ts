import { readsOfError } from "../../src/analysis/handlers/error-parameter.ts";
import { handlersIn, type Handler } from "../../src/analysis/handlers/handlers.ts";
import { isLogging, showsFailure } from "../../src/analysis/handlers/reactions.ts";
import { failuresOfCalling } from "../../src/graph/failures.ts";
import { NAMES_FAILURE, NO_OP, RECORDS_ERROR } from "../../src/libraries/conventions.ts";
import { calleeName, descendants, ownNodes, stringValue, type Node } from "../../src/syntax/ast.ts";
import { variableOf } from "../../src/syntax/bindings.ts";
import { textOf, type SourceFile } from "../../src/syntax/source-file.ts";
import { chainOf } from "./attempts.ts";

/** `{ error: false }` and `setError(null)` take a failure back. */
function clears(node: Node): boolean {
  const values =
    node.type === "Property" ? [node.value] : node.type === "CallExpression" ? node.arguments : [];
  return values.length > 0 && values.every((value) => value.type === "Literal" && !value.value);
}

function namesFailure(node: Node): boolean {
  return NAMES_FAILURE.test(node.type === "Identifier" ? node.name : (stringValue(node) ?? ""));
}

/** Whether a handler hands the failure to the interface: `toast(…)`, `setState({ status: Status.Error })`. */
export function tellsUser(file: SourceFile, { owner }: Handler): boolean {
  return ownNodes(owner ? [owner.body] : []).some((node) => {
    if (node.type !== "CallExpression" || clears(node) || isLogging(file, node)) return false;
    if (RECORDS_ERROR.test(calleeName(node) ?? "")) return false;
    const parts = descendants([node], clears).filter(({ parent }) => !parent || !clears(parent));
    return showsFailure(file, node) || parts.some(namesFailure);
  });
}

/** Whether another chain on the same promise takes its error, and this one adds no failure that is in sight. */
export function hasReportingSibling(file: SourceFile, handler: Handler): boolean {
  if (handler.kind !== "callback") return false;
  const { start, callbacks } = chainOf(handler.node);
  const variable = variableOf(file, start);
  if (!variable) return false;
  const isReported = handlersIn(file).some(
    (other) =>
      other.kind === "callback" &&
      other !== handler &&
      variableOf(file, chainOf(other.node).start) === variable &&
      (other.owner
        ? readsOfError(file, other).length > 0
        : !NO_OP.test(textOf(file, other.callback))),
  );
  return (
    isReported &&
    callbacks
      .flatMap((callback) => failuresOfCalling(file, callback))
      .every(({ evidence }) => evidence === "called" || evidence === "returned")
  );
}

import { libraryCallOf } from "../../libraries/catchwise/calls.ts";
import { DISMISSED_ERROR } from "../../libraries/conventions.ts";
import { contains, descendants, type Node } from "../../syntax/ast.ts";
import { variableOf } from "../../syntax/bindings.ts";
import {
  errorHeldBy,
  errorOf,
  parameterOf,
  type CaughtError,
  type ErrorOwner,
} from "../../syntax/caught-error.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Handler } from "./handlers.ts";

/** Whether the error's name says that it is dropped on purpose: `_`, `_error`, `ignored`. */
export function isDismissedByName(file: SourceFile, owner: ErrorOwner): boolean {
  const parameter = parameterOf(owner);
  if (parameter?.type !== "Identifier" || !DISMISSED_ERROR.test(parameter.name)) return false;
  // `catch (_error) { const error = _error as Error; … }` only keeps the better name free.
  return errorOf(file, owner)?.variables.length === 1;
}

/** The error that a handler receives. The parts of `{ code, message }` each stand for the error. */
export function receivedError(file: SourceFile, owner: ErrorOwner): CaughtError | undefined {
  const parameter = parameterOf(owner);
  if (!parameter || parameter.type === "Identifier") return errorOf(file, owner);
  const parts = file.scopes
    .getDeclaredVariables(owner)
    .filter(({ identifiers }) => identifiers.some((name) => contains(parameter, name)))
    .map((variable) => errorHeldBy(file, variable));
  return {
    name: "error",
    variables: parts.flatMap((part) => part.variables),
    uses: parts.flatMap((part) => part.uses),
    isReassigned: parts.some((part) => part.isReassigned),
  };
}

/** For a clause of `matchError(error, …)`, that outer error: the clause can read it too. */
export function dispatchedError(
  file: SourceFile,
  { kind, node }: Handler,
): CaughtError | undefined {
  const call = kind === "clause" ? libraryCallOf(file, node.parent) : undefined;
  const subject = call?.name === "matchError" ? call.node.arguments[0] : undefined;
  const variable = subject && variableOf(file, subject);
  return variable && errorHeldBy(file, variable);
}

function argumentsReadIn(owner: ErrorOwner): Node[] {
  if (owner.type !== "FunctionExpression" && owner.type !== "FunctionDeclaration") return [];
  return descendants([owner.body]).filter(
    (node) => node.type === "Identifier" && node.name === "arguments",
  );
}

/** Every place where a handler's body reads its error, under any name. */
export function readsOfError(file: SourceFile, handler: Handler): Node[] {
  const { owner } = handler;
  if (!owner) return [];
  const outer = dispatchedError(file, handler)?.uses ?? [];
  return [
    ...(receivedError(file, owner)?.uses ?? []),
    ...outer.filter((use) => contains(owner, use)),
    ...argumentsReadIn(owner),
  ];
}

import type { Node } from "../../syntax/ast.ts";
import { isGlobal } from "../../syntax/bindings.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import type { Handler } from "../handlers/handlers.ts";
import { groupOf } from "../handlers/sibling-handlers.ts";

/** The classes, or other matchers, of which a clause's error has passed one. */
export function matchersOf(handler: Handler): Node[] {
  const matcher = handler.kind === "clause" ? handler.matcher : undefined;
  if (matcher?.type !== "ArrayExpression") return matcher ? [matcher] : [];
  return matcher.elements.filter((element) => element !== null);
}

/** Whether an earlier clause takes every `Error`. */
export function getsNoError(file: SourceFile, handler: Handler): boolean {
  const group = handler.kind === "clause" ? groupOf(file, handler) : [];
  return group
    .slice(0, group.indexOf(handler))
    .some((earlier) => matchersOf(earlier).some((matcher) => isGlobal(file, matcher, "Error")));
}

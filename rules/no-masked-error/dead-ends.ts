import { isLogging, showsFailure } from "../../src/analysis/handlers/reactions.ts";
import type { Route } from "../../src/analysis/paths/routes.ts";
import { frameworkValueOf } from "../../src/graph/known-values.ts";
import { GIVES_TEXT, READER, RECORDS_ERROR } from "../../src/libraries/conventions.ts";
import type { KnownError } from "../../src/libraries/known-error.ts";
import { majorVersionOf } from "../../src/project/versions.ts";
import {
  ancestors,
  calleeName,
  contains,
  propertyName,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { statusOfRoute } from "./responses.ts";

/** Where a value is only a part of a larger one. */
const HOLDS_VALUE = /^(?:Property|(?:Object|Array|Conditional|Logical)Expression|SpreadElement)$/;

/** Whether a library's error takes its status from the caught one, as in `createError(500, error)`. */
function takesStatusFrom(file: SourceFile, made: KnownError, { parent }: Node): boolean {
  if (parent?.type !== "Property") return made.keepsStatus === true;
  const [dependency, since = 0] = made.takesStatusOfCauseSince ?? [];
  const isCause = dependency && propertyName(parent) === "cause";
  return !!isCause && (majorVersionOf(file.path, dependency) ?? 0) >= since;
}

/** Whether a read gives the whole error to code that may yet throw it, or answer by it. */
function handsOn(file: SourceFile, read: Node, route: Route): boolean {
  const value = withWrappers(read);
  if (read === route.end) return true;
  const user = ancestors(value).find((parent) => !HOLDS_VALUE.test(parent.type));
  switch (user?.type) {
    case "CallExpression": {
      const name = calleeName(user) ?? "";
      const onlyReads = [READER, GIVES_TEXT, RECORDS_ERROR].some((names) => names.test(name));
      if (onlyReads || isLogging(file, user) || showsFailure(file, user)) return false;
      const made = frameworkValueOf(file, user);
      if (made?.classNames.includes("Error") && !made.isControlFlow)
        return takesStatusFrom(file, made, value);
      // As the cause of a 500, or the body of a response.
      return !statusOfRoute(file, { ...route, ending: "returns", end: user, steps: [] });
    }
    case "AssignmentExpression":
    case "ThrowStatement":
    case "YieldExpression":
      return true;
    case "VariableDeclarator":
      return user.id.type === "Identifier";
    default:
      return false;
  }
}

function mayPassOn(file: SourceFile, route: Route): boolean {
  const ran = [...route.steps, ...(route.ending === "completes" ? [] : [route.end])];
  return (
    route.ending === "rethrows" ||
    route.reads.some(
      (read) => ran.some((node) => contains(node, read)) && handsOn(file, read, route),
    )
  );
}

/** The routes of an error, provided that it surely ends on each of them. */
export function deadEndsOf(file: SourceFile, routes: Route[] | undefined): Route[] | undefined {
  return routes?.length && !routes.some((route) => mayPassOn(file, route)) ? routes : undefined;
}

import { createHash } from "node:crypto";
import type { Handling } from "../../../rules/no-duplicate-catch-body/repeated-handlers.ts";
import { fingerprint } from "../../../src/analysis/cascades/equality.ts";
import { receivedError } from "../../../src/analysis/handlers/error-parameter.ts";
import { stepsOf } from "../../../src/analysis/handlers/reactions.ts";
import { childKeys, contains, dottedName, isNode, type Node } from "../../../src/syntax/ast.ts";
import { variableOf } from "../../../src/syntax/bindings.ts";
import { parameterOf, type ErrorOwner } from "../../../src/syntax/caught-error.ts";
import { textOf, type SourceFile } from "../../../src/syntax/source-file.ts";

/** A handler, split into what a shared function would hold and what it would take as arguments. */
export interface Shape {
  /** Equal for handlers that differ only in their values, layout and local names. */
  readonly key: string;
  /** Its strings and the variables that it passes on, as written and in source order. */
  readonly values: readonly string[];
}

const BLANK = { type: "Literal", value: "" };

/** `id` or `user.id`, where a function around the handler declares the variable. */
function isBorrowed(file: SourceFile, owner: ErrorOwner, node: Node): boolean {
  const variable = variableOf(file, dottedName(node).root);
  return (
    variable?.scope.variableScope.type === "function" &&
    !variable.identifiers.some((name) => contains(owner, name))
  );
}

function isValue(file: SourceFile, owner: ErrorOwner, node: Node, key: string): boolean {
  if (node.type === "TemplateLiteral") return true;
  if (node.type === "Literal") return typeof node.value === "string" && key !== "key";
  if (node.type === "Property") return node.shorthand && isBorrowed(file, owner, node.value);
  return (key === "arguments" || key === "value") && isBorrowed(file, owner, node);
}

/** A copy in which the values are blank. Tests stay whole: they say which errors it is about. */
function blanked(file: SourceFile, owner: ErrorOwner, values: string[]): Node[] {
  function copy(child: unknown, key: string): unknown {
    if (Array.isArray(child)) return child.map((item) => copy(item, key));
    if (!isNode(child) || key === "test") return child;
    if (isValue(file, owner, child, key)) {
      values.push(textOf(file, child).replace(/\s*[\r\n]\s*/g, " "));
      return BLANK;
    }
    const children = childKeys(child).map((name) => [name, copy(child[name as keyof Node], name)]);
    return { ...child, ...Object.fromEntries(children) };
  }
  return stepsOf(owner).map((step) => ({ ...(copy(step, "body") as Node), range: step.range }));
}

export function shapeOf(file: SourceFile, { handlers }: Handling): Shape {
  const values: string[] = [];
  const hash = createHash("sha256");
  for (const handler of handlers) {
    const { owner } = handler;
    const matcher = handler.kind === "clause" && handler.matcher ? [handler.matcher] : [];
    const parameter = parameterOf(owner);
    const pattern = parameter && parameter.type !== "Identifier" ? [parameter] : [];
    const error = pattern.length > 0 ? undefined : receivedError(file, owner);
    hash.update(
      fingerprint(file, [...matcher, ...pattern, ...blanked(file, owner, values)], { error }),
    );
  }
  return { key: hash.digest("base64"), values };
}

import { RUNS_ELSEWHERE, RUNS_ELSEWHERE_DOTTED } from "../analysis/conventions.ts";
import {
  ancestors,
  calleeName,
  dottedName,
  isFunction,
  withWrappers,
  type FunctionNode,
  type Node,
} from "../syntax/ast.ts";
import { variableOf } from "../syntax/bindings.ts";
import type { Site } from "./sites.ts";
import { skip, type Skip } from "./skips.ts";

function isTakenAsText(value: Node): boolean {
  const user = withWrappers(value);
  // executeScript({ func() { … } })
  const argument = user.parent?.type === "Property" ? user.parent.parent : user;
  const { parent } = argument;
  if (parent?.type === "TemplateLiteral") return argument === user;
  if (parent?.type === "BinaryExpression") return parent.operator === "+";
  if (parent?.type === "MemberExpression") return dottedName(parent).names.at(-1) === "toString";
  if (parent?.type !== "CallExpression" || parent.callee === argument) return false;
  const { root, names } = dottedName(parent.callee);
  const dotted = [root.type === "Identifier" ? root.name : "", ...names].join(".");
  return RUNS_ELSEWHERE.test(calleeName(parent) ?? "") || RUNS_ELSEWHERE_DOTTED.test(dotted);
}

function mentionsOf({ file }: Site, node: FunctionNode): Node[] {
  const { parent } = withWrappers(node);
  const variable =
    node.type === "FunctionDeclaration"
      ? file.scopes.getDeclaredVariables(node)[0]
      : parent?.type === "VariableDeclarator" && variableOf(file, parent.id);
  const mentions = [
    node,
    ...(variable ? variable.references.map(({ identifier }) => identifier) : []),
  ];
  if (parent?.type !== "Property") return mentions;
  // const scripts = { run() { … } }; page.evaluate(scripts.run)
  const holder = parent.parent.parent;
  const object = holder.type === "VariableDeclarator" ? variableOf(file, holder.id) : undefined;
  return [...mentions, ...(object?.references ?? []).map(({ identifier }) => identifier.parent)];
}

function isWorklet({ body }: FunctionNode): boolean {
  const first = body.type === "BlockStatement" ? body.body[0] : undefined;
  return first?.type === "ExpressionStatement" && first.directive === "worklet";
}

/** A function that is sent away as text, or hoisted above the imports, cannot see a new import. */
export function serialisedSkip(site: Site): Skip | undefined {
  const isCutOff = ancestors(site.start)
    .filter(isFunction)
    .some((node) => isWorklet(node) || mentionsOf(site, node).some(isTakenAsText));
  return isCutOff
    ? skip(
        "serialised-function",
        "This function is serialised or hoisted, so it cannot see an import. Leave it, or move the handler out of it.",
      )
    : undefined;
}

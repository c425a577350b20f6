import {
  GESTURE_CALLBACK,
  HARMLESS_DIRECTIVE,
  HOOK,
  RESTORES_CONTEXT,
  RUNS_ELSEWHERE,
  RUNS_ELSEWHERE_DOTTED,
  TAKES_WORKLET,
} from "../../libraries/rewrite-conventions.ts";
import {
  ancestors,
  calleeName,
  directivesOf,
  dottedName,
  isFunction,
  ownNodes,
  statementsOf,
  withWrappers,
  type FunctionNode,
  type Node,
} from "../../syntax/ast.ts";
import { importOf, variableOf } from "../../syntax/bindings.ts";
import type { Site } from "../sites.ts";
import { skip, type Skip } from "../skips.ts";

/** The name of the call that is given a value, alone or as a member of an object. */
function takerOf(value: Node): string {
  const user = withWrappers(value);
  const argument = user.parent?.type === "Property" ? withWrappers(user.parent.parent) : user;
  const { parent } = argument;
  return parent?.type === "CallExpression" && parent.callee !== argument
    ? (calleeName(parent) ?? "")
    : "";
}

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

/** The directives of the file and of the functions around the site. */
function directivesAround({ file, start }: Site): string[] {
  const bodies = ancestors(start)
    .filter(isFunction)
    .map(({ body }) => statementsOf(body));
  return [file.ast.body, ...bodies].flatMap(directivesOf);
}

function isInWorklet(site: Site, takers: readonly string[]): boolean {
  const { text } = site.file;
  return (
    directivesAround(site).includes("worklet") ||
    text.includes("__workletClass") ||
    takers.some(
      (name) =>
        TAKES_WORKLET.test(name) || (GESTURE_CALLBACK.test(name) && text.includes("Gesture")),
    )
  );
}

function hookIn({ file, node, owner }: Site): string | undefined {
  return ownNodes([node.type === "TryStatement" ? node : owner.body])
    .flatMap((call) => {
      if (call.type !== "CallExpression") return [];
      const name = calleeName(call) ?? "";
      // Express and many others have a `use` too.
      const isReact = name !== "use" || importOf(file, call.callee)?.source === "react";
      return HOOK.test(name) && isReact ? [name] : [];
    })
    .at(0);
}

function specialCause(site: Site, takers: readonly string[]): string | undefined {
  const directive = directivesAround(site).find((text) => !HARMLESS_DIRECTIVE.test(text));
  if (directive !== undefined)
    return `A compiler may transform code under "${directive}", so it cannot move into a callback`;
  const restorer = takers.find((name) => RESTORES_CONTEXT.test(name));
  if (restorer) return `\`${restorer}\` restores its context only for code written directly in it`;
  const hook = hookIn(site);
  return hook && `The hook \`${hook}\` must be called directly by its component`;
}

/** Why nothing may move in the function around a site, if a compiler or a runtime treats it specially. */
export function specialFunctionSkip(site: Site): Skip | undefined {
  const mentions = ancestors(site.start)
    .filter(isFunction)
    .flatMap((node) => mentionsOf(site, node));
  const takers = mentions.map(takerOf);
  if (mentions.some(isTakenAsText) || isInWorklet(site, takers)) {
    return skip(
      "serialised-function",
      "This function is serialised or hoisted (as in `page.evaluate` or `jest.mock`), so it cannot use an import. Move the handler out of the function, or leave it as it is.",
    );
  }
  const cause = specialCause(site, takers);
  return cause
    ? skip(
        "special-function",
        `${cause}. Move the handler to another function, or leave it as it is.`,
      )
    : undefined;
}

import { resultsOf } from "../../src/analysis/error-flow/new-errors.ts";
import { definitionOf, type Definition } from "../../src/graph/definitions.ts";
import { assignmentTo } from "../../src/project/summary/writes.ts";
import { isFunction, propertyName, unwrap, type Node } from "../../src/syntax/ast.ts";
import { importOf, isGlobal, variableOf } from "../../src/syntax/bindings.ts";

/** Ends cycles. No real logger is set up in more steps. */
export const MAX_STEPS = 12;

const LOGGING_LIBRARY = /^(?:pino|winston|logform|winston-daily-rotate-file)$/;

/** The dotted name of what an expression takes from a logging library: `winston.format.json`. */
export function libraryNameOf({ file, node }: Definition): string | undefined {
  const imported = importOf(file, node);
  if (!imported || !LOGGING_LIBRARY.test(imported.source)) return undefined;
  return [imported.source, ...imported.names.filter((name) => name !== "default")].join(".");
}

function nextValues(value: Definition): Definition[] | undefined {
  const { file, node } = value;
  const here = (nodes: readonly Node[]): Definition[] => nodes.map((node) => ({ file, node }));
  switch (node.type) {
    case "ConditionalExpression":
      return here([node.consequent, node.alternate]);
    case "LogicalExpression":
      return here(node.operator === "&&" ? [node.right] : [node.left, node.right]);
    case "Literal":
      return node.raw === "null" ? [] : undefined;
    case "CallExpression": {
      const called = libraryNameOf({ file, node: node.callee })
        ? undefined
        : definitionOf(file, node.callee);
      if (!called || !isFunction(called.node)) return undefined;
      return resultsOf(called.node).map((result) => ({ file: called.file, node: result }));
    }
    case "Identifier":
    case "MemberExpression": {
      if (isGlobal(file, node, "undefined")) return [];
      if (libraryNameOf(value)) return undefined;
      const variable = variableOf(file, node);
      const declared = variable?.defs[0]?.node;
      if (
        declared?.type === "VariableDeclarator" &&
        declared.id.type === "Identifier" &&
        !importOf(file, node)
      ) {
        return here(variable?.references.flatMap(({ writeExpr }) => writeExpr ?? []) ?? []);
      }
      const found = definitionOf(file, node);
      return found && found.node.type !== "Identifier" ? [found] : undefined;
    }
    default:
      return undefined;
  }
}

/** Each value that an expression may have. One that cannot be followed stands for itself. */
export function valuesOf({ file, node }: Definition, steps = 0): Definition[] {
  const value = { file, node: unwrap(node) };
  const next = steps < MAX_STEPS ? nextValues(value) : undefined;
  return next ? next.flatMap((each) => valuesOf(each, steps + 1)) : [value];
}

export type Setting = readonly [key: string, value: Definition];

/** `options.key = value`, after the object is made. */
function laterSettings({ file, node }: Definition): Setting[] {
  const name = node.parent?.type === "VariableDeclarator" ? node.parent.id : undefined;
  const references = (name && variableOf(file, name)?.references) ?? [];
  return references.flatMap(({ identifier: { parent } }): Setting[] => {
    if (parent.type !== "MemberExpression") return [];
    const assignment = assignmentTo(parent);
    return assignment ? [[propertyName(parent) ?? "", { file, node: assignment.right }]] : [];
  });
}

/** Every property that an object of options may have, or `undefined` if some are out of sight. */
export function settingsOf(options: Definition, steps = 0): Setting[] | undefined {
  const settings: Setting[] = [];
  for (const { file, node } of valuesOf(options)) {
    // These serve `err`, requests and responses, and so change nothing for an error.
    if (libraryNameOf({ file, node })?.endsWith(".stdSerializers")) continue;
    if (node.type !== "ObjectExpression" || steps > MAX_STEPS) return undefined;
    for (const part of node.properties) {
      const key = part.type === "Property" ? propertyName(part) : undefined;
      const more: Setting[] | undefined =
        part.type === "SpreadElement"
          ? settingsOf({ file, node: part.argument }, steps + 1)
          : key === undefined
            ? undefined
            : [[key, { file, node: part.value }]];
      if (!more) return undefined;
      settings.push(...more);
    }
    settings.push(...laterSettings({ file, node }));
  }
  return settings;
}

export function valuesAt(settings: readonly Setting[], wanted: string): Definition[] {
  return settings.flatMap(([key, value]) => (key === wanted ? [value] : []));
}

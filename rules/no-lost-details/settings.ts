import type { TSESTree } from "@typescript-eslint/utils";
import { resultsOf } from "../../src/analysis/error-flow/new-errors.ts";
import { definitionOf, type Definition } from "../../src/graph/definitions.ts";
import { followBehaviour, valueOfNode } from "../../src/graph/resolver.ts";
import type { External } from "../../src/libraries/library.ts";
import { LOGGING_LIBRARIES } from "../../src/libraries/logging/index.ts";
import { STANDARD_SERIALIZERS } from "../../src/libraries/logging/pino.ts";
import { describeType } from "../../src/project/summary/describe-types.ts";
import { typeKey } from "../../src/project/summary/model.ts";
import { assignmentTo } from "../../src/project/summary/writes.ts";
import {
  calleeName,
  isFunction,
  propertyName,
  unwrap,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { constantValue, importOf, isGlobal, variableOf } from "../../src/syntax/bindings.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** The package, and the file's name, in the id of an entity that is read from `node_modules`. */
const INSTALLED = /.*node_modules.((?:@[^/]+\/)?[^/]+)\/(?:.*\/)?([\w-]+)\./;

/** What a search has found for each node that it came to. */
export type Visited<T> = Map<Node, T>;

/** Follows a node once. While that is under way, coming back to the node gives `inCycle`. */
export function visit<T>(visited: Visited<T>, node: Node, inCycle: T, follow: () => T): T {
  if (!visited.has(node)) visited.set(node, inCycle).set(node, follow());
  return visited.get(node) as T;
}

/** The dotted name of what an expression takes from a logging library: `winston.format.json`. */
export function libraryNameOf({ file, node }: Definition): string | undefined {
  const imported = importOf(file, node);
  if (!imported || !LOGGING_LIBRARIES.some(({ modules }) => modules.test(imported.source)))
    return undefined;
  return [imported.source, ...imported.names.filter((name) => name !== "default")].join(".");
}

/** The package that a value or a type annotation comes from. What is installed goes by its file's name. */
export function originOf(file: SourceFile, node: Node): External | undefined {
  const value =
    node.type === "TSTypeAnnotation" ? describeType(file, node) : valueOfNode(file, node);
  const found = followBehaviour(file, value, (entity) => INSTALLED.test(entity.id));
  const [, module, name] = INSTALLED.exec(found?.id.replaceAll("\\", "/") ?? "") ?? [];
  if (!found || found.external || !module || !name) return found?.external;
  // A type that the declarations pass on in a way that is not followed keeps its name.
  const [, type] = found.id.split(`.${typeKey("")}`);
  return { module, name: type ?? name };
}

/** `table[key]` may be any value of the table. */
function valuesOfTable({ file, node }: Definition): Definition[] | undefined {
  const table = constantValue(file, node);
  if (table.type !== "ObjectExpression") return undefined;
  return table.properties.map((part) => ({
    file,
    node: part.type === "Property" ? part.value : part,
  }));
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
      if (node.type === "MemberExpression" && propertyName(node) === undefined)
        return valuesOfTable({ file, node: node.object });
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
export function valuesOf(
  { file, node }: Definition,
  visited: Visited<Definition[]> = new Map(),
): Definition[] {
  const value = { file, node: unwrap(node) };
  return visit(visited, node, [value], () => {
    const next = nextValues(value);
    return next ? [...new Set(next.flatMap((each) => valuesOf(each, visited)))] : [value];
  });
}

/** The values in a list, with those that are spread or pushed into it. Any other value stands for itself. */
export function elementsOf(list: Definition, visited = new Set<Node>()): Definition[] {
  return valuesOf(list).flatMap(({ file, node }) => {
    if (visited.has(node)) return [];
    visited.add(node);
    if (node.type === "SpreadElement") return elementsOf({ file, node: node.argument }, visited);
    if (node.type !== "ArrayExpression") return [{ file, node }];
    const pushed = usesOfHolder(file, node).flatMap(({ parent }) =>
      parent.type === "CallExpression" && /^(?:push|unshift|splice)$/.test(calleeName(parent) ?? "")
        ? parent.arguments
        : [],
    );
    return [...node.elements, ...pushed].flatMap((part) =>
      part ? elementsOf({ file, node: part }, visited) : [],
    );
  });
}

/** The members that are used of the variable which a literal is given to. */
function usesOfHolder(file: SourceFile, literal: Node): TSESTree.MemberExpression[] {
  const { parent } = withWrappers(literal);
  const variable = parent?.type === "VariableDeclarator" ? variableOf(file, parent.id) : undefined;
  return (variable?.references ?? []).flatMap(({ identifier: { parent: use } }) =>
    use.type === "MemberExpression" ? [use] : [],
  );
}

export type Setting = readonly [key: string, value: Definition];

/** `options.key = value`, after the object is made. */
function laterSettings({ file, node }: Definition): Setting[] {
  return usesOfHolder(file, node).flatMap((member): Setting[] => {
    const assignment = assignmentTo(member);
    return assignment ? [[propertyName(member) ?? "", { file, node: assignment.right }]] : [];
  });
}

/** Every property that an object of options may have, or `undefined` if some are out of sight. */
export function settingsOf(
  options: Definition,
  visited: Visited<Setting[] | undefined> = new Map(),
): Setting[] | undefined {
  const settings: Setting[] = [];
  for (const { file, node } of valuesOf(options)) {
    if (STANDARD_SERIALIZERS.test(libraryNameOf({ file, node }) ?? "")) continue;
    if (node.type !== "ObjectExpression") return undefined;
    for (const part of node.properties) {
      const key = part.type === "Property" ? propertyName(part) : undefined;
      const more: Setting[] | undefined =
        part.type === "SpreadElement"
          ? visit(visited, part, undefined, () =>
              settingsOf({ file, node: part.argument }, visited),
            )
          : key === undefined
            ? undefined
            : [[key, { file, node: part.value }]];
      if (!more) return undefined;
      settings.push(...more);
    }
    settings.push(...laterSettings({ file, node }));
  }
  return [...new Set(settings)];
}

export function valuesAt(settings: readonly Setting[], wanted: string): Definition[] {
  return settings.flatMap(([key, value]) => (key === wanted ? [value] : []));
}

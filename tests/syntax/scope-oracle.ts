import { analyze } from "@typescript-eslint/scope-manager";
import { childrenOf, descendants } from "../../src/syntax/ast.ts";

const place = (node) => (node ? `${node.type}@${node.range.join("-")}` : String(node));
const scopeName = (scope) => scope && `${scope.type} of ${place(scope.block)}`;
const variableName = (variable) => `${variable.name} in ${scopeName(variable.scope)}`;

/** The library predefines `const`, for the sake of `as const`. */
const isDeclarable = ({ name }) => name !== "const";

function describeReference(use) {
  const access = `${use.isRead() ? "read" : ""}${use.isWrite() ? "write" : ""}`;
  const target = use.resolved ? variableName(use.resolved) : "global";
  return `${place(use.identifier)} ${access} ${place(use.writeExpr)} init=${use.init} from ${scopeName(use.from)} to ${target}`;
}

function describeVariable(variable) {
  return [
    `variable ${variableName(variable)} named at ${variable.identifiers.map(place).join()}`,
    ...variable.defs.map(
      ({ type, name, node, parent }) => `${type} ${[name, node, parent].map(place).join()}`,
    ),
    ...variable.references.map(describeReference),
  ];
}

function describeScope(scope) {
  const uses = (list) => list.filter(({ identifier }) => isDeclarable(identifier));
  const through = uses(scope.through).map(({ identifier }) => place(identifier));
  return [
    `scope ${scopeName(scope)} in ${scopeName(scope.upper)}, vars in ${scopeName(scope.variableScope)}`,
    `names ${[...scope.set.keys()].filter((name) => isDeclarable({ name })).join()}`,
    ...scope.variables.filter(isDeclarable).flatMap(describeVariable),
    ...uses(scope.references).map(describeReference).sort(),
    `through ${through.sort().join()}`,
  ];
}

function describeNode(scopes, node) {
  const opened = [scopes.acquire(node), scopes.acquire(node, true)].filter(Boolean).map(scopeName);
  const facts = [...opened, ...scopes.getDeclaredVariables(node).map(variableName)];
  return facts.length > 0 ? [`${place(node)}: ${facts.join()}`] : [];
}

/** All that a rule can learn from a scope manager, a fact to a line. */
export function describeScopes(scopes, ast) {
  return [
    ...scopes.scopes.flatMap(describeScope),
    ...descendants([ast]).flatMap((node) => describeNode(scopes, node)),
  ];
}

export function scopesByLibrary(ast) {
  return analyze(ast, { sourceType: "module", lib: [], jsxPragma: null });
}

/** The nodes that lack their parent or their range. */
export function unlinkedNodes(ast) {
  return descendants([ast]).flatMap((node) =>
    childrenOf(node)
      .filter(({ parent, range, start, end }) => {
        return parent !== node || range?.[0] !== start || range?.[1] !== end;
      })
      .map((child) => `${child.type} in ${node.type}`),
  );
}

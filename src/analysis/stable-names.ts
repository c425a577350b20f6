import { ancestors, contains, dottedName, isFunction, unwrap, type Node } from "./ast.ts";
import { isReassigned, variableOf, type Variable } from "./bindings.ts";
import type { SourceFile } from "./source-file.ts";

/** The classes that every JavaScript platform has. */
const STANDARD_GLOBALS = new Set(
  (
    "AggregateError Error EvalError RangeError ReferenceError SyntaxError TypeError URIError " +
    "Array Boolean Date Function Map Number Object Promise RegExp Set String"
  ).split(" "),
);

/** The outermost function around a node that does not also hold the declaration. */
function outermostFunction(node: Node, declaration: Node): Node | undefined {
  return ancestors(node).findLast((parent) => isFunction(parent) && !contains(parent, declaration));
}

function isCalledOrPassed({ parent }: Node): boolean {
  const user = parent?.type === "MemberExpression" ? parent.parent : parent;
  return user?.type === "CallExpression" || user?.type === "NewExpression";
}

/** A function declaration is hoisted, so code below a declaration can still run before it. */
function mayRunBefore(file: SourceFile, node: Node, declaration: Node, seen: Set<Node>): boolean {
  const owner = outermostFunction(node, declaration);
  if (owner?.type !== "FunctionDeclaration") {
    const isInOwnMethod = owner !== undefined && contains(declaration, node);
    return node.range[0] < declaration.range[1] && !isInOwnMethod;
  }
  if (seen.has(owner)) return false;
  seen.add(owner);
  const [variable] = file.scopes.getDeclaredVariables(owner);
  return (variable?.references ?? []).some(
    ({ identifier }) =>
      isCalledOrPassed(identifier) && mayRunBefore(file, identifier, declaration, seen),
  );
}

function isInitialisedAt(file: SourceFile, variable: Variable, at: Node): boolean {
  const definition = variable.defs.find(({ type }) => type !== "Type");
  if (!definition) return false;
  const { node, type } = definition;
  if (type === "ImportBinding" || type === "Parameter") return true;
  if (type === "FunctionName") return !("declare" in node && node.declare);
  const statement = type === "Variable" ? definition.parent : node;
  const holder = statement.parent?.type.startsWith("Export")
    ? statement.parent.parent
    : statement.parent;
  const isAmbient = "declare" in statement && statement.declare;
  // A `var` in another block, or a declaration in another case, may have been passed over.
  if (isAmbient || !holder || holder.type === "SwitchCase" || !contains(holder, at)) return false;
  return node.range[0] < at.range[0] && !mayRunBefore(file, at, node, new Set());
}

/** `errors.Timeout = …` anywhere but in a statement of the file that has already run. */
function isMemberAssignedLate(variable: Variable, names: readonly string[], at: Node): boolean {
  return variable.references.some(({ identifier }) => {
    let target: Node = identifier;
    while (target.parent?.type === "MemberExpression" && target.parent.object === target) {
      target = target.parent;
    }
    const { parent } = target;
    if (parent?.type !== "AssignmentExpression" || parent.left !== target) return false;
    const isOnPath = dottedName(target).names.every((name, index) => name === names[index]);
    const hasRun = parent.parent.parent?.type === "Program" && parent.range[1] < at.range[0];
    return isOnPath && !hasRun;
  });
}

/** Whether reading a property of the variable might throw. */
function mayBeMissing(variable: Variable): boolean {
  return variable.defs.some(({ type, node }) => {
    if (type !== "Variable") return type === "Parameter";
    const value = node.init && (node.init.type === "ChainExpression" ? null : unwrap(node.init));
    return !value || value.type === "ConditionalExpression" || value.type === "LogicalExpression";
  });
}

/** Whether a name, dotted or not, can be read at an earlier place without any visible change. */
export function isStableAt(file: SourceFile, name: Node, at: Node): boolean {
  const { root, names } = dottedName(name);
  if (root.type !== "Identifier" || unwrap(name) !== name) return false;
  const variable = variableOf(file, root);
  if (!variable) return names.length === 0 && STANDARD_GLOBALS.has(root.name);
  if (isReassigned(variable) || !isInitialisedAt(file, variable, at)) return false;
  return (
    names.length === 0 || !(mayBeMissing(variable) || isMemberAssignedLate(variable, names, at))
  );
}

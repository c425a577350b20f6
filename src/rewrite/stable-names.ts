import { declarationOf } from "../graph/resolver.ts";
import { CONSTANT_MEMBER } from "../libraries/rewrite-conventions.ts";
import {
  ancestors,
  contains,
  dottedName,
  isFunction,
  propertyName,
  unwrap,
  type Node,
} from "../syntax/ast.ts";
import { constantDeclarator, importOf, isReassigned, variableOf } from "../syntax/bindings.ts";
import type { Variable } from "../syntax/scopes/model.ts";
import { isDeclarationFile, oncePerNode, textOf, type SourceFile } from "../syntax/source-file.ts";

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

/** `module.exports = { run }` and `export { run }` run nothing. */
function isOnlyExported(file: SourceFile, name: Node): boolean {
  const user = name.parent?.type === "Property" ? name.parent.parent.parent : name.parent;
  if (user?.type === "AssignmentExpression")
    return /^(?:module\.)?exports\b/.test(textOf(file, user.left));
  return user?.type === "ExportSpecifier" || user?.type === "ExportDefaultDeclaration";
}

/** The hoisted functions that are known to run only after a declaration. */
const runningAfter = oncePerNode((): Set<Node> => new Set());

/** A function declaration is hoisted, so code below a declaration can still run before it. */
export function mayRunBefore(file: SourceFile, start: Node, declaration: Node): boolean {
  const cleared = runningAfter(file, declaration);
  const seen = new Set<Node>();
  const pending = [start];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const owner = outermostFunction(node, declaration);
    if (owner?.type !== "FunctionDeclaration") {
      const isInOwnMethod =
        owner !== undefined &&
        declaration.type === "ClassDeclaration" &&
        contains(declaration, node);
      if (node.range[0] < declaration.range[1] && !isInOwnMethod) return true;
    } else if (!seen.has(owner) && !cleared.has(owner)) {
      seen.add(owner);
      for (const { identifier } of file.scopes.getDeclaredVariables(owner)[0]?.references ?? []) {
        if (!isOnlyExported(file, identifier)) pending.push(identifier);
      }
    }
  }
  for (const owner of seen) cleared.add(owner);
  return false;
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
  return node.range[0] < at.range[0] && !mayRunBefore(file, at, node);
}

const memberAssignmentsOf = oncePerNode((_file, variable: Variable) =>
  variable.references.flatMap(({ identifier }) => {
    let target: Node = identifier;
    while (target.parent?.type === "MemberExpression" && target.parent.object === target) {
      target = target.parent;
    }
    const { parent } = target;
    return parent?.type === "AssignmentExpression" && parent.left === target ? [parent] : [];
  }),
);

/** Whether a member is there from the start, or assigned only by statements that have already run. */
function isMemberSettled(
  file: SourceFile,
  variable: Variable,
  names: readonly string[],
  at: Node,
): boolean {
  const assignments = memberAssignmentsOf(file, variable).filter(({ left }) =>
    dottedName(left).names.every((name, index) => name === names[index]),
  );
  const value = constantDeclarator(variable)?.init;
  const startsWithout =
    value?.type === "ObjectExpression" &&
    value.properties.every(
      (property) => property.type === "Property" && propertyName(property) !== names[0],
    );
  if (startsWithout && assignments.length === 0) return false;
  return assignments.every(
    (node) => node.parent.parent?.type === "Program" && node.range[1] < at.range[0],
  );
}

/** Whether every step of a path holds an object, in whatever file. A package is taken on trust. */
function isKnownToExist(file: SourceFile, owner: Node): boolean {
  const found = declarationOf(file, owner, "presence");
  const exists =
    found?.kind === "opaque"
      ? found.isExternal === true || isDeclarationFile({ path: found.place?.path ?? "" })
      : found !== undefined && found.kind !== "global";
  return exists && (owner.type !== "MemberExpression" || isKnownToExist(file, owner.object));
}

/** Whether a name, dotted or not, can be read at an earlier place without any visible change. */
export function isStableAt(file: SourceFile, name: Node, at: Node): boolean {
  const { root, names } = dottedName(name);
  if (root.type !== "Identifier" || unwrap(name) !== name) return false;
  const variable = variableOf(file, root);
  if (!variable) return names.length === 0 && STANDARD_GLOBALS.has(root.name);
  if (isReassigned(variable) || !isInitialisedAt(file, variable, at)) return false;
  // Another module may assign what it exports.
  if (importOf(file, root) && !declarationOf(file, name)) return false;
  if (name.type !== "MemberExpression") return true;
  return (
    // Whether a CommonJS module has a `default` depends on how it is loaded.
    !names.slice(0, -1).includes("default") &&
    // `const driver = services?.driver`
    constantDeclarator(variable)?.init?.type !== "ChainExpression" &&
    isKnownToExist(file, name.object) &&
    isMemberSettled(file, variable, names, at)
  );
}

/** Whether a member is an enum's or the like, which no task changes. */
export function isConstantMember(file: SourceFile, name: Node, at: Node): boolean {
  return CONSTANT_MEMBER.test(dottedName(name).names.at(-1) ?? "") && isStableAt(file, name, at);
}

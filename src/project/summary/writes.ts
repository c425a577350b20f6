import type { TSESTree } from "@typescript-eslint/utils";
import {
  ancestors,
  calleeName,
  descendants,
  isFunction,
  propertyName,
  stringValue,
  unwrap,
  withWrappers,
  type Node,
} from "../../syntax/ast.ts";
import { constantValue } from "../../syntax/bindings.ts";
import { oncePerFile, type SourceFile } from "../../syntax/source-file.ts";
import { entity, isEntity, setMember, UNKNOWN, type Entity, type Value } from "./model.ts";

export type ValueOf = (node: Node) => Value;

function namesInPattern(pattern: Node): TSESTree.Identifier[] {
  if (pattern.type === "Identifier") return [pattern];
  if (pattern.type === "Property") return namesInPattern(pattern.value);
  return pattern.type === "ObjectPattern" ? pattern.properties.flatMap(namesInPattern) : [];
}

/** The names of the values that a statement declares. */
export function declaredIn(statement: Node): TSESTree.Identifier[] {
  switch (statement.type) {
    case "ExportNamedDeclaration":
      return statement.declaration ? declaredIn(statement.declaration) : [];
    case "VariableDeclaration":
      return statement.declarations.flatMap(({ id }) => namesInPattern(id));
    case "ClassDeclaration":
    case "FunctionDeclaration":
    case "TSDeclareFunction":
    case "TSEnumDeclaration":
    case "TSImportEqualsDeclaration":
    case "TSModuleDeclaration":
      return statement.id?.type === "Identifier" ? [statement.id] : [];
    default:
      return [];
  }
}

/** The `X` of `() => X` or `function () { return X; }`. */
export function getterResult(getter: Node): Node | undefined {
  if (!isFunction(getter)) return undefined;
  if (getter.body.type !== "BlockStatement") return getter.body;
  const [only] = getter.body.body;
  return only?.type === "ReturnStatement" ? (only.argument ?? undefined) : undefined;
}

/** Whether a node runs exactly once, when its file loads. */
export function runsOnLoad(node: Node): boolean {
  return ancestors(node).every(({ type }) =>
    /^(?:Program|ExpressionStatement|(?:Assignment|Sequence)Expression|(?:Variable|Export)\w+)$/.test(
      type,
    ),
  );
}

/** The assignment of which a node is the target. */
export function assignmentTo(node: Node): TSESTree.AssignmentExpression | undefined {
  const target = withWrappers(node);
  const { parent } = target;
  return parent?.type === "AssignmentExpression" && parent.left === target ? parent : undefined;
}

/** Compilers announce their exports with `exports.A = exports.B = void 0`. */
function isPlaceholder(value: Node): boolean {
  if (value.type === "AssignmentExpression") return isPlaceholder(value.right);
  return value.type === "UnaryExpression" && value.operator === "void";
}

function propertiesOf(node: Node | undefined): [name: string, value: Node][] {
  return (node?.type === "ObjectExpression" ? node.properties : []).flatMap((property) => {
    const name = property.type === "Property" ? propertyName(property) : undefined;
    return name === undefined ? [] : [[name, (property as TSESTree.Property).value]];
  });
}

/** A call that has the target as its first argument, such as `Object.assign(target, …)`. */
function applyCall(target: Entity, call: TSESTree.CallExpression, valueOf: ValueOf): void {
  const [, second, third] = call.arguments;
  const define = (name: string | undefined, value: Node | undefined): void => {
    if (name === undefined) return;
    setMember(target, name, value && runsOnLoad(call) ? valueOf(value) : UNKNOWN);
  };
  switch (calleeName(call)) {
    case "assign":
      if (runsOnLoad(call))
        target.spreads.unshift(...call.arguments.slice(1).reverse().map(valueOf));
      break;
    case "defineProperty":
      for (const [key, value] of propertiesOf(third)) {
        if (key !== "get" && key !== "value") continue;
        define(second && stringValue(second), key === "get" ? getterResult(value) : value);
      }
      break;
    // esbuild's and SWC's output: `__export(target, { A: () => A })`
    case "__export":
    case "_export":
      for (const [name, getter] of propertiesOf(second)) define(name, getterResult(getter));
      break;
  }
}

function prototypeOf(target: Entity): Entity {
  const known = target.members.get("prototype");
  const prototype = known && isEntity(known) ? known : entity("object", `${target.id}.prototype`);
  target.members.set("prototype", prototype);
  return prototype;
}

function applyWrite(file: SourceFile, target: Entity, use: Node, valueOf: ValueOf): void {
  const holder = withWrappers(use);
  const { parent } = holder;
  if (parent?.type === "CallExpression" && parent.arguments[0] === holder) {
    const name = calleeName(parent) ?? "";
    if (/^(?:assign|definePropert(?:y|ies))$/.test(name) && target.kind !== "object") {
      target.isIrregular ||= parent.arguments.some((argument) =>
        namesHasInstance(constantValue(file, argument)),
      );
    }
    if (name === "setPrototypeOf" && target.kind === "object") target.isIrregular = true;
    applyCall(target, parent, valueOf);
  }
  if (parent?.type !== "MemberExpression" || parent.object !== holder) return;
  const name = propertyName(parent);
  const assignment = assignmentTo(parent);
  if (!assignment) {
    // `Object.setPrototypeOf(this, X.prototype)` is harmless; only a first argument is rewired.
    if (name === "prototype") applyWrite(file, prototypeOf(target), parent, valueOf);
  } else if (name === undefined) {
    target.isIrregular ||= namesHasInstance(parent.property);
  } else if (!isPlaceholder(unwrap(assignment.right))) {
    const isFixed = assignment.operator === "=" && runsOnLoad(assignment);
    setMember(target, name, isFixed ? valueOf(assignment.right) : UNKNOWN);
  }
}

const WRITING_CALL = /^(?:assign|definePropert(?:y|ies)|setPrototypeOf|_?_export)$/;

/** Whether `applyWrites` could find anything at a use of a name. Most uses only read. */
export function mayBeWrittenTo(use: Node): boolean {
  const holder = withWrappers(use);
  const { parent } = holder;
  if (parent?.type === "CallExpression")
    return parent.arguments[0] === holder && WRITING_CALL.test(calleeName(parent) ?? "");
  if (parent?.type !== "MemberExpression") return false;
  return assignmentTo(parent) !== undefined || propertyName(parent) === "prototype";
}

/** An alias leads to the same uses again, and a write must not count twice. */
const appliedIn = oncePerFile(() => new Set<Node>());

/** Notes on a target what its uses write to it: `target.A = …`, `Object.assign(target, …)`. */
export function applyWrites(
  file: SourceFile,
  target: Entity,
  uses: readonly Node[],
  valueOf: ValueOf,
): void {
  const applied = appliedIn(file);
  for (const use of uses) {
    if (applied.has(use)) continue;
    applied.add(use);
    applyWrite(file, target, use, valueOf);
  }
}

export function namesHasInstance(code: Node): boolean {
  return descendants([code]).some(
    (node) => (node.type === "Identifier" ? node.name : stringValue(node)) === "hasInstance",
  );
}

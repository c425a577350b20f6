import type { TSESTree } from "@typescript-eslint/utils";
import { ancestors, propertyName, type Node } from "../../syntax/ast.ts";
import { constantValue, type Variable } from "../../syntax/bindings.ts";
import { oncePerFile, textOf, type SourceFile } from "../../syntax/source-file.ts";
import {
  entity,
  memberOf,
  setMember,
  UNKNOWN,
  type Entity,
  type Place,
  type Value,
} from "./entities.ts";
import { givesPromise, type Signature } from "./signatures.ts";
import { getterResult, type ValueOf } from "./writes.ts";

type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;

/** What is known so far of the nodes and variables of a file. */
export const describedIn = oncePerFile(() => new Map<Node | Variable, Value>());

function placeOf({ path }: SourceFile, { type, range }: Node): Place {
  return { path, type, range: [range[0], range[1]] };
}

export function entityAt(file: SourceFile, kind: Entity["kind"], node: Node): Entity {
  const made = entity(kind, `${file.path}:${node.range.join("-")}`);
  made.place = placeOf(file, node);
  // Noted before it is filled, since its members may lead back to it.
  describedIn(file).set(node, made);
  return made;
}

export function describeFunction(file: SourceFile, signatures: readonly Signature[]): Value {
  const [first] = signatures;
  if (!first) return UNKNOWN;
  const made = entityAt(file, "function", first);
  // Of overloads, the last has the body.
  made.place = placeOf(file, signatures.at(-1) ?? first);
  made.isAmbiguous = new Set(signatures.map(givesPromise)).size > 1;
  made.neverReturns = signatures.some(
    ({ returnType }) => returnType?.typeAnnotation.type === "TSNeverKeyword",
  );
  made.isPlain = signatures.length === 1 && !first.typeParameters;
  return made;
}

export function describeClass(file: SourceFile, node: ClassNode, valueOf: ValueOf): Value {
  const made = entityAt(file, "class", node);
  const prototype = entityAt(file, "object", node.body);
  made.members.set("prototype", prototype);
  if (node.superClass) {
    made.parent = valueOf(node.superClass);
    made.spreads.push(made.parent);
    prototype.spreads.push(memberOf(made.parent, "prototype"));
  }
  const { length: constructors } = node.body.body.filter(
    (member) => member.type === "MethodDefinition" && member.kind === "constructor",
  );
  const inheritsPlainly = constructors === 0 && (made.parent?.kind ?? "global") === "global";
  made.isPlain = !node.typeParameters && (constructors === 1 || inheritsPlainly);
  for (const member of node.body.body) {
    const mark = member.type === "StaticBlock" ? member : "key" in member && member.key;
    if (mark && (member.type === "StaticBlock" || member.static)) {
      made.isIrregular ||= textOf(file, constantValue(file, mark)).includes("hasInstance");
    }
    if (member.type !== "MethodDefinition" && member.type !== "PropertyDefinition") continue;
    const name = propertyName(member);
    if (name === undefined) continue;
    const isAccessor = member.type === "MethodDefinition" && member.kind !== "method";
    const value = isAccessor ? UNKNOWN : describeInitial(file, member.value, member, valueOf);
    setMember(member.static ? made : prototype, name, value);
  }
  return made;
}

/** A field or variable: its first value or, in a declaration file, its type. */
export function describeInitial(
  file: SourceFile,
  value: Node | null,
  declared: Node,
  valueOf: ValueOf,
): Value {
  if (value) return valueOf(value);
  const isAmbient =
    /\.d\.[cm]?ts$/.test(file.path) ||
    ancestors(declared).some((parent) => "declare" in parent && parent.declare);
  const type = "typeAnnotation" in declared ? declared.typeAnnotation : undefined;
  return isAmbient && type?.type === "TSTypeAnnotation" ? valueOf(type.typeAnnotation) : UNKNOWN;
}

export function describeObject(
  file: SourceFile,
  node: TSESTree.ObjectExpression,
  valueOf: ValueOf,
): Value {
  const made = entityAt(file, "object", node);
  let layer = made;
  // From the end, since a later property or spread wins.
  for (const property of node.properties.toReversed()) {
    if (property.type === "SpreadElement") {
      layer = entityAt(file, "object", property);
      made.spreads.push(valueOf(property.argument), layer);
      continue;
    }
    const name = propertyName(property);
    if (name === undefined || layer.members.has(name) || property.kind === "set") continue;
    const value = property.kind === "get" ? getterResult(property.value) : property.value;
    layer.members.set(name, value ? valueOf(value) : UNKNOWN);
  }
  return made;
}

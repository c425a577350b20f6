import type { TSESTree } from "@typescript-eslint/utils";
import { ancestors, dottedName, propertyName, type Node } from "../../syntax/ast.ts";
import { constantValue } from "../../syntax/bindings.ts";
import type { Variable } from "../../syntax/scopes/model.ts";
import { isDeclarationFile, oncePerFile, type SourceFile } from "../../syntax/source-file.ts";
import { entity, isEntity, memberOf, UNKNOWN, type Entity, type Value } from "./model.ts";
import { placeOf } from "./places.ts";
import { givesPromise, type Signature } from "./signatures.ts";
import { getterResult, namesHasInstance, type ValueOf } from "./writes.ts";

export type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;

/** What is known so far of the nodes and variables of a file. */
export const describedIn = oncePerFile(() => new Map<Node | Variable, Value>());

export function idOf({ path }: SourceFile, { range }: Node): string {
  return `${path}:${range[0]}-${range[1]}`;
}

/** An entity that its node does not stand for, such as the type of a variable. */
export function entityAbout(file: SourceFile, kind: Entity["kind"], node: Node): Entity {
  const made = entity(kind, idOf(file, node));
  made.place = placeOf(file, node);
  return made;
}

/** A variable or field whose value may change, though its type does not. */
export function varying(file: SourceFile, declaration: Node): Value {
  return { kind: "unknown", holder: entityAbout(file, "opaque", declaration) };
}

export function entityAt(file: SourceFile, kind: Entity["kind"], node: Node): Entity {
  const made = entityAbout(file, kind, node);
  // Noted before it is filled, since its members may lead back to it.
  describedIn(file).set(node, made);
  return made;
}

export function describeFunction(file: SourceFile, signatures: readonly Signature[]): Value {
  const [first] = signatures;
  if (!first) return UNKNOWN;
  // Of overloads, the last has the body.
  const made = entityAt(file, "function", signatures.at(-1) ?? first);
  made.isAmbiguous = new Set(signatures.map(givesPromise)).size > 1;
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
      made.isIrregular ||= namesHasInstance(constantValue(file, mark));
    }
  }
  for (const [name, member, ...overloads] of membersByName(node.body.body)) {
    const owner = "static" in member && member.static ? made : prototype;
    owner.members.set(name, describeMember(file, [member, ...overloads], valueOf));
  }
  for (const [name, field] of constructedFieldsOf(node)) {
    const known = prototype.members.get(name);
    const isReplaced = known && isEntity(known) && known.place?.type === "ArrowFunctionExpression";
    if (!known || isReplaced) prototype.members.set(name, varying(file, field));
  }
  return made;
}

/** The members of a class or an interface, each name with all its declarations. */
export function membersByName(members: readonly Node[]): [string, Node, ...Node[]][] {
  const groups = new Map<string, [string, Node, ...Node[]]>();
  for (const member of members) {
    const isNamed = "key" in member && !("kind" in member && member.kind === "set");
    const name = isNamed ? propertyName(member as TSESTree.Property) : undefined;
    if (name === undefined) continue;
    const key = "static" in member && member.static ? `static ${name}` : name;
    if (!groups.get(key)?.push(member)) groups.set(key, [name, member]);
  }
  return [...groups.values()];
}

export function describeMember(
  file: SourceFile,
  members: readonly [Node, ...Node[]],
  valueOf: ValueOf,
): Value {
  const [first] = members;
  if (first.type === "PropertyDefinition") {
    const value = describeInitial(file, first.value, first, valueOf);
    return value === UNKNOWN ? varying(file, first) : value;
  }
  if (!("kind" in first) || first.kind === "get") return varying(file, first);
  return describeFunction(
    file,
    members.map((member) => ("value" in member ? member.value : member) as Signature),
  );
}

export function ownConstructorOf({ body }: ClassNode): TSESTree.FunctionExpression | undefined {
  for (const member of body.body) {
    const value =
      member.type === "MethodDefinition" && member.kind === "constructor" && member.value;
    if (value && value.type === "FunctionExpression") return value;
  }
  return undefined;
}

/** A constructor's parameter properties, and its statements `this.name = value`. */
export function constructedFieldsOf(node: ClassNode): [name: string, field: Node][] {
  const constructor = ownConstructorOf(node);
  return [...(constructor?.params ?? []), ...(constructor?.body.body ?? [])].flatMap(
    (part): [string, Node][] => {
      if (part.type === "TSParameterProperty") {
        const name = "left" in part.parameter ? part.parameter.left : part.parameter;
        return name.type === "Identifier" ? [[name.name, name]] : [];
      }
      const step = part.type === "ExpressionStatement" ? part.expression : undefined;
      if (step?.type !== "AssignmentExpression") return [];
      const { root, names } = dottedName(step.left);
      return root.type === "ThisExpression" && names.length === 1 ? [[names.join(), step]] : [];
    },
  );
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
    isDeclarationFile(file) ||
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

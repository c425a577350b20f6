import type { TSESTree } from "@typescript-eslint/utils";
import { fieldOfRef } from "../../libraries/refs.ts";
import { propertyName, type Node } from "../../syntax/ast.ts";
import { platformNameOf, variableOf } from "../../syntax/bindings.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import {
  describedIn,
  describeFunction,
  describeMember,
  entityAbout,
  entityAt,
  membersByName,
} from "./describe-definitions.ts";
import { describe, globalEntity, valueOfIn } from "./describe.ts";
import { memberOf, typeKey, UNKNOWN, type Entity, type Value } from "./model.ts";
import { callOf, nameTerm } from "./term-basics.ts";

const BUILT_IN_TYPES = new Map([
  ["TSArrayType", "Array"],
  ["TSTupleType", "Array"],
  ["TSStringKeyword", "String"],
  ["TSNumberKeyword", "Number"],
  ["TSBooleanKeyword", "Boolean"],
]);

/** The generic types that have the members of their first argument. */
const KEEPS_MEMBERS = /^(?:Readonly|Partial|Required|NonNullable|Pick|Omit|Awaited)$/;

/** The key of what is called when an object of this type is. */
export const CALL_SIGNATURE = "()";

/** Stands for an instance of a built-in class. */
export function instanceOfGlobal(name: string): Value {
  return memberOf(globalEntity(name), "prototype");
}

function describeShape(file: SourceFile, node: Node, members: readonly Node[]): Entity {
  const made = entityAt(file, "object", node);
  for (const [name, ...declarations] of membersByName(members))
    made.members.set(name, describeMember(file, declarations, valueOfIn(file)));
  const calls = members.filter((member) => member.type === "TSCallSignatureDeclaration");
  if (calls.length > 0) made.members.set(CALL_SIGNATURE, describeFunction(file, calls));
  return made;
}

function describeInterfaces(
  file: SourceFile,
  first: Node,
  all: readonly TSESTree.TSInterfaceDeclaration[],
): Value {
  const made = describeShape(
    file,
    first,
    all.flatMap(({ body }) => body.body),
  );
  made.spreads.push(
    ...all.flatMap((each) => each.extends.map(({ expression }) => typeNamed(file, expression))),
  );
  return made;
}

/** The type that a name stands for: an interface, an alias, or the instances of a class. */
export function typeNamed(file: SourceFile, name: Node): Value {
  if (name.type === "TSQualifiedName")
    return memberOf(describe(file, name.left), typeKey(name.right.name));
  if (name.type === "MemberExpression")
    return memberOf(describe(file, name.object), typeKey(propertyName(name) ?? ""));
  if (name.type !== "Identifier") return UNKNOWN;
  const declarations = variableOf(file, name)?.defs.map(({ node }) => node) ?? [];
  const [first] = declarations;
  if (!first) return instanceOfGlobal(name.name);
  if (declarations.some(({ type }) => type === "ClassDeclaration"))
    return memberOf(describe(file, name), "prototype");
  const declared = declarations.find(({ type }) =>
    /^TS(?:Interface|TypeAlias)Declaration$|^TSTypeParameter$/.test(type),
  );
  if (!declared) {
    const value = describe(file, name);
    return value.kind === "member" ? memberOf(value.owner, typeKey(value.name)) : UNKNOWN;
  }
  const known = describedIn(file).get(declared);
  if (known) return known;
  const interfaces = declarations.filter((node) => node.type === "TSInterfaceDeclaration");
  return interfaces.length > 0
    ? describeInterfaces(file, declared, interfaces)
    : entityAt(file, "opaque", declared);
}

/** What `useRef<Type>()` gives, or `RefObject<Type>` is, if `name` is such a function or type. */
export function describeRef(file: SourceFile, name: Node, type: Node): Value | undefined {
  const qualified = name.type === "TSQualifiedName" ? name : undefined;
  const owner = platformNameOf(file, qualified?.left ?? name);
  const field = fieldOfRef(qualified ? `${owner}.${qualified.right.name}` : owner);
  if (field === undefined) return undefined;
  const made = entityAbout(file, "object", name);
  made.details = {};
  made.members.set(field, describeType(file, type));
  return made;
}

function describeReference(file: SourceFile, node: TSESTree.TSTypeReference): Value {
  const { typeName, typeArguments } = node;
  const [first] = typeArguments?.params ?? [];
  const global = typeName.type === "Identifier" && !variableOf(file, typeName) ? typeName.name : "";
  if (first && KEEPS_MEMBERS.test(global)) return describeType(file, first);
  if (global !== "Promise" && global !== "ReturnType")
    return (first && describeRef(file, typeName, first)) ?? typeNamed(file, typeName);
  const made = entityAbout(file, "opaque", node);
  const inner = first ? describeType(file, first) : UNKNOWN;
  made.isPromise = global === "Promise";
  made.details = made.isPromise
    ? { declared: inner }
    : { term: callOf(file, nameTerm(inner, ""), []) };
  return made;
}

/** A type, as the members that its values have. */
export function describeType(file: SourceFile, node: Node): Value {
  switch (node.type) {
    case "TSTypeAnnotation":
      return describeType(file, node.typeAnnotation);
    case "TSUnionType": {
      const [only, ...others] = node.types.filter(
        ({ type }) => !/^TS(?:Undefined|Null)Keyword$/.test(type),
      );
      return only && others.length === 0 ? describeType(file, only) : UNKNOWN;
    }
    case "TSIntersectionType": {
      const made = entityAbout(file, "object", node);
      made.spreads.push(...node.types.map((part) => describeType(file, part)));
      return made;
    }
    case "TSTypeReference":
      return describeReference(file, node);
    case "TSTypeLiteral":
      return describedIn(file).get(node) ?? describeShape(file, node, node.members);
    case "TSTypeOperator":
      return node.operator === "readonly" && node.typeAnnotation
        ? describeType(file, node.typeAnnotation)
        : UNKNOWN;
    case "TSFunctionType":
    case "TSTypeQuery":
      return describe(file, node);
    default: {
      const builtIn = BUILT_IN_TYPES.get(node.type);
      return builtIn ? instanceOfGlobal(builtIn) : UNKNOWN;
    }
  }
}

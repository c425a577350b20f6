import type { TSESTree } from "@typescript-eslint/utils";
import { COLLECTS } from "../../libraries/conventions.ts";
import {
  calleeName,
  contains,
  descendants,
  propertyName,
  unwrap,
  withWrappers,
  type Node,
} from "../../syntax/ast.ts";
import { constantValue, variableOf } from "../../syntax/bindings.ts";
import type { ErrorOwner } from "../../syntax/caught-error.ts";
import type { Variable } from "../../syntax/scopes/model.ts";
import { oncePerNode, type SourceFile } from "../../syntax/source-file.ts";
import { isLogging } from "../handlers/reactions.ts";
import { ANY_KEY } from "./error-parts.ts";

export type Holder = Variable | "this";

/** A name or property that takes a value, or a part of one. */
interface Target {
  readonly holder: Holder;
  /** The keys of the holder under which the value lands. */
  readonly into: readonly string[];
  /** The keys of the value that a pattern picks. */
  readonly from: readonly string[];
}

export interface Write extends Target {
  readonly value: Node;
  /** `attached` is by a call that may do anything with the two: `tag(wrapper, error)`. */
  readonly how: "assigned" | "appended" | "merged" | "attached";
}

/** What a pattern, a name or a property such as `a.b[c]` writes to. */
export function targetsOf(file: SourceFile, pattern: Node, from: string[] = []): Target[] {
  const node = unwrap(pattern);
  switch (node.type) {
    case "ObjectPattern":
      return node.properties.flatMap((part) =>
        part.type === "Property"
          ? targetsOf(file, part.value, [...from, propertyName(part) ?? ANY_KEY])
          : targetsOf(file, part.argument, from),
      );
    case "ArrayPattern":
      return node.elements.flatMap((part) =>
        part ? targetsOf(file, part, [...from, ANY_KEY]) : [],
      );
    case "AssignmentPattern":
      return targetsOf(file, node.left, from);
    case "RestElement":
      return targetsOf(file, node.argument, from.slice(0, -1));
    case "TSParameterProperty":
      return targetsOf(file, node.parameter).flatMap((target) => [
        target,
        { holder: "this", into: [(target.holder as Variable).name], from },
      ]);
    case "MemberExpression":
      return targetsOf(file, node.object, from).map((target) => ({
        ...target,
        into: [...target.into, propertyName(node) ?? ANY_KEY],
      }));
    default: {
      const holder = node.type === "ThisExpression" ? "this" : variableOf(file, node);
      return holder ? [{ holder, into: [], from }] : [];
    }
  }
}

function writesTo(targets: Target[], values: readonly Node[], how: Write["how"]): Write[] {
  return targets.flatMap((target) => values.map((value) => ({ ...target, value, how })));
}

/** `wrapper` in `wrapper.tag("a").withCause(error)` */
function receiverOf({ callee }: TSESTree.CallExpression): Node | undefined {
  const member = unwrap(callee);
  if (member.type !== "MemberExpression") return undefined;
  return member.object.type === "CallExpression" ? receiverOf(member.object) : member.object;
}

function isOwnObject(file: SourceFile, owner: ErrorOwner, node: Node): boolean {
  if (node.type === "ThisExpression") {
    return owner.parent.type === "MethodDefinition" && owner.parent.kind === "constructor";
  }
  const value = constantValue(file, node);
  const isMade = /^(?:New|Object|Array|Call)Expression$/.test(value.type);
  return isMade && value !== unwrap(node) && contains(owner, value);
}

function writesByCall(file: SourceFile, owner: ErrorOwner, call: TSESTree.CallExpression): Write[] {
  const name = calleeName(call) ?? "";
  const receiver = receiverOf(call);
  const [first, ...others] = call.arguments;
  if (first && name === "assign") return writesTo(targetsOf(file, first), others, "merged");
  if (receiver && COLLECTS.test(name)) {
    const lists = targetsOf(file, receiver).map((list) => ({
      ...list,
      into: [...list.into, ANY_KEY],
    }));
    return writesTo(lists, call.arguments, "assigned");
  }
  if (withWrappers(call).parent?.type !== "ExpressionStatement" || isLogging(file, call)) return [];
  return [...(receiver ? [receiver] : []), ...call.arguments]
    .filter((object) => isOwnObject(file, owner, object))
    .flatMap((object) => {
      const values = call.arguments.filter((argument) => argument !== object);
      return writesTo(targetsOf(file, object), values, "attached");
    });
}

function writesAt(file: SourceFile, owner: ErrorOwner, node: Node): Write[] {
  switch (node.type) {
    case "VariableDeclarator": {
      const loop = node.parent.parent;
      if (loop.type === "ForOfStatement" && loop.left === node.parent) {
        return writesTo(targetsOf(file, node.id, [ANY_KEY]), [loop.right], "assigned");
      }
      return node.init ? writesTo(targetsOf(file, node.id), [node.init], "assigned") : [];
    }
    case "AssignmentExpression": {
      const how = node.operator === "+=" ? "appended" : "assigned";
      return writesTo(targetsOf(file, node.left), [node.right], how);
    }
    case "CallExpression":
      return writesByCall(file, owner, node);
    default:
      return [];
  }
}

/** All that a handler or function puts into variables and into `this`, in whatever order. */
export const writesIn = oncePerNode((file, owner: ErrorOwner): readonly Write[] =>
  descendants([owner.body]).flatMap((node) => writesAt(file, owner, node)),
);

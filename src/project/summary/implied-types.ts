import type { TSESTree } from "@typescript-eslint/utils";
import { elementTypeOf, GIVES_ELEMENT } from "../../libraries/browser.ts";
import { LENDS_CLIENT } from "../../libraries/clients/prisma.ts";
import {
  calleeName,
  dottedName,
  isFunction,
  receiverOf,
  stringValue,
  unwrap,
  type Node,
} from "../../syntax/ast.ts";
import { constantValue, variableOf } from "../../syntax/bindings.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { outcomesOf } from "../../syntax/values.ts";
import { describeRef, describeType, instanceOfGlobal } from "./describe-types.ts";
import { describe, GLOBAL_OBJECTS } from "./describe.ts";
import type { Value } from "./model.ts";
import { writtenNameOf } from "./terms.ts";

// The types of values that have no annotation.

/** `useRef<HTMLVideoElement>(null)` and `document.querySelector("video")`. */
export function typeOfResult(file: SourceFile, call: TSESTree.CallExpression): Value | undefined {
  const [type] = call.typeArguments?.params ?? [];
  if (!GIVES_ELEMENT.test(calleeName(call) ?? ""))
    return type && describeRef(file, call.callee, type);
  if (type) return describeType(file, type);
  const [selector] = call.arguments;
  const name =
    call.arguments.length === 1 && selector && elementTypeOf(stringValue(selector) ?? "");
  return name ? instanceOfGlobal(name) : undefined;
}

/** The `tx` of `db.$transaction(async (tx) => …)`. */
export function typeOfParameter(file: SourceFile, name: TSESTree.Identifier): Value | undefined {
  const { parent: callback } = name;
  const call = isFunction(callback) && callback.params[0] === name ? callback.parent : undefined;
  const client =
    call?.type === "CallExpression" && calleeName(call) === LENDS_CLIENT && receiverOf(call);
  return client ? describe(file, client) : undefined;
}

/** `globalThis.db`, where a singleton is kept while its module is reloaded. */
function isKeptGlobally(file: SourceFile, node: Node): boolean {
  const { root, names } = dottedName(node);
  const holder = constantValue(file, root);
  const isGlobalObject =
    holder.type === "Identifier" && GLOBAL_OBJECTS.has(holder.name) && !variableOf(file, holder);
  return isGlobalObject && names.length === 1;
}

/** What all of these values act like: the only one, or the class of which each is a `new`. */
export function commonTypeOf(file: SourceFile, values: readonly Node[]): Value | undefined {
  const [only] = values;
  if (only && values.length === 1 && only.type !== "ConditionalExpression")
    return describe(file, only);
  const made = values
    .flatMap(outcomesOf)
    .map(unwrap)
    .map((value) => (value.type === "AssignmentExpression" ? unwrap(value.right) : value))
    .filter((value) => !isKeptGlobally(file, value));
  const [first] = made;
  const isSame = (value: Node): boolean =>
    value.type === "NewExpression" && writtenNameOf(value) === writtenNameOf(first ?? value);
  return first && made.every(isSame) ? describe(file, first) : undefined;
}

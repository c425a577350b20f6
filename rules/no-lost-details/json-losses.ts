import type { TSESTree } from "@typescript-eslint/utils";
import {
  callsGlobal,
  heldBy,
  stringifiedBy,
} from "../../src/analysis/error-flow/caught-value-uses.ts";
import {
  isBareError,
  mayGiveMessage,
  type Share,
} from "../../src/analysis/error-flow/error-parts.ts";
import type { Trace } from "../../src/analysis/error-flow/trace.ts";
import { isLogging, namesInCallChain } from "../../src/analysis/handlers/reactions.ts";
import { RESPONSE, SENDS_JSON } from "../../src/libraries/conventions.ts";
import {
  ancestors,
  calleeName,
  contains,
  descendants,
  isFunction,
  propertyName,
  stringValue,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { importOf, loadedModule } from "../../src/syntax/bindings.ts";
import { nodesMatching, oncePerFile } from "../../src/syntax/source-file.ts";

export interface JsonLoss {
  readonly kind: "stringified" | "spread" | "response";
  /** The call or the spread. */
  readonly node: Node;
  /** What it is given. */
  readonly argument: Node;
  readonly share: Share;
  /** Whether the result goes to a log, where a stack is welcome. */
  readonly isLogged: boolean;
}

/** Whether a string is the module of an import, a `require` or an imported type. */
function isSpecifier({ parent }: Node): boolean {
  if (parent?.type === "TSLiteralType") return isSpecifier(parent);
  return !!parent && (/Import|ExternalModule/.test(parent.type) || !!loadedModule(parent));
}

const importsExpress = oncePerFile((file) =>
  nodesMatching(file, /\bexpress\b/g).some(
    (node) => stringValue(node) === "express" && isSpecifier(node),
  ),
);

function sendsJson(trace: Trace, call: TSESTree.CallExpression, body: Node): boolean {
  const name = calleeName(call) ?? "";
  if (SENDS_JSON.test(name)) {
    // A project's own `json` may know what to do with an error.
    const source = importOf(trace.file, call.callee)?.source;
    return source === undefined
      ? unwrap(call.callee).type === "MemberExpression"
      : /^@?\w/.test(source);
  }
  if (name !== "send" || !RESPONSE.test(namesInCallChain(call.callee)[0] ?? "")) return false;
  // Fastify and restify answer a bare error with its message.
  return !trace.isError(body) || importsExpress(trace.file);
}

function hasOwnMessage(object: Node): boolean {
  return (
    object.type === "ObjectExpression" &&
    object.properties.some((part) => part.type === "Property" && propertyName(part) === "message")
  );
}

function copyAt(trace: Trace, node: Node): Pick<JsonLoss, "kind" | "argument"> | undefined {
  if (node.type === "SpreadElement") {
    const isCopy = node.parent.type === "ObjectExpression" && !hasOwnMessage(node.parent);
    return isCopy ? { kind: "spread", argument: node.argument } : undefined;
  }
  if (node.type !== "CallExpression") return undefined;
  const stringified = stringifiedBy(trace.file, node);
  if (stringified) return { kind: "stringified", argument: stringified };
  const [first, ...others] = node.arguments;
  if (first?.type === "ObjectExpression" && callsGlobal(trace.file, node, "Object.assign")) {
    const argument = node.arguments.some(hasOwnMessage) ? undefined : others.find(trace.isError);
    return argument && { kind: "spread", argument };
  }
  return first && sendsJson(trace, node, first) ? { kind: "response", argument: first } : undefined;
}

/** The expressions around a node, up to the statement or function that holds it. */
function expressionsAround(node: Node): Node[] {
  const around = [node, ...ancestors(node)];
  const end = around.findIndex(
    (part) => isFunction(part) || /(?:Statement|Declarator)$/.test(part.type),
  );
  return around.slice(0, end);
}

/** The other operands, arguments and properties that go along with a node. */
function companionsOf(node: Node): readonly Node[] {
  const { parent } = node;
  switch (parent?.type) {
    case "CallExpression":
    case "NewExpression":
      return parent.arguments;
    case "ObjectExpression":
      return parent.properties.map((part) => (part.type === "Property" ? part.value : part));
    case "TemplateLiteral":
      return parent.expressions;
    case "ArrayExpression":
      return parent.elements.filter((element) => element !== null);
    case "BinaryExpression":
    case "LogicalExpression":
      return [parent.left, parent.right];
    default:
      return [];
  }
}

/** A copy that is logged or stored beside the message is there for the error's other fields. */
function isSupplement(trace: Trace, node: Node, isLogged: boolean): boolean {
  const around = expressionsAround(node);
  const isStored = /^Variable|^Assignment/.test(around.at(-1)?.parent?.type ?? "");
  const elsewhere = descendants([trace.owner.body]).flatMap((part) => {
    if (part.type === "CallExpression")
      return isLogged && isLogging(trace.file, part) ? part.arguments : [];
    return isStored && part.type === "MemberExpression" ? [part] : [];
  });
  return [...around.flatMap(companionsOf), ...elsewhere].some(
    (other) => !contains(other, node) && heldBy(trace, other).some(mayGiveMessage),
  );
}

/** The error of which a node keeps only the enumerable properties, and so neither message nor stack. */
export function jsonLossAt(trace: Trace, node: Node): JsonLoss | undefined {
  const copy = copyAt(trace, node);
  const shares = copy ? heldBy(trace, copy.argument) : [];
  const share = shares.find((held) =>
    copy?.kind === "spread" ? isBareError(held) : held.form === "whole",
  );
  if (!copy || !share || shares.some(({ form }) => form === "text" || form === "derived"))
    return undefined;
  const isLogged = expressionsAround(node).some((around) => isLogging(trace.file, around));
  return isSupplement(trace, node, isLogged) ? undefined : { ...copy, node, share, isLogged };
}

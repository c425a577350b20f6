import type { TSESTree } from "@typescript-eslint/utils";
import { isErrorAt } from "../../src/analysis/error-flow/narrowing.ts";
import type { Trace } from "../../src/analysis/error-flow/trace.ts";
import { isLogging } from "../../src/analysis/handlers/reactions.ts";
import { insertAt, type Edit } from "../../src/rewrite/edits.ts";
import {
  contains,
  dottedName,
  propertyName,
  unwrap,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { commentsBetween, textOf, type SourceFile } from "../../src/syntax/source-file.ts";
import type { JsonLoss } from "./json-losses.ts";
import { isText, placeholdersIn, type LogLoss } from "./log-losses.ts";
import type { LostDetails } from "./lost-details.ts";
import type { Pino } from "./pino.ts";
import type { Winston } from "./winston.ts";

export interface Remedy {
  readonly messageId: "useKey" | "passFirst" | "passSecond" | "useStack" | "useMessage";
  readonly edits: readonly Edit[];
}

function replace({ range }: Node, text: string): Edit {
  return { range, text };
}

/** The property whose value is the error, where that is written in the argument itself. */
function propertyAt({ share, argument }: LostDetails): TSESTree.Property | undefined {
  const { parent } = withWrappers(share.read);
  return parent?.type === "Property" && contains(argument, parent) ? parent : undefined;
}

/** Whether a key can be added to an object with no fear of meeting one of its name. */
function lacksKey(object: Node, key: string): object is TSESTree.ObjectExpression {
  return (
    object.type === "ObjectExpression" &&
    object.properties.every(
      (part) => part.type !== "Property" || (propertyName(part) ?? key) !== key,
    )
  );
}

function entry(key: string, value: string): string {
  if (key === value) return key;
  return `${/^[a-z_$][\w$]*$/i.test(key) ? key : JSON.stringify(key)}: ${value}`;
}

function addEntry(object: TSESTree.ObjectExpression, text: string): Edit {
  const last = object.properties.at(-1);
  return last ? insertAt(last.range[1], `, ${text}`) : insertAt(object.range[0] + 1, ` ${text} `);
}

/** `value` for an `Error`, and `otherwise` for whatever else may have been thrown. */
function ifError(trace: Trace, read: Node, value: string, otherwise: string): string {
  const name = textOf(trace.file, read);
  return isErrorAt(trace, read) ? value : `${name} instanceof Error ? ${value} : ${otherwise}`;
}

function fieldOf({ trace, share: { read } }: LostDetails, field: string): string {
  const name = textOf(trace.file, read);
  return ifError(trace, read, `${name}.${field}`, name);
}

function replaceValue(file: SourceFile, property: TSESTree.Property, value: string): Edit {
  const key = textOf(file, property.key);
  return property.shorthand
    ? replace(property, `${key}: ${value}`)
    : replace(property.value, value);
}

/** Takes out the last argument, unless it stands in parentheses of its own. */
function dropLast({ trace, given, argument }: LogLoss & LostDetails): Edit | undefined {
  const before = given.at(-2);
  if (!before || given.at(-1) !== argument) return undefined;
  const isPlain = /^\s*,\s*$/.test(trace.file.text.slice(before.range[1], argument.range[0]));
  return isPlain ? { range: [before.range[1], argument.range[1]], text: "" } : undefined;
}

function isMessageOf(trace: Trace, argument: Node): boolean {
  const { root, names } = dottedName(argument);
  return trace.isError(root) && names.join() === "message";
}

function forPino(lost: LogLoss & LostDetails, { errorKey, nest }: Pino): Remedy | undefined {
  const { trace, given, argument, share, kind } = lost;
  const { file } = trace;
  const [first, second] = given;
  const property = propertyAt(lost);
  const isOwnKey = property?.parent === argument;
  const isPlaced = isOwnKey && propertyName(property) === errorKey;
  const renamed =
    isOwnKey && lacksKey(argument, errorKey) && entry(errorKey, textOf(file, property.value));
  if (kind === "key")
    return renamed ? { messageId: "useKey", edits: [replace(property, renamed)] } : undefined;
  const dropped = dropLast(lost);
  // With no context of its own, Nest's logger would take the text for one.
  const mayMove = kind === "position" && !lost.isWrapped && nest?.hasContext !== false;
  if (!dropped || !first || !mayMove) return undefined;
  const isBare = trace.isError(argument) || isMessageOf(trace, argument);
  const text = textOf(file, isBare ? share.read : argument);
  const filled = placeholdersIn(file, isText(file, first) ? first : second).length;
  if (isText(file, first) && (given.length === 2 || given.length === 2 + filled)) {
    const offset = (at: number): number => at - argument.range[0];
    const object = isBare
      ? `{ ${entry(errorKey, text)} }`
      : renamed
        ? text.slice(0, offset(property.range[0])) + renamed + text.slice(offset(property.range[1]))
        : isPlaced && text;
    return object
      ? { messageId: "passFirst", edits: [insertAt(first.range[0], `${object}, `), dropped] }
      : undefined;
  }
  const fits =
    isBare &&
    (given.length === 2 ||
      ((given.length === 3 || given.length === 3 + filled) && !!second && isText(file, second)));
  if (!fits || !lacksKey(first, errorKey)) return undefined;
  return { messageId: "passFirst", edits: [addEntry(first, entry(errorKey, text)), dropped] };
}

/** `({ error }, "text")` as `("text", error)`. */
function textFirst(lost: LogLoss & LostDetails): Remedy | undefined {
  const { trace, given, argument, share } = lost;
  const [, text] = given;
  const object = propertyAt(lost)?.parent;
  const isAlone =
    trace.isError(argument) || (object === argument && object.properties.length === 1);
  if (!text || given.length > 2 || !isAlone || lost.isWrapped || !isText(trace.file, text))
    return undefined;
  const edits = [
    replace(argument, textOf(trace.file, text)),
    replace(text, textOf(trace.file, share.read)),
  ];
  return { messageId: "passSecond", edits };
}

function forWinston(lost: LogLoss & LostDetails, { dropsFields }: Winston): Remedy | undefined {
  const { trace, given, argument, kind, isWrapped } = lost;
  const { file } = trace;
  const [, meta] = given;
  const stack = fieldOf(lost, "stack");
  if (kind === "order") return textFirst(lost);
  if (kind === "lone")
    return isWrapped || !trace.isError(argument)
      ? undefined
      : { messageId: "useStack", edits: [replace(argument, stack)] };
  if (kind === "position") {
    if (given.length === 2 && !isWrapped && isMessageOf(trace, argument)) {
      return { messageId: "passSecond", edits: [replace(argument, textOf(file, lost.share.read))] };
    }
    const dropped = given.length === 3 && trace.isError(argument) && !isWrapped && dropLast(lost);
    if (!dropped || !meta || dropsFields || !lacksKey(meta, "error")) return undefined;
    return { messageId: "useStack", edits: [addEntry(meta, entry("error", stack)), dropped] };
  }
  const property = propertyAt(lost);
  if (!property) return undefined;
  const isAlone = property.parent === meta && property.parent.properties.length === 1;
  if (isAlone && !isWrapped)
    return { messageId: "passSecond", edits: [replace(argument, textOf(file, property.value))] };
  return dropsFields
    ? undefined
    : { messageId: "useStack", edits: [replaceValue(file, property, stack)] };
}

function forJson(lost: JsonLoss & LostDetails): Remedy | undefined {
  const { trace, node, argument, share, kind, isLogged } = lost;
  const { file } = trace;
  // A stack is for a log, and not for a user or a client.
  const [field, messageId] = isLogged
    ? (["stack", "useStack"] as const)
    : (["message", "useMessage"] as const);
  const property = propertyAt(lost);
  if (property) return { messageId, edits: [replaceValue(file, property, fieldOf(lost, field))] };
  if (unwrap(argument) !== share.read) return undefined;
  const name = textOf(file, share.read);
  const added = `${field}: ${name}.${field}`;
  if (node.type === "SpreadElement") {
    const text = isErrorAt(trace, node) ? added : `...(${name} instanceof Error && { ${added} })`;
    return { messageId, edits: [insertAt(node.range[1], `, ${text}`)] };
  }
  const { parent } = node;
  const isJoined = parent?.type === "BinaryExpression" && parent.operator === "+";
  const isProse =
    isJoined || parent?.type === "TemplateLiteral" || (!!parent && isLogging(file, parent));
  if (kind !== "stringified" || !isProse) {
    // A copy would lose a `toJSON`, without which an error such as axios's is circular.
    const isPlain = `${isErrorAt(trace, share.read) ? "" : `${name} instanceof Error && `}!("toJSON" in ${name})`;
    const object = `${isPlain} ? { ...${name}, ${added} } : ${name}`;
    return { messageId, edits: [replace(argument, object)] };
  }
  const text = ifError(trace, share.read, `${name}.${field}`, textOf(file, node));
  return { messageId, edits: [replace(node, isJoined ? `(${text})` : text)] };
}

/** The edit that gets the error's message or stack through, in the form that the receiver wants. */
export function keepDetails(lost: LostDetails): Remedy | undefined {
  const remedy = !("logger" in lost)
    ? forJson(lost)
    : lost.logger.library === "pino"
      ? forPino(lost, lost.logger)
      : forWinston(lost, lost.logger);
  const losesComment = ({ range }: Edit): boolean =>
    commentsBetween(lost.trace.file, ...range).length > 0;
  return remedy?.edits.some(losesComment) ? undefined : remedy;
}

import type { Definition } from "../../src/graph/definitions.ts";
import {
  PLAIN_FORMAT,
  PLAIN_TRANSPORT,
  PRINTS_MESSAGE,
} from "../../src/libraries/logging/winston.ts";
import { calleeName, propertyName, type Node } from "../../src/syntax/ast.ts";
import { nodesMatching, type SourceFile } from "../../src/syntax/source-file.ts";
import { libraryNameOf, settingsOf, valuesAt, valuesOf } from "./settings.ts";

export interface Winston {
  readonly library: "winston";
  /** Whether `logger.error(error)` gets its message printed. */
  readonly printsLoneError: boolean;
}

/** The names of the formats in an expression. A custom one has the empty name. */
function formatsIn(format: Definition, visited = new Set<Node>()): string[] {
  return valuesOf(format).flatMap(({ file, node }) => {
    if (visited.has(node)) return [];
    visited.add(node);
    if (node.type !== "CallExpression") return [""];
    const dotted = libraryNameOf({ file, node: node.callee }) ?? "";
    const name = /^\w+\.format\.(\w+)$/.exec(dotted)?.[1] ?? "";
    const parts = node.arguments.map((part) => ({ file, node: part }));
    if (name === "combine") return parts.flatMap((part) => formatsIn(part, visited));
    const mayReplace = (options: Definition): boolean =>
      settingsOf(options)?.some(([key]) => key === "replacer") ?? true;
    return [name === "json" && parts.some(mayReplace) ? "" : name];
  });
}

/** Transports are often added later, each with a format of its own. */
function laterParts(file: SourceFile): { formats: Definition[]; transports: Definition[] } {
  const parents = nodesMatching(file, /\b(?:format|add|push)\b/g).flatMap(
    ({ parent }) => parent ?? [],
  );
  return {
    formats: parents.flatMap((node) => {
      const isSetting = node.type === "Property" && node.parent.type === "ObjectExpression";
      return isSetting && propertyName(node) === "format" ? [{ file, node: node.value }] : [];
    }),
    transports: parents.flatMap(({ parent: call }) => {
      const adds = call?.type === "CallExpression" && /^(?:add|push)$/.test(calleeName(call) ?? "");
      const added = adds ? call.arguments.flatMap((node) => valuesOf({ file, node })) : [];
      return added.filter(({ node }) => node.type === "NewExpression");
    }),
  };
}

/** The formats of a transport or a list of them. Another package's transport counts as a custom one. */
function formatsOfTransport(transport: Definition, visited = new Set<Node>()): string[] {
  return valuesOf(transport).flatMap(({ file, node }) => {
    if (visited.has(node)) return [];
    visited.add(node);
    if (node.type === "SpreadElement")
      return formatsOfTransport({ file, node: node.argument }, visited);
    if (node.type === "ArrayExpression") {
      return node.elements.flatMap((part) =>
        part ? formatsOfTransport({ file, node: part }, visited) : [],
      );
    }
    if (node.type !== "NewExpression") return [""];
    const [options] = node.arguments;
    const settings = options ? settingsOf({ file, node: options }) : [];
    const isPlain = PLAIN_TRANSPORT.test(libraryNameOf({ file, node: node.callee }) ?? "");
    return isPlain && settings
      ? valuesAt(settings, "format").flatMap((format) => formatsIn(format))
      : [""];
  });
}

/** How `createLogger(options)` treats errors, or `undefined` where code of the project's may see them. */
export function winstonWith(
  file: SourceFile,
  options: Definition | undefined,
): Winston | undefined {
  const settings = options ? settingsOf(options) : [];
  if (!settings) return undefined;
  const later = laterParts(file);
  const formats = [
    ...[...valuesAt(settings, "format"), ...later.formats].flatMap((format) => formatsIn(format)),
    ...[...valuesAt(settings, "transports"), ...later.transports].flatMap((transport) =>
      formatsOfTransport(transport),
    ),
  ];
  if (!formats.every((name) => PLAIN_FORMAT.test(name))) return undefined;
  return {
    library: "winston",
    printsLoneError: formats.some((name) => PRINTS_MESSAGE.test(name)),
  };
}

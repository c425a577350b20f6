import type { Definition } from "../../src/graph/definitions.ts";
import { calleeName, propertyName } from "../../src/syntax/ast.ts";
import { nodesMatching, type SourceFile } from "../../src/syntax/source-file.ts";
import { libraryNameOf, MAX_STEPS, settingsOf, valuesAt, valuesOf } from "./settings.ts";

export interface Winston {
  readonly library: "winston";
  /** Whether `logger.error(error)` gets its message printed. */
  readonly printsLoneError: boolean;
}

/** The formats that end in JSON or only add to an entry. Any other may unpack an error. */
const PLAIN_FORMATS = new Set(
  `align colorize combine errors json label logstash metadata ms padLevels simple splat timestamp uncolorize`.split(
    " ",
  ),
);
const PRINTS_MESSAGE = ["align", "colorize", "errors", "logstash", "padLevels", "simple"];
const OWN_TRANSPORT =
  /^winston(?:\.transports\.(?:Console|File|Stream|DailyRotateFile)|-daily-rotate-file)$/;

/** The names of the formats in an expression. A custom one has the empty name. */
function formatsIn(format: Definition, steps = 0): string[] {
  return valuesOf(format).flatMap(({ file, node }) => {
    if (node.type !== "CallExpression" || steps > MAX_STEPS) return [""];
    const dotted = libraryNameOf({ file, node: node.callee }) ?? "";
    const name = /^\w+\.format\.(\w+)$/.exec(dotted)?.[1] ?? "";
    const parts = node.arguments.map((part) => ({ file, node: part }));
    if (name === "combine") return parts.flatMap((part) => formatsIn(part, steps + 1));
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
function formatsOfTransport(transport: Definition, steps = 0): string[] {
  return valuesOf(transport).flatMap(({ file, node }) => {
    if (steps > MAX_STEPS) return [""];
    if (node.type === "SpreadElement")
      return formatsOfTransport({ file, node: node.argument }, steps + 1);
    if (node.type === "ArrayExpression") {
      return node.elements.flatMap((part) =>
        part ? formatsOfTransport({ file, node: part }, steps + 1) : [],
      );
    }
    if (node.type !== "NewExpression") return [""];
    const [options] = node.arguments;
    const settings = options ? settingsOf({ file, node: options }) : [];
    const isOwn = OWN_TRANSPORT.test(libraryNameOf({ file, node: node.callee }) ?? "");
    return isOwn && settings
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
  if (!formats.every((name) => PLAIN_FORMATS.has(name))) return undefined;
  return {
    library: "winston",
    printsLoneError: formats.some((name) => PRINTS_MESSAGE.includes(name)),
  };
}

import type { Definition } from "../../src/graph/definitions.ts";
import {
  MAKES_FORMAT,
  PLAIN_FORMAT,
  PLAIN_TRANSPORT,
  PRINTS_MESSAGE,
  STANDARD_FIELD,
} from "../../src/libraries/logging/winston.ts";
import { calleeName, isFunction, propertyName, type Node } from "../../src/syntax/ast.ts";
import { nodesMatching, type SourceFile } from "../../src/syntax/source-file.ts";
import { entryUsesOf, type EntryUse } from "./custom-formats.ts";
import { elementsOf, libraryNameOf, settingsOf, valuesAt, valuesOf } from "./settings.ts";

export interface Winston {
  readonly library: "winston";
  /** Whether `logger.error(error)` gets its message printed. */
  readonly printsLoneError: boolean;
  /** The keys whose values a custom format looks into. */
  readonly serialised: readonly string[];
  /** Whether a `printf` leaves out the fields that it does not name. */
  readonly dropsFields: boolean;
}

/** One of winston's formats by its name, with what the project's code in it does. */
interface Format {
  readonly name: string;
  readonly uses?: readonly EntryUse[];
}

const UNREADABLE: Format = { name: "" };

function formatsWithCode(name: string, { file, node }: Definition): Format[] {
  const [code] = node.type === "CallExpression" ? node.arguments : [];
  return valuesOf({ file, node: code ?? node }).map((value) =>
    isFunction(value.node)
      ? { name, uses: entryUsesOf({ file: value.file, node: value.node }) }
      : UNREADABLE,
  );
}

function formatsIn(format: Definition, visited = new Set<Node>()): Format[] {
  return elementsOf(format, visited).flatMap(({ file, node }) => {
    if (node.type !== "CallExpression") return [UNREADABLE];
    const callee = { file, node: node.callee };
    const name = /^\w+\.format\.(\w+)$/.exec(libraryNameOf(callee) ?? "")?.[1];
    // `format(code)(options)`
    if (name === undefined) {
      return valuesOf(callee).flatMap((maker) =>
        maker.node.type === "CallExpression" &&
        MAKES_FORMAT.test(libraryNameOf({ ...maker, node: maker.node.callee }) ?? "")
          ? formatsWithCode("custom", maker)
          : [UNREADABLE],
      );
    }
    if (name === "printf") return formatsWithCode(name, { file, node });
    const parts = node.arguments.map((part) => ({ file, node: part }));
    if (name === "combine") return parts.flatMap((part) => formatsIn(part, visited));
    const mayReplace = (options: Definition): boolean =>
      settingsOf(options)?.some(([key]) => key === "replacer") ?? true;
    return [name === "json" && parts.some(mayReplace) ? UNREADABLE : { name }];
  });
}

/** The keys under which an error may be unpacked, or `undefined` if that is so for any. */
function keysOpenedBy(formats: readonly Format[]): string[] | undefined {
  const uses = formats.flatMap((format) => format.uses ?? []);
  const keys = new Set(uses.flatMap((use) => (use.kind === "opens" ? [use.key] : [])));
  for (const use of uses) if (use.kind === "renames" && use.to === "message") keys.add(use.key);
  // The loop also comes to the keys that it adds.
  for (const key of keys)
    for (const use of uses) if (use.kind === "renames" && use.to === key) keys.add(use.key);
  const opened = [...keys];
  const isNested = formats.some(({ name }) => name === "metadata");
  return opened.every(
    (key): key is string => key !== undefined && (!isNested || STANDARD_FIELD.test(key)),
  )
    ? opened
    : undefined;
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

/** The formats of a transport or a list of them. Another package's transport cannot be read. */
function formatsOfTransport(transport: Definition): Format[] {
  return elementsOf(transport).flatMap(({ file, node }) => {
    if (node.type !== "NewExpression") return [UNREADABLE];
    const [options] = node.arguments;
    const settings = options ? settingsOf({ file, node: options }) : [];
    const isPlain = PLAIN_TRANSPORT.test(libraryNameOf({ file, node: node.callee }) ?? "");
    return isPlain && settings
      ? valuesAt(settings, "format").flatMap((format) => formatsIn(format))
      : [UNREADABLE];
  });
}

/** How `createLogger(options)` treats errors, or `undefined` where a format or transport could unpack any. */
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
  const serialised = keysOpenedBy(formats);
  if (!serialised || !formats.every(({ name, uses }) => uses ?? PLAIN_FORMAT.test(name)))
    return undefined;
  return {
    library: "winston",
    printsLoneError: formats.some(({ name, uses }) => uses ?? PRINTS_MESSAGE.test(name)),
    serialised,
    dropsFields: formats.some(
      ({ name, uses }) => name === "printf" && !uses?.some(({ kind }) => kind === "stringifies"),
    ),
  };
}

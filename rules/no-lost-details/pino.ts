import type { Definition } from "../../src/graph/definitions.ts";
import { ERROR_KEY, MAKES_STREAM, REWRITES_CALLS } from "../../src/libraries/logging/pino.ts";
import { stringValue } from "../../src/syntax/ast.ts";
import { libraryNameOf, settingsOf, valuesAt, valuesOf, type Setting } from "./settings.ts";

export interface Pino {
  readonly library: "pino";
  /** The key under which pino looks for an error. */
  readonly errorKey: string;
  /** The keys whose values a function sees before they are written, or `all`. */
  readonly serialised: readonly string[] | "all";
  /** Set where Nest's logger stands in front. With no context of its own, it takes the last argument for one. */
  readonly nest?: { readonly hasContext: boolean; readonly takesStack?: boolean };
}

function keysOf(objects: readonly Definition[]): string[] | undefined {
  const lists = objects.map((object) => settingsOf(object)?.map(([key]) => key));
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

function settingsOfPino(options: Definition | undefined): Setting[] | undefined {
  const isStream = (value: Definition): boolean =>
    value.node.type === "CallExpression" &&
    MAKES_STREAM.test(libraryNameOf({ ...value, node: value.node.callee }) ?? "");
  // Fastify's `logger: true`, or a test that gives it.
  const isSwitch = ({ node }: Definition): boolean => /^(?:Literal|Unary|Binary)/.test(node.type);
  return !options || valuesOf(options).every((value) => isStream(value) || isSwitch(value))
    ? []
    : settingsOf(options);
}

/** How `pino(options)` treats errors, or `undefined` where its options may change any call. */
export function pinoWith(options: Definition | undefined): Pino | undefined {
  const settings = settingsOfPino(options);
  if (!settings || settings.some(([key]) => REWRITES_CALLS.test(key))) return undefined;
  const errorKeys = valuesAt(settings, "errorKey")
    .flatMap((key) => valuesOf(key))
    .map(({ node }) => stringValue(node));
  const [errorKey = ERROR_KEY] = errorKeys;
  if (errorKeys.some((key) => key !== errorKey)) return undefined;
  const serialised = keysOf(valuesAt(settings, "serializers"));
  const formatted = keysOf(valuesAt(settings, "formatters"));
  // pino-http can move the error's serializer to another key.
  const renamed = keysOf(valuesAt(settings, "customAttributeKeys"));
  if (!renamed || renamed.includes(ERROR_KEY)) return undefined;
  const isOpen = !serialised || !formatted || formatted.includes("log");
  return {
    library: "pino",
    errorKey,
    serialised: isOpen ? "all" : [ERROR_KEY, errorKey, ...serialised],
  };
}

import { resultsOf } from "../../src/analysis/error-flow/new-errors.ts";
import type { Definition } from "../../src/graph/definitions.ts";
import {
  ADAPTER,
  CONFIGURES_PINO,
  MAKES_APPLICATION,
  NEST_LOGGER,
  NESTJS_PINO,
  PINO_LOGGER,
} from "../../src/libraries/logging/nestjs-pino.ts";
import { calleeName, descendants, isFunction, type Node } from "../../src/syntax/ast.ts";
import { platformNameOf } from "../../src/syntax/bindings.ts";
import { oncePerFile, type SourceFile } from "../../src/syntax/source-file.ts";
import type { Pino } from "./pino.ts";
import { dependsOn, nearestTo, setUpsAround } from "./set-ups.ts";
import { originOf, settingsOf, valuesAt, valuesOf } from "./settings.ts";

function nameCalledBy({ file, node }: Definition): string {
  if (node.type !== "CallExpression") return "";
  return calleeName(node) === "useLogger" ? "useLogger" : platformNameOf(file, node.callee);
}

function argumentOf({ file, node }: Definition): Definition[] {
  const [first] = node.type === "CallExpression" ? node.arguments : [];
  return first ? [{ file, node: first }] : [];
}

const setUpsFor = oncePerFile((file): Definition[] => {
  const isSetUp = (home: SourceFile, node: Node): boolean => {
    const name = nameCalledBy({ file: home, node });
    return name === "useLogger" || MAKES_APPLICATION.test(name) || CONFIGURES_PINO.test(name);
  };
  return setUpsAround(file, /useLogger|NestFactory|nestjs-pino/, isSetUp) ?? [];
});

/** Whether the application has `app.useLogger(app.get(Logger))`, and no other logger. */
function isRoutedToPino(file: SourceFile): boolean {
  const starts = setUpsFor(file).filter((call) => !CONFIGURES_PINO.test(nameCalledBy(call)));
  const loggers = nearestTo(file, starts)
    .filter((call) => nameCalledBy(call) === "useLogger")
    .flatMap(argumentOf)
    .flatMap((logger) => valuesOf(logger));
  return (
    loggers.length > 0 &&
    loggers.every(({ file: home, node }) =>
      descendants([node]).some((part) => platformNameOf(home, part) === ADAPTER),
    )
  );
}

/** How a logger of Nest's hands its arguments to pino, if it does. */
export function nestCallingOf(file: SourceFile, node: Node): Pick<Pino, "nest"> | undefined {
  if (!dependsOn(file, NESTJS_PINO)) return undefined;
  const origin = originOf(file, node.type === "NewExpression" ? node.callee : node);
  const name = origin && `${origin.module}.${origin.name.replace(/\.prototype$|\(\)$/, "")}`;
  if (name === PINO_LOGGER) return {};
  if (name !== ADAPTER && !(name === NEST_LOGGER && isRoutedToPino(file))) return undefined;
  const hasContext =
    name === NEST_LOGGER && node.type === "NewExpression" && node.arguments.length > 0;
  return { nest: { hasContext } };
}

/** What the module's options give pino: its options or a finished logger. `undefined` if that cannot be read. */
function pinoOptionsIn(options: Definition): Definition[] | undefined {
  const settings = settingsOf(options);
  if (!settings) return undefined;
  const made = valuesAt(settings, "useFactory")
    .flatMap((factory) => valuesOf(factory))
    .flatMap(({ file, node }) =>
      isFunction(node)
        ? resultsOf(node).map((result) => pinoOptionsIn({ file, node: result }))
        : [undefined],
    );
  if (!made.every((each) => each !== undefined)) return undefined;
  const own = valuesAt(settings, "pinoHttp")
    .flatMap((value) => valuesOf(value))
    // `[options, stream]`
    .map(({ file, node }) => ({
      file,
      node: (node.type === "ArrayExpression" && node.elements[0]) || node,
    }))
    .flatMap((value) => {
      const finished = valuesAt(settingsOf(value) ?? [], "logger");
      return finished.length > 0 ? finished : [value];
    });
  return [...own, ...made.flat()];
}

/** The same for a file's application, where `undefined` in the list stands for pino's defaults. */
export const nestLoggingFor = oncePerFile((file): (Definition | undefined)[] | undefined => {
  const modules = setUpsFor(file).filter((call) => CONFIGURES_PINO.test(nameCalledBy(call)));
  const options = nearestTo(file, modules).flatMap(argumentOf).map(pinoOptionsIn);
  if (!options.every((each) => each !== undefined)) return undefined;
  return options.flat().length > 0 ? options.flat() : [undefined];
});

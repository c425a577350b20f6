import { resolveImportFrom } from "../src/libraries/catchwise/calls.ts";
import type { SourceFile } from "../src/syntax/source-file.ts";

type Settings = Pick<SourceFile, "importFrom" | "teamNames">;

const EXAMPLES = {
  importFrom: `"./src/errors.ts"`,
  loggers: `["audit", "reportProblem"]`,
  assertions: `["check", "expectValid"]`,
};

type Key = keyof typeof EXAMPLES;

/** `audit`, `this.telemetry.note` or `verify*` */
const DOTTED_NAME = /^[\p{ID_Continue}$#*]+(?:\.[\p{ID_Continue}$#*]+)*$/u;

function wrongSettings(problem: string, key: Key = "importFrom"): TypeError {
  return new TypeError(
    `${problem}. Example for your ESLint config: ` +
      `settings: { catchwise: { ${key}: ${EXAMPLES[key]} } }`,
  );
}

function moduleIn(given: unknown, cwd: string): string | undefined {
  if (given === undefined) return undefined;
  if (typeof given === "string" && given !== "") return resolveImportFrom(given, cwd);
  throw wrongSettings(
    `settings.catchwise.importFrom must be a module name or a path, not ${JSON.stringify(given)}`,
  );
}

function namesIn(key: Key, given: unknown = []): string[] {
  const isName = (name: unknown): boolean => typeof name === "string" && DOTTED_NAME.test(name);
  if (Array.isArray(given) && given.every(isName)) return given as string[];
  throw wrongSettings(
    `settings.catchwise.${key} must be an array of function names, not ${JSON.stringify(given)}`,
    key,
  );
}

/** Checks `settings.catchwise`. */
export function settingsOf(given: unknown, cwd: string): Settings {
  if (given === undefined) return {};
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw wrongSettings(`settings.catchwise must be an object, not ${JSON.stringify(given)}`);
  }
  const { importFrom, loggers, assertions, ...others } = given as Partial<Record<Key, unknown>>;
  const [unknownKey] = Object.keys(others);
  if (unknownKey !== undefined) {
    const known = Object.keys(EXAMPLES).join(", ");
    throw wrongSettings(
      `settings.catchwise has an unknown key, "${unknownKey}". The valid keys are ${known}`,
    );
  }
  return {
    importFrom: moduleIn(importFrom, cwd),
    teamNames: {
      loggers: namesIn("loggers", loggers),
      assertions: namesIn("assertions", assertions),
    },
  };
}

import type { Target } from "../src/rewrite/plan.ts";
import type { Options } from "./jscodeshift-types.ts";

const OURS = ["min-classes", "import-from", "all"];

/** jscodeshift hands its own options to a transform too, in camel case. */
const JSCODESHIFT = `babel cpus dry extensions fail-on-error gitignore ignore-config ignore-pattern
  ignore-set parser parser-config print print-options run-in-band silent stdin transform verbose
  version`.split(/\s+/);

const MIGRATE_ONLY = ["check", "exclude", "force", "format", "typecheck"];

const TARGETS: readonly Target[] = ["multi-catch", "result"];

function camelCase(flag: string): string {
  return flag.replace(/-(\w)/g, (_dash, letter: string) => letter.toUpperCase());
}

function isKnown(name: string): boolean {
  return OURS.includes(name) || [...OURS, ...JSCODESHIFT].some((flag) => camelCase(flag) === name);
}

/** Whether `edits` added, dropped or changed letters turn one word into the other. */
function isWithin(edits: number, a: string, b: string): boolean {
  if (a === "" || b === "") return a.length + b.length <= edits;
  const [restOfA, restOfB] = [a.slice(1), b.slice(1)];
  if (a[0] === b[0]) return isWithin(edits, restOfA, restOfB);
  if (edits === 0) return false;
  return (
    isWithin(edits - 1, restOfA, restOfB) ||
    isWithin(edits - 1, restOfA, b) ||
    isWithin(edits - 1, a, restOfB)
  );
}

function meantAmong(flags: readonly string[], name: string): string | undefined {
  const lettersOf = (word: string): string => word.toLowerCase().replace(/[-_]/g, "");
  return flags.find((flag) => isWithin(flag.length > 5 ? 2 : 1, lettersOf(flag), lettersOf(name)));
}

/** A later jscodeshift may fill in options that we do not know, and must not fail every run. */
function looksLikeDefault(name: string, value: unknown): boolean {
  const isIdle = value === false || (Array.isArray(value) && value.length === 0);
  return isIdle && !name.includes("-") && !MIGRATE_ONLY.includes(name);
}

function cureFor(to: Target, name: string, value: unknown): string {
  if (name === "to") {
    const other = TARGETS.find((target) => target !== to);
    const choice = `For ${other}, run jscodeshift with -t node_modules/catchwise/codemods/${other}.cjs`;
    return `This transform always writes ${to}, so leave the option out${value === to ? "" : `. ${choice}`}`;
  }
  if (MIGRATE_ONLY.includes(name)) {
    return "Only `catchwise migrate` has that option. Run that command, or leave the option out";
  }
  const meant = meantAmong([...OURS, ...JSCODESHIFT], name);
  if (meant) return `Write --${meant} if you meant that`;
  return `They take ${OURS.map((flag) => `--${flag}`).join(", ")} and jscodeshift's own options`;
}

/** What is wrong with the first option that would otherwise be ignored, and what to do instead. */
export function unknownOptionIn(to: Target, options: Options): string | undefined {
  // Only jscodeshift's command sets both. A script's object may also hold keys for its own use.
  const isCommandLine = "transform" in options && "stdin" in options;
  const isMistake = ([name, value]: [string, unknown]): boolean => {
    if (value === undefined || isKnown(name)) return false;
    if (isCommandLine) return !looksLikeDefault(name, value);
    return name === "to" ? value !== to : meantAmong(OURS, name) !== undefined;
  };
  const mistake = Object.entries(options).find(isMistake);
  if (!mistake) return undefined;
  const [name, value] = mistake;
  const written = `${name.length === 1 ? "-" : "--"}${value === false ? "no-" : ""}${name}`;
  return `The transforms have no option ${written}. ${cureFor(to, name, value)}.`;
}

import { isIgnoredOn, mayIgnore } from "./ignore-comments.ts";
import { firstEndingAfter, oncePerFile, positionOf, type SourceFile } from "./source-file.ts";

/** An `eslint-disable` or `eslint-enable` comment, which holds from its start on. */
interface Switch {
  readonly range: readonly [number, number];
  readonly disables: boolean;
  /** Empty for every rule. */
  readonly rules: readonly string[];
}

interface Directives {
  readonly switches: Switch[];
  /** For each line, the rule lists of the comments that disable it. */
  readonly lines: Map<number, (readonly string[])[]>;
  /** The settings of each `eslint` comment, as in `semi: "off"`. */
  readonly configurations: string[];
}

const DIRECTIVE = /^(?:eslint|oxlint(?=-))(-enable|-disable(?:-line|-next-line)?)?(?:\s+([^]*))?$/;

const BEFORE_REASON = /\s-{2,}\s/;

function ruleListOf(written: string): string[] {
  return written
    .split(",")
    .map((name) => name.trim().replace(/^(["'])(.*)\1$/, "$2"))
    .filter((name) => name !== "");
}

/** Whose comments count. ESLint reads only its own; our commands also read oxlint's and ours. */
export type Spelling = "eslint" | "any";

function readDirectives(file: SourceFile, linter: RegExp): Directives {
  const directives: Directives = { switches: [], lines: new Map(), configurations: [] };
  for (const { type, value, range } of file.comments) {
    if (!linter.test(value)) continue;
    const match = DIRECTIVE.exec((value.split(BEFORE_REASON)[0] ?? "").trim());
    if (!match) continue;
    const [, verb, rest = ""] = match;
    const rules = ruleListOf(rest);
    if (verb?.endsWith("line")) {
      const last = positionOf(file, range[1]).line;
      if (verb === "-disable-line" && positionOf(file, range[0]).line !== last) continue;
      const line = verb === "-disable-line" ? last : last + 1;
      directives.lines.set(line, [...(directives.lines.get(line) ?? []), rules]);
    } else if (verb && (type === "Block" || value.trimStart().startsWith("oxlint"))) {
      const disables = verb === "-disable";
      directives.switches.push({ range: [range[0], range[0]], disables, rules });
    } else if (type === "Block") {
      directives.configurations.push(rest);
    }
  }
  return directives;
}

const DIRECTIVES: Record<Spelling, (file: SourceFile) => Directives> = {
  eslint: oncePerFile((file) => readDirectives(file, /^\s*eslint/)),
  any: oncePerFile((file) => readDirectives(file, /^\s*(?:es|ox)lint/)),
};

/** The text of each `eslint` comment that sets rules' levels or options for the whole file. */
export function configurationComments(file: SourceFile): readonly string[] {
  return DIRECTIVES.any(file).configurations;
}

function isTurnedOff(configurations: readonly string[], rule: string): boolean {
  const settings = configurations.flatMap((text) => [
    ...text.matchAll(/(?<![\w/@-])([\w/@-]+)["']?\s*:[\s["']*(\w+)/g),
  ]);
  const level = settings.find(([, name]) => name === rule)?.[2];
  return level === "off" || level === "0";
}

/**
 * Whether comments keep a linter from showing a report that starts at the offset.
 * The rule goes by its full name, as in `catchwise/prefer-multi-catch`.
 */
export function isDisabledAt(
  file: SourceFile,
  rule: string,
  offset: number,
  spelling: Spelling = "any",
): boolean {
  const { switches, lines, configurations } = DIRECTIVES[spelling](file);
  const covers = (rules: readonly string[]): boolean => rules.length === 0 || rules.includes(rule);
  if (isTurnedOff(configurations, rule)) return true;
  if (
    spelling === "any" &&
    mayIgnore(file) &&
    isIgnoredOn(file, rule, positionOf(file, offset).line)
  )
    return true;
  if (lines.size > 0 && lines.get(positionOf(file, offset).line)?.some(covers)) return true;
  for (let index = firstEndingAfter(switches, offset) - 1; index >= 0; index--) {
    const latest = switches[index];
    if (latest && covers(latest.rules)) return latest.disables;
  }
  return false;
}

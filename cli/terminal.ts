import { stripVTControlCharacters } from "node:util";
import picocolors from "picocolors";

export type Colors = ReturnType<typeof picocolors.createColors>;

/** Never by `CI` alone, as picocolors would: a diff sent to a file has to stay a diff. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isWanted = FORCE_COLOR
    ? FORCE_COLOR !== "0" && FORCE_COLOR !== "false"
    : stream.isTTY === true && TERM !== "dumb";
  return picocolors.createColors(isWanted && !NO_COLOR);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

const CONTROLS = /(?![\t\n])[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/**
 * The last character of `##[` anywhere, and the first of `::` at the start of a line. GitHub's
 * runner compares by locale, and so may look past characters that have no width.
 */
const COMMAND_MARKS =
  /\[(?<=#[\p{DI}\p{Cc}]*#[\p{DI}\p{Cc}]*\[)|:(?=[\p{DI}\p{Cc}]*:)(?<=^[\s\p{DI}\p{Cc}]*:)/gmu;

function isInGitHubActions(): boolean {
  return process.env["GITHUB_ACTIONS"] === "true";
}

/** Puts a backslash into whatever GitHub Actions would read as a workflow command. */
export function escapeCommands(text: string): string {
  return text.replace(COMMAND_MARKS, "\\$&");
}

/** Shows control characters as symbols, so that a file's name or text cannot command the terminal. */
export function visible(text: string): string {
  return text
    .replace(CONTROLS, (control) =>
      control < " " ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : "\uFFFD",
    )
    .replaceAll("\n", "\u240A");
}

/** For finished lines, in which wrapping may have moved `::` to the front. */
export function safeForLog(text: string): string {
  return isInGitHubActions() ? escapeCommands(text) : text;
}

/** Users' text as one line that commands neither a terminal nor GitHub Actions. */
export function printable(text: string): string {
  return safeForLog(visible(text));
}

/** The same for a message that has line breaks of its own. */
export function printableLines(text: string): string {
  return text.split(/\r?\n/).map(printable).join("\n");
}

/** JSON that is as safe to print. Only its escapes differ, so it parses to the same value. */
export function printableJson(value: unknown, indent?: number): string {
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const json = JSON.stringify(value, undefined, indent);
  return `${json.replace(CONTROLS, escaped).replace(COMMAND_MARKS, escaped)}\n`;
}

/** Where the output is no terminal, sentences are not wrapped. */
export function terminalColumns(): number {
  return (process.stdout.isTTY && process.stdout.columns) || Infinity;
}

/** Breaks at spaces, for a first line that starts at `column`. Later lines start with `indent`. */
export function wrapped(text: string, columns: number, indent = "", column = 0): string {
  let used = column;
  const words = text.split(" ").map((word, index) => {
    const gap = index > 0 ? " " : "";
    const { length } = stripVTControlCharacters(word);
    const fits = index === 0 || used + gap.length + length <= columns;
    used = (fits ? used + gap.length : indent.length) + length;
    return (fits ? gap : `\n${indent}`) + word;
  });
  return words.join("");
}

const MOST_STEPS = 12;

/** A long path of calls loses its middle. */
export function shortened(steps: readonly string[]): readonly string[] {
  if (steps.length <= MOST_STEPS) return steps;
  const kept = MOST_STEPS / 2 - 1;
  return [...steps.slice(0, kept), `(${steps.length - 2 * kept} more)`, ...steps.slice(-kept)];
}

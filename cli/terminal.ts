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

/** Shows control characters as symbols, so that a file's name or text cannot command the terminal. */
export function printable(text: string): string {
  return text.replace(/(?!\t)\p{Cc}|[\u202A-\u202E\u2066-\u2069]/gu, (control) =>
    control < " " ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : "\uFFFD",
  );
}

const MOST_STEPS = 12;

/** A long path of calls loses its middle. */
export function shortened(steps: readonly string[]): readonly string[] {
  if (steps.length <= MOST_STEPS) return steps;
  const kept = MOST_STEPS / 2 - 1;
  return [...steps.slice(0, kept), `(${steps.length - 2 * kept} more)`, ...steps.slice(-kept)];
}

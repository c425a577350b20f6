/** Lines that replace others. In a pure deletion, `last` is the line above the gap and `first` the one below. */
export interface Hunk {
  readonly first: number;
  readonly last: number;
  readonly removed: string;
}

/** What happened to a file that still exists. Names count from the repository's root. */
export interface FilePatch {
  readonly name: string;
  /** Absent for a new file. */
  readonly oldName: string | undefined;
  readonly hunks: readonly Hunk[];
}

const ESCAPES: Record<string, string> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/** Git writes an unusual name as a C string of its bytes, and a tab after one with a space. */
function unquoted(written: string): string {
  const name = written.replace(/\t$/, "");
  if (!name.startsWith('"')) return name;
  const bytes = name
    .slice(1, -1)
    .replace(/\\(\d{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
  return Buffer.from(bytes, "latin1").toString();
}

function hunkOf(text: string): Hunk {
  const [, start, count = "1"] = /^\S+ \+(\d+)(?:,(\d+))?/.exec(text) ?? [];
  const first = Number(start) + Number(count === "0");
  const removed = text.split("\n").filter((line, index) => index > 0 && line.startsWith("-"));
  return { first, last: first + Number(count) - 1, removed: removed.join("\n") };
}

/** Reads a diff that has no context lines, no prefixes, and names in ASCII. */
export function parsePatch(patch: string): FilePatch[] {
  return `\n${patch}`.split("\ndiff --git ").flatMap((section) => {
    const [header = "", ...hunks] = section.split("\n@@ ");
    const nameAfter = (label: RegExp): string | undefined => {
      const written = label.exec(header)?.[1];
      return written === undefined || written === "/dev/null" ? undefined : unquoted(written);
    };
    const name = nameAfter(/^(?:rename to|\+\+\+) (.*)/m);
    const oldName = nameAfter(/^(?:rename from|---) (.*)/m);
    return name === undefined ? [] : { name, oldName, hunks: hunks.map(hunkOf) };
  });
}

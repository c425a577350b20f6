export interface Attributes {
  /** Without quotes. An expression's value is `{}`. */
  readonly values: ReadonlyMap<string, string>;
  readonly closesItself: boolean;
  /** The offset after the tag's `>`. */
  readonly end: number;
}

/** Bounds the work on a brace that is never closed. */
const LONGEST_TAG = 20_000;

const IN_TAG = /=\s*(?:"[^"]*"|'[^']*'|`[^`]*`)|[^]/y;
const IN_EXPRESSION =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`|\/\/.*|\/\*[^]*?\*\/|\\?[^]/y;
const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*(?:(["'`])([^]*?)\2|(\S*)))?/g;

/** `written` is what stands between a tag's name and its `>`. */
export function attributesOf(written: string, end: number): Attributes {
  const values = new Map<string, string>();
  for (const [, name = "", , quoted, bare] of written.matchAll(ATTRIBUTE))
    values.set(name, quoted ?? bare ?? "");
  return { values, closesItself: written.endsWith("/"), end };
}

/**
 * Reads a tag from the end of its name, past any `>` in quotes or in braces, as in
 * `define:vars={{ sum: () => 1 }}`. `undefined` if the tag does not end.
 */
export function readAttributes(text: string, start: number): Attributes | undefined {
  const rest = text.slice(start, start + LONGEST_TAG);
  let written = "";
  for (let at = 0, depth = 0; at < rest.length;) {
    const pattern = depth > 0 ? IN_EXPRESSION : IN_TAG;
    pattern.lastIndex = at;
    const piece = pattern.exec(rest)?.[0] ?? "";
    at += piece.length;
    if (piece === ">" && depth === 0) return attributesOf(written, start + at);
    if (piece === "}" && depth > 0) depth--;
    if (depth === 0) written += piece;
    if (piece === "{") depth++;
  }
  return undefined;
}

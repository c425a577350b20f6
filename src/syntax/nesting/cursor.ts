// These repeat no group, since that would overflow the regular expression engine on long text.
const LINE_END = /[\n\r\u2028\u2029]/g;
const COMMENT_END = /\*\//g;
const STRING_STOPS = { '"': /\\(?:\r\n|[^])|["\n\r]/g, "'": /\\(?:\r\n|[^])|['\n\r]/g };
const TEMPLATE_STOP = /\\[^]|`|\$\{/g;
const REGEX_STOP = /\\.|[[\]/\n\r]/g;
const JSX_TEXT_END = /[<{]/g;

export function isWordPart(code: number): boolean {
  if (code > 127) return !/[\s\u0085\u200B]/.test(String.fromCharCode(code));
  const letter = code | 32;
  return (letter > 96 && letter < 123) || (code > 47 && code < 58) || code === 36 || code === 95;
}

/** A place in a text that can move past whatever is not code, once just inside it. */
export class Cursor {
  at = 0;

  constructor(readonly text: string) {}

  #skipPast(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    this.at = match ? pattern.lastIndex : this.text.length;
    return match?.[0] ?? "";
  }

  #skipPastUnescaped(pattern: RegExp): string {
    let stop = this.#skipPast(pattern);
    while (stop.startsWith("\\")) stop = this.#skipPast(pattern);
    return stop;
  }

  /** Moves past the character if it is next. */
  take(char: string): boolean {
    const isNext = this.text[this.at] === char;
    if (isNext) this.at++;
    return isNext;
  }

  skipPastChar(char: string): void {
    this.at = this.text.indexOf(char, this.at) + 1 || this.text.length;
  }

  skipLine(): void {
    this.#skipPast(LINE_END);
  }

  skipBlockComment(): void {
    this.#skipPast(COMMENT_END);
  }

  skipString(quote: '"' | "'"): void {
    this.#skipPastUnescaped(STRING_STOPS[quote]);
  }

  /** Gives what ended the text: a backtick or `${`. */
  skipTemplateText(): string {
    return this.#skipPastUnescaped(TEMPLATE_STOP);
  }

  /** Gives what ended the text: `<` or `{`. */
  skipJsxText(): string {
    return this.#skipPast(JSX_TEXT_END);
  }

  skipRegex(): void {
    for (let inClass = false; ;) {
      const stop = this.#skipPastUnescaped(REGEX_STOP);
      if (stop === "[" || stop === "]") inClass = stop === "[";
      else if (stop !== "/" || !inClass) return;
    }
  }
}

import { MAXIMUM_NESTING } from "../limits.ts";
import { Cursor, isWordPart } from "./cursor.ts";
import { CONTINUATIONS, mayBeKeyword, ROLES } from "./keywords.ts";
import { Levels } from "./levels.ts";

export interface Syntax {
  readonly jsx: boolean;
  readonly types: boolean;
}

/** Hears of each word and closing bracket in the code, and of how many brackets are open around it. */
export type TokenListener = (start: number, end: number, depth: number) => void;

/** What the last token was, which decides whether `/` and `<` start a literal. */
type Last = "operator" | "operand" | "brace" | "semicolon" | "dot" | "control" | "annotation";

const TYPE_PARAMETERS = /\s*(?:const\s+)?([\w$]+)\s*(?:[,=]|extends\s+[^\s=>/]|(>)\s*\()/y;

/** Reads just enough of the grammar to tell code from strings, comments, patterns and JSX text. */
class Scanner extends Cursor {
  readonly levels = new Levels();
  #last: Last = "semicolon";
  #lastWord = "";
  #onNewLine = false;
  #inTypeAlias = false;
  #closedTags: ReadonlySet<string | undefined> | undefined;

  constructor(
    text: string,
    readonly syntax: Syntax,
    readonly onToken?: TokenListener,
  ) {
    super(text);
  }

  step(): void {
    if (this.levels.opener === "element") return this.#jsxChild();
    const { text } = this;
    let code = text.charCodeAt(this.at);
    while (code === 32 || code === 9) code = text.charCodeAt(++this.at);
    if (isWordPart(code)) return this.#word();
    const char = text.charAt(this.at++);
    if (code <= 32 || code > 127) {
      this.#onNewLine ||= code === 10 || code === 13 || code === 0x2028 || code === 0x2029;
    } else if (char === "/" && this.take("*")) {
      this.skipBlockComment();
    } else if ((char === "/" && text[this.at] === "/") || (char === "#" && text[this.at] === "!")) {
      this.skipLine();
      this.#onNewLine = true;
    } else {
      this.#last = this.levels.opener === "tag" ? this.#inTag(char) : this.#punctuation(char);
      this.#lastWord = "";
      this.#onNewLine = false;
    }
  }

  /** Ends the statement before a word or string that cannot be part of it. */
  #startToken(word = ""): void {
    const last = this.#last;
    if (last === "semicolon" || last === "brace" || (last === "operand" && this.#onNewLine)) {
      this.levels.endStatement(word !== "" && CONTINUATIONS.has(word));
      this.#inTypeAlias = false;
    }
  }

  /** Empty for a name that means nothing here, since most do not, and a look-up is slow. */
  #wordFrom(start: number): string {
    const first = this.text.charCodeAt(start);
    const isNumber = first >= 48 && first <= 57;
    return isNumber || mayBeKeyword(first, this.at - start) ? this.text.slice(start, this.at) : "";
  }

  #word(): void {
    const { text, at: start } = this;
    let end = start + 1;
    while (end < text.length && isWordPart(text.charCodeAt(end))) end++;
    this.at = end;
    this.onToken?.(start, this.at, this.levels.open);
    const last = this.#last;
    const word = last === "dot" ? "" : this.#wordFrom(start);
    const isType = word === "void" && last === "annotation";
    const role = isType || word === "" ? undefined : ROLES.get(word);
    if (role !== "infix") this.#startToken(word);
    if (role === "start") this.levels.endExpression();
    else if (role === "body" || role === "control") this.levels.linkStatement();
    else if (role) this.levels.link();
    this.#inTypeAlias ||= this.#lastWord === "type" && !role && !this.#onNewLine;
    const isControl = role === "control" || (last === "control" && word === "await");
    this.#last = isControl ? "control" : role ? "operator" : "operand";
    this.#lastWord = word;
    this.#onNewLine = false;
  }

  #punctuation(char: string): Last {
    const { levels } = this;
    const last = this.#last;
    switch (char) {
      case '"':
      case "'":
        this.#startToken();
        this.skipString(char);
        return "operand";
      case "@":
        this.#startToken();
        return "operator";
      case "`":
        levels.link();
        return this.#template();
      case "(":
      case "[":
      case "{":
        levels.link();
        levels.enter(last === "control" ? "condition" : "bracket");
        return "operator";
      case ")":
      case "]":
      case "}":
        return this.#close(char);
      case ",":
        levels.endExpression();
        return "operator";
      case ";":
        levels.endStatement(true);
        return "semicolon";
      case "|":
        // A union is a flat list, and generated ones have thousands of members.
        if (this.take("|") || !this.syntax.types) levels.link();
        else if (!this.#inTypeAlias) levels.link(0.25);
        return "operator";
      default:
        levels.link();
        return this.#operator(char, last);
    }
  }

  #operator(char: string, last: Last): Last {
    const { types, jsx } = this.syntax;
    if (char === "/" && last !== "operand") return this.#regex();
    // In `1. / 2` the dot ends a number.
    if (char === "." && /^\d/.test(this.#lastWord) && this.text[this.at] !== ".") return "operand";
    if (char === "." || char === "#") return this.take(".") && this.take(".") ? "operator" : "dot";
    if (char === ":" || (char === "=" && this.take(">"))) return types ? "annotation" : "operator";
    if (char === ">" && this.levels.opener === "angle") {
      this.levels.leave();
      return "operand";
    }
    if (char === "<" && this.text[this.at] !== "=") {
      if (jsx && last !== "operand" && !this.#atTypeParameters()) this.levels.enter("tag");
      else if (types) this.levels.enter("angle");
      // The second `<` of a shift starts no tag.
      return this.text[this.at] === "<" ? "operand" : "operator";
    }
    const isStep = (char === "+" || char === "-") && this.take(char);
    if (char === "&" || char === "?") this.take(char);
    const isComparison = this.take("=");
    if (isComparison) this.take("=");
    const isPostfix = last === "operand" && !this.#onNewLine && !isComparison;
    return isPostfix && (isStep || char === "!") ? "operand" : "operator";
  }

  #close(char: string): Last {
    this.levels.leaveAngles();
    const { opener } = this.levels;
    this.levels.leave();
    this.onToken?.(this.at - 1, this.at, this.levels.open);
    if (opener === "substitution") return this.#template();
    if (opener === "condition") return "operator";
    return char === "}" && this.levels.opener !== "tag" ? "brace" : "operand";
  }

  #template(): Last {
    if (this.skipTemplateText() !== "${") return "operand";
    this.levels.enter("substitution");
    return "operator";
  }

  #regex(): Last {
    const start = this.at;
    this.skipRegex();
    // After `}` or a word such as `of` it may have been a division, so assume the worst of it.
    const role = ROLES.get(this.#lastWord);
    if (this.#last === "brace" || role === "prefix" || role === "infix") {
      this.levels.link(this.at - start);
    }
    return "operand";
  }

  /** `<T,>`, `<T extends U>` and `<T>(` with no `</T>` anywhere, which are no tags. */
  #atTypeParameters(): boolean {
    TYPE_PARAMETERS.lastIndex = this.at;
    const match = this.syntax.types ? TYPE_PARAMETERS.exec(this.text) : null;
    if (!match?.[2]) return match !== null;
    this.#closedTags ??= new Set(Array.from(this.text.matchAll(/<\/([\w$]+)/g), (tag) => tag[1]));
    return !this.#closedTags.has(match[1]);
  }

  #inTag(char: string): Last {
    const { levels } = this;
    if (char === '"' || char === "'") {
      this.skipPastChar(char);
    } else if (char === "{" || char === "<") {
      // In `<a b=<c />>` the element, its tag and the attribute are a node each.
      if (char === "<") levels.link(2);
      levels.enter(char === "{" ? "bracket" : this.#last === "operand" ? "angle" : "tag");
      return "operator";
    } else if (char === "/" || char === ">") {
      levels.leave();
      if (char === ">") levels.enter("element");
      else this.skipPastChar(">");
    } else {
      if (char === ".") levels.link();
      return "operator";
    }
    return "operand";
  }

  #jsxChild(): void {
    const { levels } = this;
    levels.endExpression();
    const stop = this.skipJsxText();
    this.#last = "operator";
    if (stop === "<" && this.take("/")) {
      const start = this.at;
      this.skipPastChar(">");
      levels.link(this.at - start);
      this.#last = "operand";
      levels.leave();
    } else {
      levels.link();
      levels.enter(stop === "<" ? "tag" : "bracket");
    }
  }
}

/** An upper bound on how deep the text nests, in one pass. Counting may stop once past the limit. */
export function nestingOf(text: string, syntax: Syntax, onToken?: TokenListener): number {
  const scanner = new Scanner(text, syntax, onToken);
  while (scanner.at < text.length && scanner.levels.open <= MAXIMUM_NESTING) scanner.step();
  return scanner.levels.finish();
}

import { readFileSync, statSync } from "node:fs";
import { UserError } from "../../codemods/rewrite-options.ts";
import { textOfBytes } from "../../src/syntax/encoding.ts";
import { displayPath } from "../paths.ts";
import { describeError } from "../system-error.ts";
import { printable } from "../terminal.ts";

export interface JsonFile {
  readonly path: string;
  readonly text: string;
}

export interface JsonPlace {
  readonly file: JsonFile;
  readonly offset: number;
}

/** A value that knows where it was written. Objects are maps, in which `__proto__` is a plain key. */
export interface Json extends JsonPlace {
  readonly value: string | number | boolean | null | Json[] | Map<string, Property>;
}

export interface Property {
  readonly name: string;
  readonly key: JsonPlace;
  readonly node: Json;
}

const BLANK = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
/** A string, a word or number, the start of an unclosed comment, or any other character. */
const TOKEN = /"(?:[^"\\\r\n]|\\.)*"|[\w.+-]+|\/\*|[^]|$/uy;
const DEEPEST = 100;

export function errorAt(
  { file, offset }: JsonPlace,
  problem: string,
  options?: ErrorOptions,
): UserError {
  const lines = file.text.slice(0, offset).split(/\r\n?|\n/);
  const place = `${displayPath(file.path)}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`;
  return new UserError(printable(`${place}: ${problem}`), options);
}

function syntaxProblem(expected: string, token: string, rest: string): string {
  if (/^(?:<{7}|={7}|>{7})/.test(rest)) return "This is a merge conflict marker.";
  if (token === "/*") return "This comment is not closed.";
  if (token === '"') return "This string is not closed.";
  if (token === "'") return "JSON strings must use double quotes.";
  return `Expected ${expected}, but found ${token === "" ? "the end of the file" : `\`${token}\``}.`;
}

function parse(file: JsonFile): Json {
  const { text } = file;
  let [offset, token] = [0, ""];

  function advance(): void {
    BLANK.lastIndex = offset + token.length;
    BLANK.test(text);
    offset = TOKEN.lastIndex = BLANK.lastIndex;
    token = TOKEN.exec(text)?.[0] ?? "";
  }

  function fail(expected: string): never {
    throw errorAt({ file, offset }, syntaxProblem(expected, token, text.slice(offset)));
  }

  function take(mark: string): boolean {
    if (token !== mark) return false;
    advance();
    return true;
  }

  function scalar(): Json {
    let value: Json["value"];
    try {
      value = JSON.parse(token) as Json["value"];
    } catch (ignored) {
      fail(token.startsWith('"') ? "a string with valid escapes, such as \\\\" : "a value");
    }
    const node = { file, offset, value };
    advance();
    return node;
  }

  function untilClosed(closer: string, readItem: () => void): void {
    while (!take(closer)) {
      readItem();
      if (token !== closer && !take(",")) fail(`\`,\` or \`${closer}\``);
    }
  }

  function addProperty(properties: Map<string, Property>, depth: number): void {
    if (!token.startsWith('"')) fail("a key in double quotes");
    const key = scalar();
    const name = key.value as string;
    if (properties.has(name)) throw errorAt(key, `The key ${JSON.stringify(name)} is repeated.`);
    if (!take(":")) fail("`:`");
    properties.set(name, { name, key, node: read(depth) });
  }

  function read(depth: number): Json {
    const place = { file, offset };
    if (depth > DEEPEST) throw errorAt(place, "This value is nested too deeply.");
    if (take("[")) {
      const items: Json[] = [];
      untilClosed("]", () => items.push(read(depth + 1)));
      return { ...place, value: items };
    }
    if (!take("{")) return scalar();
    const properties = new Map<string, Property>();
    untilClosed("}", () => addProperty(properties, depth + 1));
    return { ...place, value: properties };
  }

  advance();
  const root = read(0);
  if (offset < text.length) fail("the end of the file");
  return root;
}

function bytesOf(path: string): Buffer {
  try {
    // Reading a named pipe would never end.
    if (!statSync(path).isFile()) throw new Error("it is not a regular file");
    return readFileSync(path);
  } catch (error) {
    const problem = `${displayPath(path)} cannot be read: ${describeError(error)}.`;
    throw new UserError(printable(problem), { cause: error });
  }
}

/** Reads JSON that may have comments and trailing commas, in UTF-8 or UTF-16. */
export function readJsonc(path: string): { root: Json; bytes: Buffer } {
  const bytes = bytesOf(path);
  return { root: parse({ path, text: textOfBytes(bytes) }), bytes };
}

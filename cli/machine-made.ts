/** Why a file is nobody's to edit. */
export type MachineMade = "minified" | "generated";

const LONG_LINE = 500;

/** Characters for each statement or assignment, beyond which a long line is data, such as an image. */
const SPARSEST_CODE = 200;

/** One piece of what may stand above a file's code: a comment, a shebang, a directive, a component's opening. */
const HEADER_PIECE =
  /\s*(?:(\/\/.*|\/\*[^]*?\*\/|<!--[^]*?-->)|#!.*|["']use [\w ]+["'];?|---|<script\b(?:"[^"]*"|'[^']*'|=>|[^>"'])*>)/gy;

/** The tag, unless it is quoted or part of a path, or the sentence of Go's and protobuf's generators. */
const GENERATED_MARK = /(?<![\w`"'])@generated(?![\w/-])|\bgenerated\b.{0,200}\bDO NOT EDIT\b/;

export function hasMinifiedName(path: string): boolean {
  return /[.-]min\.[cm]?js$/i.test(path);
}

/** Most of the text stands in long lines, and those are code. */
function isMinified(text: string): boolean {
  let longLines = "";
  for (let start = 0; start < text.length;) {
    const end = text.indexOf("\n", start) + 1 || text.length;
    if (end - start > LONG_LINE) longLines += text.slice(start, end);
    start = end;
  }
  // A file whose lines end in a bare carriage return came through as one line.
  const packed = longLines
    .split("\r")
    .filter((line) => line.length > LONG_LINE)
    .join("");
  if (packed.length * 2 <= text.length) return false;
  const joints = packed.match(/(?:; ?|[{}=])[a-z_$]/gi)?.length ?? 0;
  return joints * SPARSEST_CODE > packed.length;
}

function isGenerated(text: string): boolean {
  for (const [, comment = ""] of text.matchAll(HEADER_PIECE)) {
    if (GENERATED_MARK.test(comment)) return true;
  }
  return false;
}

export function whyMachineMade(text: string): MachineMade | undefined {
  if (isGenerated(text)) return "generated";
  return isMinified(text) ? "minified" : undefined;
}

import type { Node } from "../../src/syntax/ast.ts";
import { errorOf } from "../../src/syntax/caught-error.ts";
import { handlersIn } from "../../src/analysis/handlers/handlers.ts";
import { parseSource } from "../../src/syntax/parse.ts";
import { nodeAt, textOf, type SourceFile } from "../../src/syntax/source-file.ts";

export function fileOf(code: string, importFrom?: string): SourceFile {
  const parsed = parseSource("/project/main.ts", code, importFrom);
  if (parsed.kind === "failed") throw new Error(`The sample ${parsed.cause}`);
  return parsed.file;
}

/** The innermost node that spans the last occurrence of a text. */
export function nodeOf(file: SourceFile, text: string): Node {
  const start = file.text.lastIndexOf(text);
  let node = nodeAt(file, start);
  while (node.range[1] < start + text.length) node = node.parent!;
  return node;
}

export function textsOf(file: SourceFile, nodes: readonly Node[]) {
  return nodes.map((node) => textOf(file, node));
}

/** A file whose one catch clause binds `e` and has the given body. */
export function catching(body: string) {
  const file = fileOf(`async function run() { try { load(); } catch (e) {\n${body}\n} }`);
  const owner = handlersIn(file)[0].owner!;
  return { file, owner, error: errorOf(file, owner)! };
}

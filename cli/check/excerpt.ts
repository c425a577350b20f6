import { lineAt, type SourceFile } from "../../src/syntax/source-file.ts";
import type { Excerpt, Span } from "./outcome.ts";

/** Lines of context on either side. */
const CONTEXT = 2;

/** Of a longer span only the start is shown. */
const MOST_LINES = 14;

/** The lines of a span and those around it, without blank ones at either end. */
export function excerptOf(file: SourceFile, { start, end }: Span, context = CONTEXT): Excerpt {
  let firstLine = start.line - context;
  let lastLine = Math.min(end.line + context, start.line + MOST_LINES - 1);
  while (firstLine < start.line && !lineAt(file, firstLine)) firstLine++;
  while (lastLine > start.line && !lineAt(file, lastLine)) lastLine--;
  const lines = Array.from(
    { length: lastLine - firstLine + 1 },
    (_, index) => lineAt(file, firstLine + index) ?? "",
  );
  return { firstLine, lines };
}

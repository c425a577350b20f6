import { wholeSkip } from "../src/rewrite/move.ts";
import type { RewriteOptions } from "../src/rewrite/plan.ts";
import { errorTestsIn, sitesIn } from "../src/rewrite/sites.ts";
import { nestingOf } from "../src/syntax/nesting/scanner.ts";
import { parseSource, syntaxOf } from "../src/syntax/parse.ts";

/** The first look at a file, which takes its bytes as well as its text. */
export function mentionsHandler(source: { includes(word: string): boolean }): boolean {
  return source.includes("catch") || source.includes("instanceof");
}

/** A `{`, or a comment that may hide one. */
const BLOCK_AHEAD = /\s*(?:\{|\/[/*])/y;

interface Scan {
  /** The outermost handlers, each as a statement that parses alone. */
  readonly handlers: readonly string[];
  /** Where each `catch` and `then` that was taken for code starts. */
  readonly heard: ReadonlySet<number>;
  readonly nesting: number;
}

function scan(path: string, text: string): Scan {
  const handlers: string[] = [];
  const heard = new Set<number>();
  let open: { start: number; depth: number } | undefined;
  const nesting = nestingOf(text, syntaxOf(path), (start, end, depth) => {
    if (open && depth <= open.depth) {
      BLOCK_AHEAD.lastIndex = end;
      // A clause goes on after its parameter.
      if (depth === open.depth && text[start] === ")" && BLOCK_AHEAD.test(text)) return;
      handlers.push((text[start] === "}" ? "try {} " : "promise.") + text.slice(open.start, end));
      open = undefined;
    }
    const length = end - start;
    const isHandler =
      length === 5
        ? text.startsWith("catch", start)
        : length === 4 && text.startsWith("then", start);
    if (!isHandler) return;
    open ??= { start, depth };
    heard.add(start);
  });
  return { handlers: open ? [...handlers, text.slice(open.start)] : handlers, heard, nesting };
}

const HANDLER_CALL = /\b(?:catch|then)\b(?=\s*[(<]|\?\.)/g;

/**
 * Without a full grammar, the scan can take code for a pattern or a string, as after `{} /`. So it
 * starts afresh at each handler that it passed over, and reads as far as the next.
 */
function missedHandlers(path: string, text: string, heard: Scan["heard"]): string[] {
  const starts = Array.from(text.matchAll(HANDLER_CALL), ({ index }) => index);
  return starts.flatMap((start, index) => {
    const stretch = heard.has(start) ? "" : text.slice(start, starts[index + 1]);
    return stretch.includes("instanceof") ? scan(path, stretch).handlers.slice(0, 1) : [];
  });
}

/** A site below the minimum is counted if it could be rewritten, and otherwise not mentioned. */
function mayMatter(
  path: string,
  handler: string,
  { minClasses, to, all }: RewriteOptions,
): boolean {
  const parsed = parseSource(path, `async function* excerpt() { ${handler} }`);
  return (
    parsed.kind === "failed" ||
    sitesIn(parsed.file).some(
      (site) =>
        site.classes >= Math.min(minClasses, 2) || all || !wholeSkip(site, to ?? "multi-catch"),
    )
  );
}

/** `promise["catch"](…)` and `(promise.catch)(…)` hide the word from its brackets. */
const HIDDEN_HANDLERS = [
  /["'`](?:catch|then)["'`](?<=[[(/]\s*.\w+.)[\s)]*(?:[\]/]|as\b|satisfies\b)/,
  /\b(?:catch|then)(?<=\.\s*\w+)[\s!]*(?:\)[\s)!]*(?:[(</]|\?\.)|\/[/*]|as\b|satisfies\b)/,
];

export interface Search {
  /** Whether there may be a site to rewrite or report. */
  readonly mayHoldSite: boolean;
  /** How deep the text nests, if the search came to measure that. */
  readonly nesting?: number;
}

/** Judges a file by its handlers alone, which costs a tenth of building its whole tree. */
export function searchForSites(path: string, text: string, options: RewriteOptions): Search {
  if (!text.includes("instanceof")) return { mayHoldSite: false };
  if (HIDDEN_HANDLERS.some((pattern) => pattern.test(text))) return { mayHoldSite: true };
  const { handlers, heard, nesting } = scan(path, text);
  // A test outside every handler may be a mapper's.
  const inHandlers = handlers.flatMap((handler) => errorTestsIn(handler));
  if (errorTestsIn(text).length > inHandlers.length) return { mayHoldSite: true, nesting };
  const candidates = [...handlers, ...missedHandlers(path, text, heard)].filter((handler) =>
    handler.includes("instanceof"),
  );
  return { mayHoldSite: candidates.some((handler) => mayMatter(path, handler, options)), nesting };
}

import { nestingOf } from "../src/analysis/nesting/scanner.ts";
import { parseSource, syntaxOf } from "../src/analysis/parse.ts";
import { handlerSkip } from "../src/rewrite/move.ts";
import type { RewriteOptions } from "../src/rewrite/plan.ts";
import { sitesIn } from "../src/rewrite/sites.ts";

/** The first look at a file, which takes its bytes as well as its text. */
export function mentionsHandler(source: { includes(word: string): boolean }): boolean {
  return source.includes("catch") || (source.includes("instanceof") && source.includes("then"));
}

/** A `{`, or a comment that may hide one. */
const BLOCK_AHEAD = /\s*(?:\{|\/[/*])/y;

/** The outermost handlers, each as a statement that parses alone. */
function handlersOf(path: string, text: string): string[] {
  const handlers: string[] = [];
  let open: { start: number; depth: number } | undefined;
  nestingOf(text, syntaxOf(path), (start, end, depth) => {
    if (open && depth <= open.depth) {
      BLOCK_AHEAD.lastIndex = end;
      // A clause goes on after its parameter.
      if (depth === open.depth && text[start] === ")" && BLOCK_AHEAD.test(text)) return;
      handlers.push((text[start] === "}" ? "try {} " : "promise.") + text.slice(open.start, end));
      open = undefined;
    }
    const word = !open && end - start <= "catch".length ? text.slice(start, end) : "";
    if (word === "catch" || word === "then") open = { start, depth };
  });
  return open ? [...handlers, text.slice(open.start)] : handlers;
}

/** A site below the minimum is counted if it could be rewritten, and otherwise not mentioned. */
function mayMatter(path: string, handler: string, { minClasses, to }: RewriteOptions): boolean {
  const parsed = parseSource(path, `async function* excerpt() { ${handler} }`);
  return (
    parsed.kind === "failed" ||
    sitesIn(parsed.file).some(
      (site) => site.classes >= Math.min(minClasses, 2) || !handlerSkip(site, to),
    )
  );
}

/** `promise["catch"](…)` and `(promise.catch)(…)` hide the word from its brackets. */
const HIDDEN_HANDLER = /\[\s*["'`](?:catch|then)["'`]|\.(?:catch|then)\s*(?:\)\s*\(|as\b)/;

/**
 * Whether a file has a site to rewrite or report, as far as its handlers alone can tell. Most files
 * have none, and finding that out costs a tenth of building the whole tree.
 */
export function mayHoldSite(path: string, text: string, options: RewriteOptions): boolean {
  if (!text.includes("instanceof") || !mentionsHandler(text)) return false;
  return (
    HIDDEN_HANDLER.test(text) ||
    handlersOf(path, text).some(
      (handler) => handler.includes("instanceof") && mayMatter(path, handler, options),
    )
  );
}

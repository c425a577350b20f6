import { nestingOf } from "../src/analysis/nesting/scanner.ts";
import { syntaxOf } from "../src/analysis/parse.ts";

/** The first look at a file, which takes its bytes as well as its text. */
export function mentionsHandler(source: { includes(word: string): boolean }): boolean {
  return source.includes("catch") || (source.includes("instanceof") && source.includes("then"));
}

/**
 * Whether an `instanceof` stands in the brackets after a `catch` or `then`. In most files that have
 * these words it does not, and finding that out costs a tenth of building a tree.
 */
export function mayHoldSite(path: string, text: string): boolean {
  if (!text.includes("instanceof") || !mentionsHandler(text)) return false;
  // `promise["catch"](…)` and `(promise.catch)(…)` hide the word from its brackets.
  let isFound = /\[\s*["'`](?:catch|then)["'`]|\.(?:catch|then)\s*(?:\)\s*\(|as\b)/.test(text);
  let handlerDepth = Infinity;
  nestingOf(text, syntaxOf(path), (start, end, depth) => {
    const is = (word: string): boolean =>
      end - start === word.length && text.startsWith(word, start);
    if (depth > handlerDepth) isFound ||= is("instanceof");
    else handlerDepth = is("catch") || is("then") ? depth : Infinity;
  });
  return isFound;
}

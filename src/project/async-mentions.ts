/** A file below this many characters is likely an index, and cheap to parse in any case. */
const SMALL = 5_000;

const GIVES_PROMISE = /^(?:new Promise|Promise\.|fetch\(|axios\b)|\.then\(/;

/** Whether the first thing that a sync function returns looks like a promise, or an import's result. */
function mayWrapPromise(text: string, word: string): boolean {
  const head = String.raw`(?:function\s+${word}|^[ \t]*(?:\w+ )*${word}\s*[(:=<])`;
  const first = String.raw`[^]{0,500}?(?:\breturn\s+|=>\s*(?=\w))((?:[\w$]+[. ])*([\w$]+)[(<][^;]{0,200})`;
  const [, value, callee = ""] = new RegExp(head + first, "m").exec(text) ?? [];
  if (value === undefined) return false;
  const called = callee.replaceAll("$", "\\$&");
  const isAsync = String.raw`async\s+(?:function\s+)?${called}\b|\b${called} = async\b`;
  const isImported = String.raw`^import [^;]*\b${called}\b[^;]* from`;
  const patterns = text.length < SMALL ? [isAsync, isImported] : [isAsync];
  return GIVES_PROMISE.test(value) || new RegExp(patterns.join("|"), "m").test(text);
}

/**
 * Whether a file may declare an async function of this name, or pass one on. Most calls in a `try`
 * are sync, and this look at the text spares parsing their files.
 */
export function mayLeadToAsync(text: string, name: string): boolean {
  const word = String.raw`(?<![\w$])${name.replace(/\W/g, "\\$&")}(?![\w$])`;
  const asAsync = [
    String.raw`async\s+(?:function\s*)?${word}`,
    String.raw`${word}\s*(?::[^=;\n]*=|[:=])\s*async\b`,
    String.raw`${word}\s*[(<:=](?:[^{};]|\{[^{}]*\}){0,400}?(?:\)\s*:|=>)\s*Promise<`,
    // `const save = cache(async …)`
    String.raw`${word}\s*(?::[^=;\n]*=|[:=])\s*[\w.]+\(\s*async\b`,
    String.raw`(?:export default|module\.exports =) async`,
  ];
  const asSync = [
    String.raw`function\s+${word}`,
    String.raw`^[ \t]*(?:\w+ )*${word}(?:\(.*\)(?:: .*)? \{$|\s*[:=] (?:\(|function\b))`,
  ];
  const asPassedOn = [String.raw`\bexport\s*\*`, String.raw`\bexport\s*\{[^}]*${word}`];
  const has = (patterns: string[]): boolean => new RegExp(patterns.join("|"), "m").test(text);
  if (/async|Promise</.test(text) && has(asAsync)) return true;
  if (mayWrapPromise(text, word)) return true;
  return (text.length < SMALL || has(asPassedOn)) && !(text.includes(name) && has(asSync));
}

/** A file below this many characters is likely an index, and cheap to parse in any case. */
const SMALL = 5_000;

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
    String.raw`(?:export default|module\.exports =) async`,
  ];
  const asSync = [
    String.raw`function\s+${word}`,
    String.raw`^[ \t]*(?:\w+ )*${word}(?:\(.*\)(?:: .*)? \{$|\s*[:=] (?:\(|function\b))`,
  ];
  const asPassedOn = [String.raw`\bexport\s*\*`, String.raw`\bexport\s*\{[^}]*${word}`];
  const has = (patterns: string[]): boolean => new RegExp(patterns.join("|"), "m").test(text);
  if (/async|Promise</.test(text) && has(asAsync)) return true;
  return (text.length < SMALL || has(asPassedOn)) && !(text.includes(name) && has(asSync));
}

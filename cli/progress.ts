const CLEAR_LINE = "\r\u001B[K";

const isShown = process.stderr.isTTY && process.env["TERM"] !== "dumb";

/** Shows one passing line on a terminal, and nothing elsewhere. No text clears it. */
export function showProgress(text = ""): void {
  if (isShown) process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
}

/** Maps over files while showing how far it has come, some ten times a second. */
export function mapWithProgress<Item, Value>(
  items: readonly Item[],
  work: (item: Item) => Value,
): Value[] {
  let shownAt = -Infinity;
  return items.map((item, index) => {
    if (isShown && performance.now() - shownAt > 100) {
      shownAt = performance.now();
      showProgress(`Reading files: ${index + 1}/${items.length}`);
    }
    return work(item);
  });
}

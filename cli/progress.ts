const CLEAR_LINE = "\r\u001B[K";

const isShown = process.stderr.isTTY && process.env["TERM"] !== "dumb";

/** Shows one passing line on a terminal, and nothing elsewhere. No text clears it. */
export function showProgress(text = ""): void {
  if (isShown) process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
}

/** Gives a function that shows how many files are done, at most ten times a second. */
export function progressMeter(total: number): (done: number) => void {
  let shownAt = -Infinity;
  return (done) => {
    if (!isShown || performance.now() - shownAt < 100) return;
    shownAt = performance.now();
    showProgress(`Reading files: ${done}/${total}`);
  };
}

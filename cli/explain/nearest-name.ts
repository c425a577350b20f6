/** How many characters must be added, dropped or replaced to turn one text into the other. */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const replacing = (row[j] ?? 0) + Number(a[i] !== b[j]);
      next.push(Math.min(replacing, (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1));
    }
    row = next;
  }
  return row.at(-1) ?? 0;
}

/** A name that holds what was written wins, so `masked` finds `no-masked-error`. */
export function nearestName(written: string, names: readonly string[]): string | undefined {
  const word = written.toLowerCase();
  const holders = names.filter((name) => name.includes(word));
  return (holders.length > 0 ? holders : names).toSorted(
    (a, b) => editDistance(word, a) - editDistance(word, b),
  )[0];
}

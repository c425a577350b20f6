/** Levenshtein's distance. */
function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let line = 0; line < from.length; line++) {
    const next = [line + 1];
    for (let column = 0; column < to.length; column++) {
      const replacing = (row[column] ?? 0) + Number(from[line] !== to[column]);
      next.push(Math.min(replacing, (row[column + 1] ?? 0) + 1, (next[column] ?? 0) + 1));
    }
    row = next;
  }
  return row[to.length] ?? 0;
}

/** The name that was most likely meant, if any is close. */
export function nearestName(written: string, names: readonly string[]): string | undefined {
  const wrong = written.toLowerCase();
  const close = names.flatMap((name) => {
    const right = name.toLowerCase();
    const distance = editDistance(wrong, right);
    const isPart = wrong.includes(right) || (wrong.length > 2 && right.includes(wrong));
    return isPart || distance <= right.length / 2 ? { name, distance } : [];
  });
  return close.sort((a, b) => a.distance - b.distance)[0]?.name;
}

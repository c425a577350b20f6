export type Tally = Record<string, number>;

function tallyOf(keys: Iterable<string>): Tally {
  const tally = new Map<string, number>();
  for (const key of keys) tally.set(key, (tally.get(key) ?? 0) + 1);
  return Object.fromEntries([...tally].sort(([, a], [, b]) => b - a));
}

/** The keys that the first list has more often than the second. */
export function surplus(keys: readonly string[], others: readonly string[]): string[] {
  const allowed = new Map(Object.entries(tallyOf(others)));
  return Object.entries(tallyOf(keys))
    .filter(([key, count]) => count > (allowed.get(key) ?? 0))
    .map(([key]) => key);
}

export function printTally(title: string, keys: readonly string[]): void {
  console.log(`\n${title}: ${keys.length}`);
  for (const [key, count] of Object.entries(tallyOf(keys))) {
    console.log(`${String(count).padStart(7)}  ${key}`);
  }
}

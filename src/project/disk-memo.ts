const memos: Map<string, unknown>[] = [];

/** Keeps what a look at the disk has found, until `forgetDisk` is called. */
export function memoisedOnDisk<Keys extends readonly string[], Answer>(
  find: (...keys: Keys) => Answer,
): (...keys: Keys) => Answer {
  const answers = new Map<string, Answer>();
  memos.push(answers);
  return (...keys) => {
    const key = keys.length === 1 ? (keys[0] ?? "") : keys.join("\0");
    if (!answers.has(key)) answers.set(key, find(...keys));
    return answers.get(key) as Answer;
  };
}

export function forgetDisk(): void {
  for (const answers of memos) answers.clear();
}

let isDiskStill = false;
let willWrite = false;

/** Tells the caches that no file changes while this process runs, so that none is looked at twice. */
export function assumeStillDisk(): void {
  isDiskStill = !willWrite;
}

/**
 * Overrules `assumeStillDisk` in a thread that edits files between its lints. It must come before
 * the first lint, since answers that are found on a still disk do not record what they rest on.
 */
export function expectDiskChanges(): void {
  willWrite = true;
  isDiskStill = false;
}

export function mayDiskChange(): boolean {
  return !isDiskStill;
}

/** Keeps what a look at the disk has found, but only in a run in which no file changes. */
export function memoisedOnStillDisk<Answer>(
  find: (key: string) => Answer,
): (key: string) => Answer {
  const kept = memoisedOnDisk(find);
  return (key) => (isDiskStill ? kept(key) : find(key));
}

import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { UserError } from "../codemods/rewrite-options.ts";
import { tuneEngineForShortRun } from "./engine.ts";
import { progressMeter } from "./progress.ts";

/**
 * Work on many files. Options, items and values pass between threads as copies, so they are plain
 * data, and a Buffer arrives as a Uint8Array.
 */
export interface Job<Options, Item, Value> {
  /** `cli/COMMAND/worker.ts` calls `serve` with this job. */
  readonly command: string;
  /** How many items repay the start of one more thread. */
  readonly itemsPerThread: number;
  /** Heavy and light items run different code, which each thread then has to optimise only once. */
  isHeavy?(item: Item): boolean;
  /** Runs once in each thread. */
  start(options: Options): (item: Item) => Value;
}

interface Share<Options, Item> {
  readonly options: Options;
  readonly items: readonly Item[];
  /** How many batches the threads have taken: in all, and from the front. */
  readonly taken: Int32Array;
}

type Batch<Value> = readonly [start: number, values: Value[]];

/** Neighbours import the same files, so one thread takes them together. */
const BATCH_SIZE = 32;

/** Each thread has its own heap and caches, and few runs gain from more. */
const MOST_THREADS = 4;

/** The main thread's, on which the parser's limits were set. */
const STACK_SIZE_MB = 8;

const [ALL, FROM_FRONT] = [0, 1];

/** The main thread works from the back, and so takes the light items. */
function* batchesOf<Options, Item, Value>(
  job: Job<Options, Item, Value>,
  { options, items, taken }: Share<Options, Item>,
  end: "front" | "back",
): Generator<Batch<Value>> {
  const work = job.start(options);
  const count = Math.ceil(items.length / BATCH_SIZE);
  for (let own = 1; Atomics.add(taken, ALL, 1) < count; own++) {
    const start = (end === "back" ? count - own : Atomics.add(taken, FROM_FRONT, 1)) * BATCH_SIZE;
    yield [start, items.slice(start, start + BATCH_SIZE).map((item) => work(item))];
  }
}

/** The whole of a worker's entry file. */
export function serve<Options, Item, Value>(job: Job<Options, Item, Value>): void {
  const share = workerData as Share<Options, Item>;
  for (const batch of batchesOf(job, share, "front")) parentPort?.postMessage(batch);
}

function threadsFor(items: number, itemsPerThread: number): number {
  const asked = process.env["CATCHWISE_THREADS"];
  if (!asked)
    return Math.min(availableParallelism(), MOST_THREADS, Math.floor(items / itemsPerThread));
  if (/^[1-9]\d*$/.test(asked)) return Math.min(Number(asked), Math.ceil(items / BATCH_SIZE));
  throw new UserError(
    `CATCHWISE_THREADS takes a whole number (1 or more), not ${JSON.stringify(asked)}.`,
  );
}

/** Maps over files in order, showing progress. */
export async function mapInThreads<Options, Item, Value>(
  job: Job<Options, Item, Value>,
  options: Options,
  items: readonly Item[],
): Promise<Value[]> {
  // Only the built package has this file.
  const entry = new URL(`./${job.command}-worker.js`, import.meta.url);
  const threads = existsSync(entry) ? threadsFor(items.length, job.itemsPerThread) : 1;
  const order = items
    .map((item, index) => ({ item, index, isHeavy: threads > 1 && !!job.isHeavy?.(item) }))
    .sort((a, b) => Number(b.isHeavy) - Number(a.isHeavy));
  const taken = new Int32Array(new SharedArrayBuffer(8));
  const share = { options, items: order.map(({ item }) => item), taken };
  const values = await workOff(job, share, entry, threads);
  const inOrder: Value[] = [];
  for (const [at, { index }] of order.entries()) inOrder[index] = values[at] as Value;
  return inOrder;
}

/** This thread works too, so few files need no other, and nothing waits for a worker to start. */
async function workOff<Options, Item, Value>(
  job: Job<Options, Item, Value>,
  share: Share<Options, Item>,
  entry: URL,
  threads: number,
): Promise<Value[]> {
  const { items } = share;
  tuneEngineForShortRun();
  const workers = Array.from(
    { length: threads - 1 },
    () => new Worker(entry, { workerData: share, resourceLimits: { stackSizeMb: STACK_SIZE_MB } }),
  );
  const batches: Value[][] = [];
  try {
    await new Promise<void>((resolve, reject) => {
      let missing = items.length;
      const collect = ([start, values]: Batch<Value>): void => {
        batches[start / BATCH_SIZE] = values;
        missing -= values.length;
        if (missing === 0) resolve();
      };
      for (const worker of workers) worker.on("message", collect).on("error", reject);
      const showCount = progressMeter(items.length);
      for (const batch of batchesOf(job, share, "back")) {
        collect(batch);
        showCount(Math.min(Atomics.load(share.taken, ALL) * BATCH_SIZE, items.length));
      }
      if (items.length === 0) resolve();
    });
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return batches.flat();
}

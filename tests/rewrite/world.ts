/** What sample programs import as "./world": error classes, and steps that leave a trace. */

export class Net extends Error {
  host = "a";
  response?: { status: number };
}
export class Timeout extends Net {
  waited = 5;
}
export class Disk extends Error {
  path = "/";
}
export const errors = { Net, Timeout, Disk };

/** What concurrent calls have in common. */
export const shared = { total: 0, renewal: Promise.resolve() as Promise<void> | undefined };

export function renewalFor(error: unknown) {
  return error instanceof Net ? shared.renewal : undefined;
}

interface Services {
  account: { host: string };
  driver: typeof errors;
}

export function servicesIf(isSignedIn: boolean): Services {
  return (isSignedIn ? { account: { host: "a" }, driver: errors } : {}) as Services;
}

export type Outcome = { kind: "ok"; size: number } | { kind: "failed" } | "skipped";

export function isCoded(error: unknown): error is { code: string } {
  return typeof error === "object" && error !== null && "code" in error;
}

declare function setImmediate(callback: (value: unknown) => void): void;

const NOTHING = Symbol("nothing");

export const THROWN: unknown[] = [
  NOTHING,
  new Net("net"),
  Object.assign(new Net("far"), { host: "b" }),
  new Timeout("timeout"),
  new Disk("disk"),
  new RangeError("range"),
  { code: "ENOENT" },
  "text",
  undefined,
];

let thrown: unknown = NOTHING;
let trace: unknown[] = [];
let pending: (() => void)[] = [];

function describe(value: unknown): unknown {
  if (value instanceof Promise) return "a promise";
  if (value !== undefined && THROWN.includes(value)) return `thrown ${THROWN.indexOf(value)}`;
  return value instanceof Error ? `${value.name}: ${value.message}` : value;
}

export function note(...values: unknown[]): void {
  trace.push(values.map(describe));
}

export function use(value: number): number {
  note("use", value);
  return value;
}

/** Throws the value that this run tries. Only a step that succeeds has an effect. */
export function risky(label = "risky"): number {
  if (thrown !== NOTHING) throw thrown;
  note(label);
  return 1;
}

export function stop(error: unknown): never {
  throw error;
}

class Command {
  error(error: unknown): never {
    throw error;
  }
}
export const command: Command = new Command();

/** Settles only once all microtasks have run, so a trace shows waiting but not ticks. */
function eventually(step: () => number): Promise<number> {
  const promise = new Promise<void>((resolve) => pending.push(resolve)).then(step);
  promise.catch(() => {
    // Samples drop promises on purpose.
  });
  return promise;
}

export function riskyLater(label = "riskyLater"): Promise<number> {
  return eventually(() => (note("tries", label), risky(label)));
}

export async function riskyAsync(flag: boolean): Promise<number> {
  return await riskyLater(`riskyAsync ${flag}`);
}

export function hasty(): Promise<number> {
  risky("hasty");
  return later();
}

export function later(label = "later"): Promise<number> {
  return eventually(() => (note(label), 2));
}

async function outcomeOf(subject: () => unknown): Promise<unknown[]> {
  try {
    const result = subject();
    if (!(result instanceof Promise)) return ["returned", describe(result)];
    return await result.then(
      (value) => ["resolved", describe(value)],
      (error) => ["rejected", describe(error)],
    );
  } catch (error) {
    return ["threw", describe(error)];
  }
}

/**
 * Everything that can be observed of some calls that run at once, while the steps throw the given
 * value. Their waiting steps settle together, so a new pause in one call lets the other cut in.
 */
export async function observe(
  subject: () => unknown,
  value: unknown,
  calls: number,
): Promise<unknown[]> {
  [thrown, trace, pending, shared.total] = [value, [], [], 0];
  const outcomes: unknown[] = [];
  for (let call = 0; call < calls; call += 1) {
    void outcomeOf(subject).then((outcome) => (outcomes[call] = outcome));
  }
  for (;;) {
    await new Promise((resolve) => setImmediate(resolve));
    note("waits", shared.total, ...outcomes);
    if (pending.length === 0) return [...trace];
    for (const settle of pending.splice(0)) settle();
  }
}

import {
  matchError,
  multiCatch,
  multiCatchAsync,
  on,
  otherwise,
} from "../../../src/runtime/index.ts";
import type { Clause } from "../../../src/runtime/index.ts";
import { A, B, C, typeOf } from "./declarations.ts";
import type { Outcome } from "./declarations.ts";

declare const caught: unknown;
declare const flag: boolean;
declare const shared: Clause<string>[];
declare function take(outcome: Outcome): void;
declare function load(): Promise<number>;

// With no expected type: the union of all outcomes, widened.
const widened = multiCatch(
  () => 1,
  on(A, () => "x"),
);
typeOf(widened).is<number | string>();
typeOf(multiCatch(() => 1)).is<number>();
typeOf(
  multiCatch(
    () => 1,
    on(A, () => {
      throw new B();
    }),
  ),
).is<number>();
typeOf(
  multiCatch(
    load,
    on(A, () => null),
  ),
).is<Promise<number> | null>();
typeOf(
  matchError(
    caught,
    on(A, (error) => error),
    otherwise(() => "x"),
  ),
).is<A | string>();
typeOf(
  matchError(
    caught,
    on(A, () => {
      throw new B();
    }),
  ),
).is<never>();
typeOf(
  multiCatchAsync(
    load,
    on(A, async () => "x"),
    on(B, () => null),
  ),
).is<Promise<number | string | null>>();
typeOf(
  multiCatchAsync(
    load,
    on(A, async () => {
      throw new B();
    }),
  ),
).is<Promise<number>>();
typeOf(
  multiCatchAsync(
    () => (flag ? load() : String(1)),
    on(A, () => (flag ? load() : null)),
  ),
).is<Promise<number | string | null>>();
declare const either: Promise<number> | Promise<string>;
typeOf(
  multiCatchAsync(
    () => either,
    on(A, () => null),
  ),
).is<Promise<number | string | null>>();
declare const untyped: any;
typeOf(
  multiCatchAsync(
    () => untyped,
    on(A, () => null),
  ),
).is<Promise<any>>();

// Spread and long lists.
const text = on(A, () => "x");
typeOf(multiCatch(() => 1, ...shared)).is<number | string>();
typeOf(
  multiCatch(
    () => 1,
    on(A, () => null),
    ...shared,
    otherwise(() => flag),
  ),
).is<number | null | string | boolean>();
typeOf(multiCatchAsync(load, ...shared)).is<Promise<number | string>>();
typeOf(
  matchError(
    caught,
    ...shared,
    otherwise(() => 1),
  ),
).is<string | number>();
typeOf(
  multiCatch(
    () => 1,
    text,
    text,
    text,
    text,
    text,
    text,
    text,
    text,
    on(B, (error) => error),
  ),
).is<number | string | B>();

// The expected type reaches every callback.
export function returned(): Outcome {
  return multiCatch(
    () => ({ kind: "ok" }),
    on(A, (error) => ({ kind: "ok", id: error.a })),
    otherwise(() => ({ kind: "other" })),
  );
}
export async function awaited(): Promise<Outcome> {
  return await multiCatchAsync(
    async () => ({ kind: "ok" }),
    on(A, () => ({ kind: "bad" })),
    on(B, (error) => Promise.resolve({ kind: "ok", id: error.b })),
    otherwise(async () => ({ kind: "other" })),
  );
}
export function notAwaited(): Promise<Outcome> {
  return multiCatchAsync(
    () => Promise.resolve({ kind: "ok" }),
    on(A, async (error) => ({ kind: "ok", id: error.a })),
    on(B, () => ({ kind: "bad" })),
  );
}
export async function notAwaitedInAsync(): Promise<Outcome> {
  return multiCatchAsync(
    async () => ({ kind: "ok" }),
    on(A, () => ({ kind: "bad" })),
    otherwise(async () => ({ kind: "other" })),
  );
}
export async function matchedInAsync(): Promise<Outcome> {
  if (flag)
    return matchError(
      caught,
      on(A, () => ({ kind: "bad" })),
      on(B, async () => ({ kind: "other" })),
    );
  return await matchError(
    caught,
    on(A, () => Promise.resolve({ kind: "bad" })),
    on(B, async () => ({ kind: "other" })),
    otherwise(() => ({ kind: "ok" })),
  );
}
export async function syncInAsync(): Promise<Outcome> {
  return multiCatch(
    () => ({ kind: "ok" }),
    on(A, async () => ({ kind: "bad" })),
  );
}
take(
  multiCatch(
    () => ({ kind: "ok" }),
    on(A, () => ({ kind: "bad" })),
  ),
);
take(
  await multiCatchAsync(
    async () => ({ kind: "ok" }),
    on(A, () => ({ kind: "bad" })),
  ),
);
export let assigned: Outcome | undefined = undefined;
assigned = await multiCatchAsync(
  async () => ({ kind: "ok" }),
  on(A, () => ({ kind: "bad" })),
);
take(assigned);

export const pair: [number, string] = multiCatch(
  () => [1, "a"],
  on(A, () => [2, "b"]),
);
export const asyncPair: [number, string] = await multiCatchAsync(
  async () => [1, "a"],
  on(A, () => [2, "b"]),
  on(B, async () => [3, "c"]),
);
export const literal: "a" | "b" | "c" = multiCatch(
  () => "a",
  on(A, () => "b"),
  on(B, () => "c"),
);
export const asyncLiteral: "a" | "b" | "c" | 4 = await multiCatchAsync(
  async () => "a",
  on(A, () => "b"),
  on(B, async () => "c"),
  on(C, () => Promise.resolve(4)),
);
export const matchedLiteral: 404 | 500 = matchError(
  caught,
  on(A, () => 404),
  otherwise(() => 500),
);
export const format: (count: number) => string = multiCatch(
  () => (count) => count.toFixed(),
  on(A, () => (count) => count.toFixed(1)),
);
export const asyncFormat: (count: number) => string = await multiCatchAsync(
  async () => (count) => count.toFixed(),
  on(A, () => (count) => count.toFixed(1)),
  on(B, async (error) => (count) => count.toFixed(error.b)),
);
export const table: Map<string, Outcome> = multiCatch(
  () => new Map(),
  on(A, () => new Map([["a", { kind: "bad" }]])),
);
export const asyncTable: Map<string, Outcome> = await multiCatchAsync(
  async () => new Map(),
  on(A, () => new Map([["a", { kind: "bad" }]])),
);
export const flagged: { ok: true } | { ok: false; why: string } = await multiCatchAsync(
  async () => ({ ok: true }),
  on(A, (error) => ({ ok: false, why: error.message })),
);

export function generic<T>(block: () => T, fallback: T): T {
  return multiCatch(
    () => block(),
    on(A, () => fallback),
  );
}
export async function genericAsync<T>(block: () => Promise<T>, fallback: T): Promise<T> {
  return await multiCatchAsync(
    async () => await block(),
    on(A, () => fallback),
    on(B, block),
  );
}
export async function genericWrapped<T>(
  block: () => Promise<T>,
): Promise<{ kind: "ok"; value: T } | { kind: "bad" }> {
  return await multiCatchAsync(
    async () => ({ kind: "ok", value: await block() }),
    on(A, () => ({ kind: "bad" })),
  );
}
export async function nothing(): Promise<void> {
  return await multiCatchAsync(
    async () => {
      await load();
    },
    on(A, () => {}),
  );
}

export const eight: 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 = await multiCatchAsync(
  async () => 0,
  on(A, () => 1),
  on(A, () => 2),
  on(A, () => 3),
  on(A, () => 4),
  on(A, () => 5),
  on(A, () => 6),
  on(A, () => 7),
  on(A, async () => 8),
);
const bad = on(A, (): Outcome => ({ kind: "bad" }));
export const nine: Outcome = multiCatch(
  () => ({ kind: "ok" }),
  bad,
  bad,
  bad,
  bad,
  bad,
  bad,
  bad,
  on(B, () => ({ kind: "bad" })),
  otherwise(() => ({ kind: "other" })),
);
declare const badOnes: Clause<{ kind: "bad" }>[];
export const spread: Outcome = await multiCatchAsync(
  async () => ({ kind: "ok" }),
  ...badOnes,
  otherwise(() => ({ kind: "other" })),
);

// One type argument names the outcome.
typeOf(
  multiCatch<Outcome>(
    () => ({ kind: "ok" }),
    on([A, B], (error) => (typeOf(error).is<A | B>(), { kind: "bad" })),
    otherwise(() => ({ kind: "other" })),
  ),
).is<Outcome>();
typeOf(
  multiCatchAsync<Outcome>(
    async () => ({ kind: "ok" }),
    on(A, () => ({ kind: "bad" })),
    on(B, () => Promise.resolve({ kind: "bad" })),
    otherwise(async () => ({ kind: "other" })),
  ),
).is<Promise<Outcome>>();
typeOf(
  matchError<Outcome>(
    caught,
    on(A, () => ({ kind: "bad" })),
  ),
).is<Outcome>();
typeOf(
  matchError<Outcome>(
    caught,
    on(A, () => ({ kind: "bad" })),
    otherwise(() => ({ kind: "other" })),
  ),
).is<Outcome>();
typeOf(
  multiCatchAsync<"a" | "b">(
    async () => "a",
    on(A, async () => "b"),
    on(B, () => "b"),
  ),
).is<Promise<"a" | "b">>();

// @ts-expect-error: a handler's value is part of the outcome
export const wrong: number = multiCatch(
  () => 1,
  on(A, () => "x"),
);
multiCatch<Outcome>(
  () => ({ kind: "ok" }),
  // @ts-expect-error: and must fit the named one
  on(A, () => ({ kind: "typo" })),
);
// @ts-expect-error: a promise is no block
multiCatchAsync(load(), text);

export async function genericOrTagged<T>(
  block: () => Promise<T>,
): Promise<T | { kind: "bad" } | "none"> {
  return await multiCatchAsync(
    block,
    on(A, async () => ({ kind: "bad" })),
    on(B, () => ({ kind: "bad" })),
    on(C, () => "none"),
  );
}
export async function genericOrLiteral<T>(block: () => Promise<T>): Promise<T | "none"> {
  return await multiCatchAsync(
    block,
    on(A, async () => "none"),
  );
}
export async function mixed(): Promise<Outcome | "none" | null | [1, 2] | Set<"a">> {
  return await multiCatchAsync(
    async () => "none",
    on(A, async () => ({ kind: "bad" })),
    on(B, () => ({ kind: "bad" })),
    on(C, () => null),
    on(A, () => [1, 2]),
    on(A, () => new Set(["a"])),
    on(A, () => new Set()),
    on(A, async () => "none"),
  );
}
declare function parse<T>(text: string): T;
declare function request<T>(path: string): Promise<T>;
export async function inferredFromReturn(): Promise<string> {
  return await multiCatchAsync(
    async () => await request("/"),
    on(A, () => parse("1")),
    on(B, () => request("/")),
    on(C, () => new Promise((resolve) => resolve("x"))),
  );
}
export async function inferredObject(): Promise<Outcome> {
  return await multiCatchAsync(
    () => request("/"),
    on(A, () => parse("1")),
    on(B, () => request("/")),
    on(C, () => Promise.reject(new A())),
  );
}
export async function yesOrNo(): Promise<boolean> {
  return await multiCatchAsync(
    async () => true,
    on(A, async () => false),
    on(B, () => false),
  );
}
typeOf(
  multiCatchAsync(
    async () => 1,
    on(A, async () => "x"),
    otherwise(async () => true),
  ),
).is<Promise<number | string | boolean>>();
typeOf(multiCatch(() => 1, on(A, String))).is<number | string>();
export const mapped: Outcome[] = multiCatch(
  () => [],
  on(A, () => [1].map(() => ({ kind: "bad" }))),
  on(B, () => Array.from([1], () => ({ kind: "bad" }))),
  on(C, () => [{ kind: "bad" }]),
);
export const chained: Promise<Outcome> = multiCatchAsync(
  () => load().then(() => ({ kind: "ok" })),
  on(A, () => load().then((id) => ({ kind: "ok", id }))),
  on(B, () => new Promise((resolve) => resolve({ kind: "bad" }))),
);
export const untouched: Promise<Outcome> = multiCatch(
  () => request("/"),
  on(A, () => Promise.resolve({ kind: "bad" })),
  on(B, async () => ({ kind: "bad" })),
  on(C, () => new Promise((resolve) => resolve({ kind: "bad" }))),
);
export const anything: unknown = multiCatch(
  () => 1,
  on(A, () => new Promise((resolve) => resolve(1))),
);
export const paused: Promise<void> = multiCatchAsync(
  () => new Promise((resolve) => resolve()),
  on(A, () => new Promise((resolve) => resolve())),
);
export const byName: Record<string, Outcome> = multiCatch(
  () => ({}),
  on(A, () => ({ first: { kind: "bad" } })),
  on(B, () => Object.freeze({ first: { kind: "bad" } })),
);
export const methods: { size(text: string): number } = multiCatch(
  () => ({ size: (text) => text.length }),
  on(A, () => ({
    size(text) {
      return text.length;
    },
  })),
);
typeOf(
  multiCatch(
    () => 1,
    on(A, () => parse("1")),
  ),
).is<unknown>();
typeOf(
  multiCatchAsync(
    () => request("/"),
    on(A, () => 1),
  ),
).is<Promise<unknown>>();
typeOf(
  multiCatchAsync(
    async () => new Set(),
    on(A, () => new Set()),
  ),
).is<Promise<Set<unknown>>>();
export const literalPromise: Promise<"a" | "b"> = multiCatch(
  async () => "a",
  on(A, async () => "b"),
);
export const voidPromise: Promise<void> = multiCatch(
  async () => {},
  on(A, () => new Promise((resolve) => resolve())),
);
export const textPromise: Promise<string | null> = multiCatch(
  () => request("/"),
  on(A, () => new Promise((resolve) => resolve(null))),
  on(B, () => parse("1")),
);

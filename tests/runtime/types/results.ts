import { failure, runCatching, runCatchingAsync, success } from "../../../src/runtime/index.ts";
import type { AsyncResult, Result } from "../../../src/runtime/index.ts";
import { A, B, typeOf } from "./declarations.ts";
import type { Outcome } from "./declarations.ts";

const result = runCatching(() => 1);
typeOf(result).is<Result<number>>();
if (result.isSuccess) typeOf(result.value).is<number>();
else typeOf(result.error).is<unknown>();
if (!result.isFailure) typeOf(result.value).is<number>();
// @ts-expect-error: only a success has a value
void result.value;

typeOf(result.getOrThrow()).is<number>();
typeOf(result.getOrNull()).is<number | null>();
typeOf(result.exceptionOrNull()).is<unknown>();
const orDefault = result.getOrDefault(0);
typeOf(orDefault).is<number>();
typeOf(result.getOrDefault(undefined)).is<number | undefined>();
typeOf(result.getOrElse(() => "x")).is<number | string>();
typeOf(
  result.getOrElse((error) => {
    throw error;
  }),
).is<number>();
typeOf(
  result.fold(
    (value) => [value],
    () => "x",
  ),
).is<number[] | string>();
typeOf(result.map(String).mapCatching((text) => [text])).is<Result<string[]>>();
typeOf(result.recover(() => "x").recoverCatching(() => null)).is<Result<number | string | null>>();
typeOf(result.onException([A, B], (error) => error).onExceptionCatching(A, () => "x")).is<
  Result<number | A | B | string>
>();
typeOf(
  result
    .onSuccess((value) => value.toFixed())
    .onFailure(() => 1)
    .also((same) => same.isSuccess),
).is<Result<number>>();
typeOf(failure(new A()).getOrElse(() => "x")).is<string>();

export function parse(text: string): Result<number | null> {
  if (text === "") return failure(new A());
  return text === "null" ? success(null) : result;
}
export const inferred = (flag: boolean) => (flag ? success(1) : failure(new A()));
typeOf(
  inferred(true)
    .map((value) => value + 1)
    .getOrElse(() => "x"),
).is<number | string>();
// @ts-expect-error: the value's type counts
export const mismatched: Result<string> = result;

const pending = runCatchingAsync(async () => 1);
typeOf(pending).is<AsyncResult<number>>();
typeOf(await pending).is<Result<number>>();
typeOf(pending.getOrNull()).is<Promise<number | null>>();
typeOf(pending.getOrDefault(null)).is<Promise<number | null>>();
typeOf(pending.getOrElse(async () => "x")).is<Promise<number | string>>();
typeOf(
  pending.fold(
    async (value) => [value],
    () => "x",
  ),
).is<Promise<number[] | string>>();
typeOf(pending.map(async (value) => [value]).mapCatching((list) => list.join())).is<
  AsyncResult<string>
>();
typeOf(
  pending
    .onException(A, async (error) => error)
    .onException(B, () => "x")
    .getOrThrow(),
).is<Promise<number | A | string>>();
typeOf(
  pending
    .onException(A, async () => 2)
    .recover(async () => {
      throw new B();
    }),
).is<AsyncResult<number>>();
export const asPromise: Promise<Result<number>> = pending;
export const wider: AsyncResult<number | string> = pending;

// The named outcome is the expected type of later callbacks.
export const outcome: Outcome = runCatching<Outcome>(() => ({ kind: "ok" }))
  .onException(A, () => ({ kind: "bad" }))
  .getOrElse(() => ({ kind: "other" }));
export const asyncOutcome: Promise<Outcome> = runCatchingAsync<Outcome>(async () => ({
  kind: "ok",
}))
  .onException(A, () => ({ kind: "bad" }))
  .onException(B, async (error) => ({ kind: "ok", id: error.b }))
  .onException(B, () => Promise.resolve({ kind: "bad" }))
  .getOrElse(() => ({ kind: "other" }));
typeOf(
  runCatching<"a" | "b">(() => "a")
    .onException(A, () => "b")
    .getOrThrow(),
).is<"a" | "b">();
typeOf(
  runCatchingAsync<"a" | "b">(async () => "a")
    .onException(A, async () => "b")
    .getOrElse(() => "b"),
).is<Promise<"a" | "b">>();
export const pair: [number, string] = await runCatchingAsync<[number, string]>(async () => [1, "a"])
  .onException(A, () => [2, "b"])
  .onException(B, async () => [2, "b"])
  .getOrThrow();
export const format: (count: number) => string = runCatching<(count: number) => string>(
  () => String,
)
  .onException(A, () => (count) => count.toFixed())
  .getOrThrow();
export const table: Map<string, Outcome> = await runCatchingAsync<Map<string, Outcome>>(
  async () => new Map(),
)
  .onException(B, async () => new Map([["a", { kind: "bad" }]]))
  .getOrThrow();
export const names: Set<string> = runCatching<Set<string>>(() => new Set())
  .onException(A, () => new Set())
  .getOrThrow();
export const asyncNames: Set<string> = await runCatchingAsync<Set<string>>(() => new Set())
  .onException(A, async () => new Set())
  .getOrThrow();
export const list: string[] = runCatching<string[]>(() => ["a"])
  .onException(A, () => [])
  .getOrThrow();
export async function generic<T>(block: () => Promise<T>, fallback: T): Promise<T> {
  return await runCatchingAsync<T>(block)
    .onException(A, () => fallback)
    .getOrElse(block);
}
export async function genericTagged<T>(
  block: () => Promise<T>,
): Promise<T | { kind: "bad" } | "none"> {
  return await runCatchingAsync<T | { kind: "bad" } | "none">(block)
    .onException(A, async () => ({ kind: "bad" }))
    .onException(B, () => ({ kind: "bad" }))
    .onException(B, () => "none")
    .getOrThrow();
}
export const added: number | "none" = await pending.getOrElse(() => "none");
export const addedLater: number | "none" = await pending.getOrElse(async () => "none");
export const addedAtOnce: number | "none" = result.getOrElse(() => "none");
declare function read<T>(): T;
typeOf(
  runCatchingAsync<string>(() => read())
    .onException(A, () => read())
    .onException(A, async () => read())
    .getOrThrow(),
).is<Promise<string>>();

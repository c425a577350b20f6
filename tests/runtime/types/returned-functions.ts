import type { Clause } from "../../../src/runtime/index.ts";
import {
  matchError,
  multiCatchAsync,
  on,
  otherwise,
  runCatchingAsync,
} from "../../../src/runtime/index.ts";
import { A, B, typeOf } from "./declarations.ts";

declare const caught: unknown;
declare function load(): Promise<number>;

// An async handler may give a function.
type Format = (count: number) => string;
declare const format: Format;
declare function loadFormat(): Promise<Format>;
typeOf(on(A, async () => format)).is<Clause<Promise<Format>>>();
typeOf(
  multiCatchAsync(
    loadFormat,
    on(A, async () => format),
  ),
).is<Promise<Format>>();
typeOf(
  multiCatchAsync(
    load,
    on(A, async () => () => 1),
  ),
).is<Promise<number | (() => 1)>>();
typeOf(
  multiCatchAsync(
    async () => () => {},
    otherwise(async () => () => {}),
  ),
).is<Promise<(() => void) | (() => void)>>();
typeOf(
  runCatchingAsync(loadFormat)
    .onException(A, async () => format)
    .getOrThrow(),
).is<Promise<Format>>();
export const stored = on(A, async (error) => () => error.a);
export async function cleanup(): Promise<() => void> {
  return await multiCatchAsync(
    async () => () => {},
    on(A, async () => {
      await load();
      return () => {};
    }),
    on(B, async (error) => () => void error.b),
  );
}
export async function recovered(): Promise<Format> {
  return runCatchingAsync(loadFormat)
    .onException(A, async () => (count) => count.toFixed())
    .getOrElse(async () => () => "");
}
export async function matched(): Promise<Format> {
  return matchError(
    caught,
    on(A, async () => () => ""),
    on(B, async () => (count) => count.toFixed()),
    otherwise(async () => format),
  );
}
export async function inObject(): Promise<{ stop: () => void } | null> {
  return multiCatchAsync(
    async () => null,
    on(A, async () => ({ stop: () => {} })),
  );
}
export const storedObject = on(A, async () => ({
  stop: () => 1,
  start() {
    return 2;
  },
}));
export const storedList = on(A, async () => [() => 1]);
export const storedEither = on(A, async (error) => (error.a ? () => 1 : null));
export const storedAsync = otherwise(async () => async () => 1);
export const storedSync = on(A, () => () => 1);
export const storedPromise = on(A, () => Promise.resolve(() => 1));
export const block = runCatchingAsync(async () => () => 1).recover(async () => () => 2);
export const storedTyped = on(A, async () => (count: number) => count + 1);
export function promised(): Promise<Format> {
  return matchError(
    caught,
    on(A, async () => (count) => count.toFixed()),
    on(B, async () => () => ""),
  );
}

import type { AsyncResult, Clause, Result } from "../../../src/runtime/index.ts";
import {
  matchError,
  multiCatch,
  multiCatchAsync,
  on,
  otherwise,
  rethrow,
  runCatching,
  runCatchingAsync,
  throwing,
} from "../../../src/runtime/index.ts";
import type { Outcome } from "./declarations.ts";
import { A, B, C, typeOf } from "./declarations.ts";

declare const caught: unknown;
declare function load(): Promise<number>;
declare function translate(error: A): B;

typeOf(on(A, rethrow)).is<Clause<never>>();
typeOf(on(A, throwing(translate))).is<Clause<never>>();
typeOf(
  multiCatch(
    () => 1,
    on(A, rethrow),
    on(
      [B, C],
      throwing((error) => typeOf(error).is<B | C>()),
    ),
    otherwise(throwing((error) => typeOf(error).is<unknown>())),
  ),
).is<number>();
typeOf(
  multiCatchAsync(
    load,
    on(A, rethrow),
    on(
      B,
      throwing((error) => typeOf(error).is<B>()),
    ),
    on(C, () => null),
  ),
).is<Promise<number | null>>();
typeOf(
  matchError(
    caught,
    on(A, rethrow),
    on(B, () => new C()),
    otherwise(rethrow),
  ),
).is<C>();
typeOf(
  runCatching(() => 1)
    .onException(A, rethrow)
    .onException(
      B,
      throwing((error) => typeOf(error).is<B>()),
    )
    .recover(rethrow),
).is<Result<number>>();
typeOf(
  runCatchingAsync(load)
    .onException(A, rethrow)
    .onException(
      B,
      throwing((error) => typeOf(error).is<B>()),
    )
    .onExceptionCatching(
      C,
      throwing(({ c }) => typeOf(c).is<3>()),
    )
    .recover(throwing((error) => typeOf(error).is<unknown>())),
).is<AsyncResult<number>>();
export async function expected(): Promise<Outcome> {
  return multiCatchAsync(
    async () => ({ kind: "ok" }),
    on(A, rethrow),
    on(
      B,
      throwing((error) => typeOf(error).is<B>()),
    ),
    on(C, () => ({ kind: "bad" })),
  );
}
// @ts-expect-error: `make` must take what the matcher selects
on(B, throwing(translate));
// @ts-expect-error: a class is not called
on(A, throwing(B));

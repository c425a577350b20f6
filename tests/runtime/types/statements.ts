import {
  catchAll,
  catchAllAsync,
  check,
  checkNotNull,
  fail,
  requireNotNull,
  requireThat,
  todo,
  withResource,
  withResourceAsync,
} from "../../../src/runtime/index.ts";
import {
  assertFails,
  assertFailsWith,
  assertFailsWithAsync,
  assertIs,
} from "../../../src/runtime/testing.ts";
import { A, B, typeOf } from "./declarations.ts";

export function narrowing(first: unknown, second: string | null, third?: number): void {
  requireThat(typeof first === "string", () => "lazy");
  typeOf(first).is<string>();
  typeOf(requireNotNull(second)).is<string>();
  typeOf(checkNotNull(third)).is<number>();
  typeOf(third ?? todo()).is<number>();
  check(second !== null);
  typeOf(second).is<string>();
  if (third === undefined) fail("missing");
  typeOf(third).is<number>();
}

declare const logger: { warn(...parts: unknown[]): void };
typeOf(catchAll(logger, "count", () => 1)).is<number | undefined>();
typeOf(catchAllAsync(logger, "count", async () => 1)).is<Promise<number | undefined>>();
// @ts-expect-error: a logger has `warn`
catchAll({}, "count", () => 1);

declare const file: { close(): void; size: number };
declare const maybeFile: typeof file | null;
typeOf(withResource(file, (opened) => opened.size)).is<number>();
typeOf(withResource(maybeFile, (opened) => opened?.size)).is<number | undefined>();
typeOf(withResourceAsync(file, async (opened) => opened.size)).is<Promise<number>>();
export const closed: Promise<"done"> = withResourceAsync(file, async () => "done");
export const logged: Promise<"done" | undefined> = catchAllAsync(logger, "end", async () => "done");
// @ts-expect-error: nothing closes it
withResource({ size: 1 }, () => 1);
// @ts-expect-error: the resource must be awaited first
withResourceAsync(Promise.resolve(file), () => 1);

typeOf(assertFails(() => 1)).is<unknown>();
typeOf(assertFailsWith([A, B], () => 1)).is<A | B>();
typeOf(assertFailsWithAsync(A, async () => 1)).is<Promise<A>>();
typeOf(assertIs(A, null)).is<A>();

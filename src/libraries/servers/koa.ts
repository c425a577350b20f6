import { REQUEST_CONTEXT } from "../conventions.ts";
import { knownError, type KnownError } from "../known-error.ts";
import type { Static } from "../static-values.ts";
import { httpError } from "./http-errors.ts";

// https://koajs.com/#context

/** What `ctx.throw(…)` throws. Koa uses http-errors, which the project itself need not depend on. */
export function thrownByKoa(
  written: string,
  values: () => readonly Static[],
): KnownError | undefined {
  if (!written.endsWith(".throw") || !REQUEST_CONTEXT.test(written.replace(".throw", "")))
    return undefined;
  const traits = { ...httpError("", values()), escape: undefined, throwsItself: true };
  return knownError(written, { ...traits, framework: "Koa" });
}

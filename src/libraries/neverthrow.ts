import type { Library } from "./library.ts";
import { named } from "./name-patterns.ts";

// https://github.com/supermacro/neverthrow#api-documentation

export const NEVERTHROW: Library = { name: "neverthrow", modules: /^neverthrow$/ };

/** Its types, and its functions that give a Result which may be a failure. */
export const MAY_BE_ERR =
  /^(?:(?:Result(?:Async)?|Err)\.prototype|err(?:Async)?|safeTry|(?:ResultAsync\.)?fromPromise|Result(?:Async)?\.combine\w*|(?:Result(?:Async)?\.)?from(?:Async)?Throwable\(\))$/;

/** The methods that hand a failure on without a look at it. */
export const PASSES_ERR_ON = named(
  "map asyncMap andThen asyncAndThen andTee andThrough asyncAndThrough",
);

import { CAN_REJECT, CANNOT_FAIL, type Library } from "../library.ts";
import { LIBRARY } from "./calls.ts";

// docs/library.md

/** Our own library. What its clauses let through is read from them, and is not listed here. */
export const CATCHWISE: Library = {
  name: LIBRARY,
  modules: /^catchwise(?:-runtime)?(?:\/testing)?$/,
  calls: [
    [/^(?:multiCatchAsync|withResourceAsync)$/, { givesPromise: true, callbacks: "awaited" }],
    [
      /^runCatchingAsync(?:\(\)\.\w+)*\(\)\.(?:fold|getOrElse|getOrThrow)$/,
      { givesPromise: true, callbacks: "awaited" },
    ],
    [/^runCatchingAsync$/, { callbacks: "awaited" }],
    [/^assertFails(?:With)?Async$/, CAN_REJECT],
    [/^(?:check|checkNotNull|fail|requireNotNull|requireThat|todo|assert\w+)$/, { canFail: true }],
    [/\.\w+Catching$|^catchAll|^throwing$/, CANNOT_FAIL],
    [/^/, { callbacks: "returned" }],
  ],
};

import { expect, test } from "vitest";
import { bundledSize } from "../../scripts/bench/bundle-size.ts";

test.each([
  ["{ multiCatch, on }", 500],
  ["{ runCatching }", 1000],
])("%s bundles to under %i bytes", async (names, limit) => {
  expect(await bundledSize(names)).toBeLessThan(limit);
});

import { expect, it } from "vitest";
import { hasReasonBetween } from "../../../src/analysis/comments/wording.ts";
import { fileOf } from "../../syntax/sample-file.ts";

it.each([
  ["// The cache is optional.", true],
  ["/** 缓存是可选的 */", true],
  ["// eslint-disable-next-line no-empty\n// The cache is optional.", true],
  ["// Do not rethrow: the cache is optional.", true],
  ["// Rethrow the rest.", false],
  ["/* fixme */", false],
  ["// TODO: tell\n// the user", false],
  ["/* istanbul ignore next */", false],
  ["// throw error;", false],
  ["// ...", false],
])("knows whether %j is a reason", (code, isReason) => {
  expect(hasReasonBetween(fileOf(code), 0, code.length)).toBe(isReason);
});

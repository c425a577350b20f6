import { expect, it } from "vitest";
import { conditionOf } from "../../../src/analysis/cascades/conditions.ts";
import { answerFor } from "../../../src/analysis/paths/unknown-error.ts";
import { catching, nodeOf } from "../../syntax/sample-file.ts";

it.each([
  ["e instanceof Net && force", false, 1],
  ['e.code !== "A" || force', true, 1],
  ["e instanceof Net || force", undefined, 1],
  ["!(e instanceof Net) && verbose", undefined, 0],
  ["e instanceof Error", true, 0],
  ['typeof e !== "object"', false, 0],
  ['typeof e === "string"', false, 1],
  ["e && e.message", true, 0],
  ['"code" in e', false, 1],
  ["handleError(e)", undefined, 0],
])("answers %s for an unknown error", (test, value, failed) => {
  const { file, error } = catching(`if (${test});`);
  const answer = answerFor(
    { file, error, isAnError: true },
    conditionOf(file, error, nodeOf(file, test)),
  );
  expect([answer.value, answer.failed.length]).toEqual([value, failed]);
});

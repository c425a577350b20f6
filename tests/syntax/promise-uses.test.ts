import { expect, it } from "vitest";
import { fateOf } from "../../src/syntax/promise-uses.ts";
import { fileOf, nodeOf } from "./sample-file.ts";

it.each([
  ["await job().finally(stop);", "dropped"],
  ["ready && job();", "dropped"],
  ["void job().then(() => stop());", "voided"],
  ["job().then((value) => value);", "used"],
  ["const [value] = await Promise.all([job()]);", "used"],
  ["show(await job());", "used"],
  ["track(job());", "passed-on"],
  ["() => job();", "passed-on"],
])("knows the fate of the value in %s", (code, fate) => {
  expect(fateOf(nodeOf(fileOf(code), "job()"))).toBe(fate);
});

import rule from "../../../rules/no-swallowed-assertion/index.ts";
import { describeRule } from "../harness.ts";
import { describe } from "vitest";

describe.each([
  'import check from "node:assert";',
  'import { strict as check } from "assert";',
  'import { default as check } from "node:assert/strict";',
  'const check = require("node:assert").strict;',
])("after %s", (head) => {
  const inTest = (last, handler) =>
    `${head}\ntest("parses", () => { try { parse(); ${last} } catch (error) { ${handler} } });`;

  describeRule(rule, {
    reported: { "a check that any error passes": inTest("check.fail();", "check.ok(error);") },
    silent: { "a demand that nothing fails": inTest("", "check.ifError(error);") },
  });
});

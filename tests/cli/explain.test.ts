import { readFileSync } from "node:fs";
import picocolors from "picocolors";
import { expect, test } from "vitest";
import { plainTextOf } from "../../cli/explain/markdown.ts";
import { RULES } from "../../cli/explain/rules.ts";
import { workspace } from "./workspace.ts";

test("prints the installed page, with or without the prefix", () => {
  const { cli } = workspace({});
  const { status, stdout } = cli("explain", "no-lost-cause");
  expect(status).toBe(0);
  expect(stdout).toMatch(/^catchwise\/no-lost-cause\n/);
  expect(stdout).toContain("recommended: off, strict: error");
  expect(stdout).toContain("\nExamples\n--------\n");
  expect(stdout).not.toMatch(/\p{Emoji_Presentation}/u);
  expect(cli("explain", "catchwise/no-lost-cause").stdout).toBe(stdout);
});

test("lists the rules if none is named", () => {
  const { stdout } = workspace({}).cli("explain");
  expect(stdout.match(/^[a-z]\S+/gm)).toEqual(RULES.map(({ name }) => name));
});

test.each([
  [["no-lost-case"], "Did you mean no-lost-cause?"],
  [["masked"], "Did you mean no-masked-error?"],
  [["../check"], "Unknown rule"],
  [["no-lost-cause", "no-masked-error"], "takes one rule"],
])("%j exits 2", (words, message) => {
  const result = workspace({}).cli("explain", ...words);
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test.each(RULES)("the page of $name has no markup left, and its prose fits", ({ name }) => {
  const page = readFileSync(new URL(`../../docs/rules/${name}.md`, import.meta.url), "utf8");
  const text = plainTextOf(page, 80, picocolors.createColors(false));
  expect(text).not.toMatch(/<!--|```|^[#|]|\.md[#)]/m);
  expect(text.match(/^(?! {4}|\(http).{81,}/gm)).toBeNull();
});

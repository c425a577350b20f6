import { expect, test } from "vitest";
import { isDisabledAt } from "../../src/syntax/disable-comments.ts";
import { parseSource } from "../../src/syntax/parse.ts";

test.each([
  ["// catchwise-ignore\nx; x;\nx;", 1],
  ["// catchwise-ignore no-a -- no-b is fine\r\nx;", 0],
  ["// catchwise-ignore no-b -- no-a is fine\nx;", 1],
  ["// catchwise-ignore -- no-b\nx;", 0],
  ["// catchwise-ignore no-b,catchwise/no-a\nx;", 0],
  ["// catchwise-ignore other/no-a, no-ab\nx;", 1],
  ["/**\n * catchwise-ignore no-b,\n *   no-a\n * -- why\n */\nx;", 0],
  ["// catchwise-ignore no-a\n// catchwise-ignore no-b\n// eslint-disable-next-line semi\nx;", 0],
  ["// catchwise-ignore no-a -- a long\n// reason\n/* and\nmore */\nx;", 0],
  ["<p>\n{/* catchwise-ignore */}\n{/* eslint-disable-next-line semi */}\n{x}</p>", 0],
  ["x; // catchwise-ignore\nx;", 1],
  ["// catchwise-ignore\n\nx;", 1],
  ["// catchwise-ignore\n/* a */ y;\nx;", 1],
  ["// catchwise-ignored\nx;\n// see catchwise-ignore\nx;\n'// catchwise-ignore'\nx;", 3],
  ["x;\n// catchwise-ignore", 1],
  ["// oxlint-disable-next-line catchwise/no-a\nx;\n// oxlint-disable\nx;", 0],
])("%j leaves %i", (text, count) => {
  const parsed = parseSource("a.js", text);
  if (parsed.kind === "failed") throw new Error(parsed.cause);
  const shown = [...text.matchAll(/x[;}]/g)].filter(
    ({ index }) => !isDisabledAt(parsed.file, "catchwise/no-a", index),
  );
  expect(shown).toHaveLength(count);
});

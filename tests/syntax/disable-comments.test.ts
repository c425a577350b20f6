import { Linter } from "eslint";
import { expect, test } from "vitest";
import { isDisabledAt } from "../../src/syntax/disable-comments.ts";
import { parseSource } from "../../src/syntax/parse.ts";

const flagX = {
  create: (context) => ({ "Identifier[name=x]": (node) => context.report({ node, message: "x" }) }),
};

const config = {
  plugins: { p: { rules: { a: flagX, b: flagX } } },
  rules: { "p/a": "error" },
} as Linter.Config;

test.each([
  ["x; // eslint-disable-line\nx;", 1],
  ["x; /* eslint-disable-line p/b, 'p/a' -- why */\nx; // eslint-disable-line p/b", 1],
  ["// eslint-disable-next-line p/a\r\nx; x;\r\nx;", 1],
  ["/* eslint-disable-next-line p/b,\n p/a\n -- why */\nx;\nx;", 1],
  ["// eslint-disable-next-line -- p/b\nx;", 0],
  ["// eslint-disable-next-line p/a because\nx;", 1],
  ["x; /* eslint-disable-line\n */ x;", 2],
  ["x; /* eslint-disable */ x; /* eslint-enable p/b */ x; /* eslint-enable p/a */ x;", 2],
  ["/* eslint-disable p/a */ x; /* eslint-enable */ x;", 1],
  ["// eslint-disable-next-line\n/* eslint-enable */ x;", 0],
  ["// eslint-disable\nx; /** eslint-disable */ x; /* eslint-disabled */ x;", 3],
  ["'/* eslint-disable */'; x;", 1],
  ['x; /* eslint p/a: "off" */', 0],
  ['/* eslint semi: 2, "p/a": [0] */ x;', 0],
  ["/* eslint p/b: off, p/a: 1 */ x; // eslint p/a: off", 1],
])("reads %j as ESLint does", (text, count) => {
  const parsed = parseSource("a.js", text);
  if (parsed.kind === "failed") throw new Error(parsed.cause);
  const shown = [...text.matchAll(/x;/g)].filter(
    ({ index }) => !isDisabledAt(parsed.file, "p/a", index),
  );
  const byEslint = new Linter().verify(text, config).filter(({ message }) => message === "x");
  expect([shown.length, byEslint.length]).toEqual([count, count]);
});

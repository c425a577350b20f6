import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readConfig } from "../../../cli/config/project-config.ts";
import { emptyProject } from "../../../scripts/package/install.ts";

function read(content) {
  const project = emptyProject({ "catchwise.json": content });
  onTestFinished(project.remove);
  return readConfig(path.join(project.root, "catchwise.json"));
}

const COMMENTED =
  '// a\r\n{ /* b */ "extends": "strict", "settings": { "loggers": ["é",], }, } // c';

test.each([
  ["UTF-8", Buffer.from(COMMENTED)],
  ["UTF-8 with a byte-order mark", Buffer.from(`\uFEFF${COMMENTED}`)],
  ["UTF-16LE", Buffer.from(`\uFEFF${COMMENTED}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\uFEFF${COMMENTED}`, "utf16le").swap16()],
])("reads comments and trailing commas in %s", (_name, bytes) => {
  expect(read(bytes)).toMatchObject({ preset: "strict", settings: { loggers: ["é"] } });
});

test("the marks of a comment in a string are text", () => {
  expect(read('{"settings":{"importFrom":"a//b/*c*/"}}').settings.importFrom).toBe("a//b/*c*/");
});

const rule = (entry) => `{"rules":{"no-masked-error":${entry}}}`;

test.each([
  ['\uFEFF{"rule":{}}', '1:2: The configuration cannot have the key "rule". Did you mean "rules"?'],
  ['{\r\n "__proto__":1}', '2:2: The configuration cannot have the key "__proto__". Use "$schema"'],
  ['{"extends":"strikt"}', '1:12: "extends" cannot be "strikt". Did you mean "strict"?'],
  ['{"rules":{"catchwise/no-lost-case":2}}', 'no-lost-case". Did you mean "no-lost-cause"?'],
  ['{"rules":{"constructor":2}}', '1:11: Unknown rule "constructor". Use "no-broken-handler"'],
  ['{"rules":{"no-lost-cause":2,"catchwise/no-lost-cause":0}}', "1:29: The rule no-lost-cause is"],
  ['{"rules":{"no-lost-cause":[2,{}]}}', "1:30: no-lost-cause has no options."],
  [
    rule('"warning"'),
    '1:29: The level of no-masked-error cannot be "warning". Did you mean "warn"',
  ],
  [rule("3"), '1:29: The level of no-masked-error must be "off", "warn" or "error", not 3.'],
  [rule('[2,{"allowIndirekt":true}]'), 'option "allowIndirekt". Did you mean "allowIndirect"?'],
  [rule('[2,{"allowIndirect":"yes"}]'), '1:49: "allowIndirect" must be true or false, not "yes".'],
  ['{"rules":{"prefer-multi-catch":[1,{"to":"results"}]}}', 'Did you mean "result"?'],
  ['{"exclude":"dist"}', '1:12: "exclude" must be an array, not "dist".'],
  ['{"exclude":["!src"]}', '1:13: A pattern in "exclude" cannot be negated'],
  ['{"overrides":[{"rules":{}}]}', '1:15: An override needs "files"'],
  ['{"overrides":[{"file":[]}]}', '1:16: An override cannot have the key "file". Did you mean'],
  ['{"settings":{"logger":[]}}', 'Did you mean "loggers"?'],
  ['{"settings":{"loggers":["a()"]}}', `1:25: An entry of "loggers" must be a function name`],
  ['{"\u202Ex":1}', 'the key "\uFFFDx"'],
  ["", "1:1: Expected a value, but found the end of the file."],
  ['{"rules":{}\n"exclude":[]}', '2:1: Expected `,` or `}`, but found `"exclude"`.'],
  ['{"rules":{},"rules":{}}', '1:13: The key "rules" is repeated.'],
  ["{rules:{}}", "1:2: Expected a key in double quotes, but found `rules`."],
  ["{'rules':{}}", "1:2: JSON strings must use double quotes."],
  ['{"exclude":["src\\old"]}', "1:13: Expected a string with valid escapes"],
  ['{"exclude":["src]}', "1:13: This string is not closed."],
  ["{} /* a", "1:4: This comment is not closed."],
  ["{,}", "1:2: Expected a key"],
  ["{}{}", "1:3: Expected the end of the file"],
])("%j is refused", (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test("endless nesting is refused", () => {
  expect(() => read("[".repeat(100_000))).toThrow("nested too deeply");
});

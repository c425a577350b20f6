import { Linter } from "eslint";
import fc from "fast-check";
import { expect, it } from "vitest";
import duplicate from "../../../rules/no-duplicate-catch-branch/index.ts";
import shadowed from "../../../rules/no-shadowed-catch/index.ts";

const RUNS = { seed: 5, numRuns: Number(process.env.CATCHWISE_RUNS ?? 400) };
const NAMES = ["Error", "Net", "Timeout", "Disk", "Quota", "URIError"];
const CLASSES = `class Net extends Error {} class Timeout extends Net {} class Disk extends Error {} class Quota extends Disk {}\n`;

const classTest = fc.constantFrom(...NAMES).map((name) => `e instanceof ${name}`);
const anyTest = fc.oneof(
  { arbitrary: classTest, weight: 5 },
  fc.constantFrom("e.code === 1", "e.code === 2", "e.code === 3", "ask(e)"),
);
const condition = fc.oneof(
  { arbitrary: anyTest, weight: 5 },
  fc.tuple(anyTest, fc.constantFrom("||", "&&"), anyTest).map((parts) => parts.join(" ")),
  anyTest.map((test) => `!(${test})`),
);
const body = fc.constantFrom(
  "return 1;",
  "return 2;",
  "log(1);",
  "{ log(2); }",
  "log(1)\n",
  "throw e;",
);
const branches = fc.array(fc.tuple(condition, body, fc.boolean()), { minLength: 2, maxLength: 5 });

const asIfs = (list) =>
  list
    .map(
      ([test, then, isChained], index) =>
        `${index && isChained ? "else " : ""}if (${test}) ${then}`,
    )
    .join("\n");
const asTernary = (list) =>
  `return ${list.map(([test, , isOne]) => `${test} ? ${isOne ? 1 : 2} : `).join("")}0;`;
const asSwitch = (list) =>
  `switch (true) {\n${list.map(([test, then, breaks]) => `case ${test}: ${then}${breaks ? " break;" : ""}`).join("\n")}\n}`;

const handler = fc
  .tuple(fc.constantFrom(asIfs, asIfs, asTernary, asSwitch), branches)
  .map(
    ([print, list]) =>
      `${CLASSES}function run(x) { try { throw x; } catch (e) {\n${print(list)}\nlog(9);\n} }`,
  );

/** What the handler returns, throws and calls, for every class and code. */
function behaviourOf(code) {
  const effects: unknown[] = [];
  const ask = (error) => effects.push("ask") > 0 && error.code === 2;
  const load = new Function("log", "ask", `${code}\nreturn [run, [${NAMES}, Object]];`);
  const [run, classes] = load((entry) => effects.push(entry), ask);
  for (const Class of classes) {
    for (const code of [1, 2, 3, 4]) {
      try {
        effects.push({ returned: run(Object.assign(new Class(), { code })) });
      } catch (error) {
        effects.push({ thrown: (error as any).code });
      }
    }
  }
  return effects;
}

const configOf = (tested) =>
  ({ plugins: { it: { rules: { tested } } }, rules: { "it/tested": 2 } }) as Linter.Config;

it("joining branches never changes what a handler does", () => {
  let fixes = 0;
  fc.assert(
    fc.property(handler, (code) => {
      const { output, fixed } = new Linter().verifyAndFix(code, configOf(duplicate));
      if (fixed) fixes += 1;
      expect(behaviourOf(output)).toEqual(behaviourOf(code));
    }),
    RUNS,
  );
  expect(fixes).toBeGreaterThan(RUNS.numRuns / 20);
});

it("a shadowed test could as well be `false`", () => {
  let reports = 0;
  fc.assert(
    fc.property(handler, (code) => {
      for (const { line, column, endColumn } of new Linter().verify(code, configOf(shadowed))) {
        const lines = code.split("\n");
        const text = lines[line - 1];
        lines[line - 1] = `${text.slice(0, column - 1)}false${text.slice(endColumn! - 1)}`;
        reports += 1;
        expect(behaviourOf(lines.join("\n"))).toEqual(behaviourOf(code));
      }
    }),
    RUNS,
  );
  expect(reports).toBeGreaterThan(RUNS.numRuns / 10);
});

import { expect, it } from "vitest";
import rule from "../../../rules/prefer-multi-catch/index.ts";
import { autofix, lint, migrate, pathOf, TARGETS } from "../../rewrite/harness.ts";
import { describeRule } from "../harness.ts";

const handler = (tests: string, block = "return read();", name = "load") => `
export async function ${name}() {
  try {
    ${block}
  } catch (error) {
    ${tests}
    throw error;
  }
}
`;
const ONE = "if (error instanceof RangeError) return null;";
const TWO = `${ONE}\n    if (error instanceof TypeError) return undefined;`;

describeRule(rule, {
  silent: {
    "one class": handler(ONE),
    "a site that the planner skips": handler(TWO.replace("TypeError", "Undeclared")),
    "a site that gains nothing": handler(`undo();\n    ${TWO}`),
    "a component file": { code: handler(TWO), filename: "main.vue" },
  },
  reported: {
    "two classes": { code: handler(TWO), message: "`multiCatch`" },
    "one class, if asked": { code: handler(ONE), options: [{ minClasses: 1 }] },
    "the Result form": {
      code: handler(TWO),
      options: [{ to: "result" }],
      message: "`runCatching`",
    },
    "the fallback form": {
      code: handler(`undo();\n    ${TWO}`),
      options: [{ all: true }],
      message: "`matchError`",
    },
    "with another module": { code: handler(TWO), options: [{ importFrom: "./lib/errors.js" }] },
    "with the module of the settings": {
      code: handler(TWO),
      settings: { catchwise: { importFrom: "@app/errors" } },
    },
  },
});

// Each kind needs another name in the import, which costs ESLint one of its ten passes.
const KINDS = [
  [TWO],
  [TWO, "return await read();"],
  [`${TWO}\n    if (flag) return 0;`],
  [TWO.replace("RangeError", "RangeError && flag")],
  [`const time = now();\n    ${TWO.replace("null", "time")}`],
];
const many = Array.from({ length: 40 }, (_, index) => {
  const [tests, block] = KINDS[Math.floor(index / 8)];
  return handler(tests, block, `load${index}`);
}).join("");

it.each(TARGETS)("fixes forty sites to %s in one run, as the CLI does", (to) => {
  const file = pathOf("many.js");
  const { text, outcomes } = migrate(file, many, { to });
  expect(outcomes.filter((outcome) => outcome === to || outcome === "match-error")).toHaveLength(
    40,
  );
  expect(autofix(file, many, { to, all: true })).toBe(text);
});

it("leaves a valid file when any one site is fixed", () => {
  const file = pathOf("many.js");
  const reports = lint(file, many, { "catchwise/prefer-multi-catch": ["error", { all: true }] });
  expect(reports).toHaveLength(40);
  for (const { range, text } of reports.map(({ fix }) => fix!)) {
    const fixed = many.slice(0, range[0]) + text + many.slice(range[1]);
    const problems = lint(file, `/* global read, flag, now */${fixed}`, {
      "no-undef": "error",
      "no-unused-vars": "error",
    });
    expect(problems).toEqual([]);
  }
});

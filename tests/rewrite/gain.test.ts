import { mkdirSync, writeFileSync } from "node:fs";
import { format } from "prettier";
import { describe, expect, it } from "vitest";
import { checkedRewrite, migrate, pathOf } from "./harness.ts";

const DEFAULTS = { all: false, minClasses: 2 };

const branch = (test: string, body: string) => `if (${test}) {\n${body}\n}\n`;
const is = (name: string) => `error instanceof ${name}`;
const TWO = branch(is("Net"), "return 1;") + branch(is("Disk"), "return 2;");
const LONG = "step();\n".repeat(13);

function source(handler: string, block = "const size = await read();\nreturn use(size);") {
  const code = `import { Disk, Net } from "./world.ts";
    export async function load() { try { ${block} } catch (error) { ${handler} } }`;
  return format(code, { parser: "typescript" });
}

describe("by default", () => {
  it.each([
    ["a table of exits", `${TWO}throw error;`, undefined, "match-error"],
    ["a short block", `${TWO}throw error;`, "return read();", "multi-catch"],
    ["one await", `${TWO}throw error;`, "return await read();", "multi-catch"],
    ["a long block, which stays", `${TWO}throw error;`, `${LONG}return 0;`, "match-error"],
    [
      "one `||` test",
      `${branch(`${is("Net")} || ${is("Disk")}`, "return 1;")}throw error;`,
      undefined,
      "no-gain",
    ],
    [
      "more lines",
      `if (${is("Net")}) return 1; if (${is("Disk")}) return 2; throw error;`,
      undefined,
      "no-gain",
    ],
    ["bare Error", `${TWO}${branch(is("Error"), "return 3;")}throw error;`, undefined, "no-gain"],
    [
      "branches that end differently",
      `${TWO.replace("return 2", "throw fault()")}throw error;`,
      undefined,
      "no-gain",
    ],
    [
      "one class",
      `${branch(is("Net"), "return 1;")}throw error;`,
      "return read();",
      "below-minimum",
    ],
    [
      "one class with two codes",
      `${branch(is("Net"), branch("error.code === 1", "return 1;") + branch("error.code === 2", "return 2;"))}throw error;`,
      undefined,
      "match-error",
    ],
  ])("%s", async (_title, handler, block, outcome) => {
    const [file, code] = [pathOf("main.js"), await source(handler, block)];
    const { outcomes, text } = checkedRewrite(file, code, DEFAULTS);
    expect(outcomes).toEqual([outcome]);
    const withAll = migrate(file, code, { minClasses: 2 });
    if (outcome === "no-gain") expect(withAll.outcomes).toEqual(["match-error"]);
    else expect(withAll.text).toBe(text);
  });

  it("leaves a site whose clause would need a return type", async () => {
    const code = await source(
      `${branch(is("Net"), 'return "net";')}${branch(is("Disk"), "return retry();")}throw error;`,
      "return read();",
    );
    expect(migrate(pathOf("main.ts"), code, DEFAULTS).sites).toMatchObject([
      { reason: "no-gain", message: expect.stringContaining("return type") },
    ]);
  });
});

it("writes what Prettier would, where the project has it", async () => {
  mkdirSync(pathOf("formatted"));
  writeFileSync(pathOf("formatted/.prettierrc"), `{ "printWidth": 80 }`);
  const words = "a reason that takes up most of the line";
  const code = await source(
    [
      branch(`${is("Net")} && error.status > 499`, "return retry(error);"),
      branch(`${is("Net")} && error.code === 1`, `return respond(409, "${words}");`),
      branch(is("Net"), `return new Refusal(409, "${words}", error);`),
      branch(is("Disk"), "throw new Refusal(error.path);"),
      branch(is("RangeError"), `return { status: 400, reason: "${words}" };`),
      "throw error;",
    ].join(""),
  );
  const { text, outcomes } = migrate(pathOf("formatted/main.js"), code);
  expect(outcomes).toEqual(["match-error"]);
  expect(text).toBe(await format(text, { parser: "typescript" }));
});

it.each([
  ["LedgerError", "match-error"],
  ["LedgerClientKnownRequestErrorOfTheDriver", "no-gain"],
])("flattens the tests within %s only if each row fits a line", async (name, outcome) => {
  mkdirSync(pathOf("wrapped"), { recursive: true });
  writeFileSync(pathOf("wrapped/.prettierrc"), `{ "printWidth": 80 }`);
  const codes = [1, 2, 3].map((code) => branch(`error.code === ${code}`, `return reply(${code});`));
  const code = `import { ${name} } from "ledger";\n${await source(`${branch(is(name), codes.join(""))}throw error;`)}`;
  expect(migrate(pathOf("wrapped/main.js"), code, DEFAULTS).outcomes).toEqual([outcome]);
});

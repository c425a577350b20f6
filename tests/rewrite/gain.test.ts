import { mkdirSync, writeFileSync } from "node:fs";
import { format } from "prettier";
import { describe, expect, it } from "vitest";
import { checkedRewrite, migrate, pathOf, TARGETS } from "./harness.ts";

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

const THREE = TWO + branch(is("RangeError"), "return 3;");
const bare = (handler: string) => handler.replace(/\{\n(.*)\n\}/g, "$1");

describe("by default", () => {
  it.each([
    ["three short rows", `${THREE}throw error;`, undefined, "match-error"],
    ["the same without braces", bare(`${THREE}throw error;`), undefined, "match-error"],
    [
      "a last row for Error",
      `${TWO}${branch(is("Error"), "return 3;")}throw error;`,
      undefined,
      "match-error",
    ],
    [
      "equal branches",
      `${TWO.replace("return 2", "return 1")}throw error;`,
      undefined,
      "match-error",
    ],
    [
      "exits from the process",
      `${THREE.replace(/return (\d)/g, "process.exit($1)")}process.exit(9);`,
      undefined,
      "match-error",
    ],
    ["a short block", `${TWO}throw error;`, "return read();", "multi-catch"],
    ["one await", `${TWO}throw error;`, "return await read();", "multi-catch"],
    ["a long block, which stays", `${THREE}throw error;`, `${LONG}return 0;`, "match-error"],
    ["two rows that shed braces and a rethrow", `${TWO}throw error;`, undefined, "match-error"],
    ["two rows without braces", bare(`${TWO}throw error;`), undefined, "no-gain"],
    [
      "one `||` test",
      `${branch(`${is("Net")} || ${is("Disk")}`, "return 1;")}throw error;`,
      undefined,
      "no-gain",
    ],
    [
      "rows of several steps",
      `${THREE.replaceAll("return", "warn(); return")}throw error;`,
      undefined,
      "no-gain",
    ],
    [
      "a long tail",
      `${THREE}const text = String(error); if (text) return 4; return 5;`,
      undefined,
      "no-gain",
    ],
    [
      "a test of a flag between the rows",
      `${branch(is("TypeError"), "return 0;").trim()} else if (flag) return 9; else ${THREE}throw error;`,
      undefined,
      "no-gain",
    ],
    [
      "one class",
      `${branch(is("Net"), "return 1;")}throw error;`,
      "return read();",
      "below-minimum",
    ],
  ])("%s", async (_title, handler, block, outcome) => {
    const [file, code] = [pathOf("main.js"), await source(handler, block)];
    const { outcomes, text } = checkedRewrite(file, code, DEFAULTS);
    expect(outcomes).toEqual([outcome]);
    const withAll = migrate(file, code, { minClasses: 2 });
    if (outcome === "no-gain") expect(withAll.outcomes).toEqual(["match-error"]);
    else expect(withAll.text).toBe(text);
  });

  it("keeps a guard that says nothing about the error above the table", async () => {
    const code = await source(`if (signal.aborted) return 0;\n${THREE}throw error;`);
    expect(checkedRewrite(pathOf("main.js"), code, DEFAULTS).text).toContain(
      "if (signal.aborted) return 0;\n    return matchError(",
    );
  });

  it("writes one line for each row that translates an error", async () => {
    const handler = THREE.replace(/return (\d)/g, "throw new Refusal($1, error.message)");
    const code = await source(`${handler}throw error;`, "return await read();");
    expect(checkedRewrite(pathOf("main.js"), code, DEFAULTS).text).toMatch(
      /^ +on\(Disk, .*new Refusal\(2, error.message\)\)+,$/m,
    );
  });

  it.each([
    ["value", "Map", "no-gain"],
    ["value", "RangeError", "no-gain"],
    ["error", "Map", "match-error"],
  ])("a function that tests its %s for a %s, and gives any other back", (name, third, outcome) => {
    const rows = ["TypeError", "SyntaxError", third].map(
      (tested, index) => `if (${name} instanceof ${tested}) return ${index};`,
    );
    const code = `export function map(key, ${name}) {\n${rows.join("\n")}\nreturn ${name};\n}`;
    expect(migrate(pathOf("main.js"), code, DEFAULTS).outcomes).toEqual([outcome]);
  });

  it("keeps the literals of a function without a return type", async () => {
    const code = await source(
      `${branch(is("Net"), 'return "net";')}${branch(is("Disk"), 'return "disk";')}throw error;`,
      "return read();",
    );
    expect(checkedRewrite(pathOf("main.ts"), code, DEFAULTS).text).toContain(
      'on(Net, () => "net" as const),',
    );
  });
});

describe.each(TARGETS)("named as the form, %s", (to) => {
  const options = { ...DEFAULTS, to };
  const long = `${LONG}return await read();`;

  it("is written without a gain", async () => {
    const code = await source(`${TWO}throw error;`, "const size = await read();\nreturn { size };");
    expect(checkedRewrite(pathOf("main.js"), code, options).outcomes).toEqual([to]);
  });

  it("leaves a long block to the default, and says so", async () => {
    const obstacle = { reason: "long-block", message: expect.stringContaining("14 lines") };
    const gaining = await source(`${THREE}throw error;`, long);
    expect(migrate(pathOf("main.js"), gaining, options).sites).toMatchObject([
      { form: "match-error", obstacle },
    ]);
    expect(
      migrate(pathOf("main.js"), await source(bare(`${TWO}throw error;`), long), options).sites,
    ).toMatchObject([{ reason: "no-gain", message: obstacle.message }]);
    expect(migrate(pathOf("main.js"), gaining, { ...options, all: true }).outcomes).toEqual([to]);
  });

  it("gives way to a table where the block cannot move", async () => {
    expect(
      migrate(pathOf("main.js"), await source(`${THREE}throw error;`), options).sites,
    ).toMatchObject([{ form: "match-error", obstacle: { reason: "unawaited-value" } }]);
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

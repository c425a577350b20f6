import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { migrateText } from "../../src/rewrite/migrate-text.ts";
import { SKIP_REASONS } from "../../src/rewrite/skips.ts";
import { checkedRewrite, migrate, pathOf } from "./harness.ts";

const file = pathOf("main.mjs");

const site = (name: string, test: string, block = "return read();") => `export function ${name}() {
  try {
    ${block}
  } catch (error) {
    if (${test}) return "bad";
    throw error;
  }
}
`;
const ONE = "error instanceof RangeError";
const TWO = `${ONE} || error instanceof TypeError`;

it("reports every site at its line in the original", () => {
  const code =
    site("a", TWO) +
    site("b", ONE) +
    site("c", `${TWO} && flag`) +
    site("d", "error instanceof Late");
  expect(migrate(file, code, { minClasses: 2 }).sites).toMatchObject([
    { line: 4, kind: "rewritten", form: "multi-catch", classes: 2 },
    { line: 12, kind: "below-minimum", classes: 1 },
    { line: 20, kind: "rewritten" },
    { line: 28, kind: "skipped", reason: "unstable-class" },
  ]);
});

it("takes back a single site, and says where the others now stand", () => {
  const code = site("a", TWO) + site("b", TWO) + site("c", TWO);
  const takenBack = new Map([["12:5", "TS2322: No."]]);
  const options = { to: "multi-catch", minClasses: 2, all: true, takenBack } as const;
  expect(migrateText(file, code, options)).toMatchObject({
    text: expect.stringContaining(site("b", TWO)),
    sites: [
      { line: 4, newLines: { first: 4, last: 7 } },
      { line: 12, reason: "type-error", message: "TS2322: No." },
      { line: 20, newLines: { first: 18, last: 21 } },
    ],
  });
});

it("follows the file's line ends, tabs, quotes and semicolons", () => {
  const restyled = (code: string) =>
    code.replaceAll("\n", "\r\n").replaceAll("  ", "\t").replaceAll('"', "'").replaceAll(";", "");
  const code = site("a", TWO, "prepare();\n    return read();");
  expect(checkedRewrite(file, restyled(code)).text).toBe(restyled(migrate(file, code).text));
});

it("changes no byte outside the site and the import", () => {
  const [above, below] = ["import 'é'  ;\n\n\nlet  x=1\n", "\n\t// ünïcode  \n\n"];
  const { text } = checkedRewrite(file, above + site("a", TWO) + below);
  expect(text.replace(/import \{.*\n/, "").startsWith(`${above}export function a() {\n`)).toBe(
    true,
  );
  expect(text.endsWith(`\n}\n${below}`)).toBe(true);
});

it("names the place where a file does not parse", () => {
  const options = { to: "result", minClasses: 1, importFrom: "catchwise" } as const;
  expect(migrateText(file, "\nlet = = 1", options)).toMatchObject({
    kind: "failed",
    cause: expect.stringContaining("at 2:"),
  });
});

it("has every skip reason in the table of docs/skip-reasons.md", () => {
  const page = readFileSync(new URL("../../docs/skip-reasons.md", import.meta.url), "utf8");
  expect(SKIP_REASONS.filter((reason) => !page.includes(`| \`${reason}\``))).toEqual([]);
});

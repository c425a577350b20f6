import path from "node:path";
import { afterAll, expect, it } from "vitest";
import { definitionOf } from "../../src/graph/definitions.ts";
import { parseSource } from "../../src/syntax/parse.ts";
import { textOf } from "../../src/syntax/source-file.ts";
import { emptyProject } from "../../scripts/package/install.ts";
import { nodeOf } from "../syntax/sample-file.ts";

const project = emptyProject();
afterAll(project.remove);

function textsBehind(code: string, names: string[]) {
  const parsed = parseSource(path.join(project.root, "main.ts"), code);
  if (parsed.kind === "failed") throw new Error(parsed.cause);
  return names.map((name) => {
    const found = definitionOf(parsed.file, nodeOf(parsed.file, name));
    return found && textOf(found.file, found.node);
  });
}

it("finds the body of an overload, a method and a call through a barrel", () => {
  project.write({
    "barrel.ts": `export * from "./things";`,
    "things.ts": `export function f(a: 1): 1; export function f(a: any) { return a; }
      export const store = { save() { run(); } }; export const log = pino();`,
  });
  const code = `import { store, log } from "./barrel"; store.save; log;`;
  expect(textsBehind(code, ["store.save", "log"])).toEqual(["() { run(); }", "pino()"]);
  expect(textsBehind(`import { f } from "./barrel"; f`, ["f"])).toEqual([
    "function f(a: any) { return a; }",
  ]);
});

it("sees an edit at the next lint, and a file in UTF-16", () => {
  const code = `import { one } from "./edited"; one`;
  project.write({ "edited.ts": "export const one = () => 1;" });
  expect(textsBehind(code, ["one"])).toEqual(["() => 1"]);
  project.write({ "edited.ts": Buffer.from("\uFEFFexport const one = () => 2;", "utf16le") });
  expect(textsBehind(code, ["one"])).toEqual(["() => 2"]);
});

it("knows nothing of a file that is missing or broken", () => {
  project.write({ "broken.ts": "export const two = (" });
  const code = `import { one } from "./missing"; import { two } from "./broken"; one; two`;
  expect(textsBehind(code, ["one", "two"])).toEqual([undefined, undefined]);
});

it("opens as many files as it takes", () => {
  const names = Array.from({ length: 300 }, (_, index) => `f${index}x`);
  for (const name of names) project.write({ [`${name}.ts`]: `export function ${name}() {}` });
  const code = names.map((name) => `import { ${name} } from "./${name}"; ${name};`).join("");
  expect(textsBehind(code, names).filter(Boolean)).toHaveLength(300);
});

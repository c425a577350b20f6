import { writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { autofix, checkedRewrite, lint, migrate, pathOf } from "./harness.ts";

const site = (block = "return read();", first = "RangeError") => `try {
  ${block}
} catch (error) {
  if (error instanceof ${first}) return 1;
  if (error instanceof TypeError) return 2;
  throw error;
}`;
const SITE = site();
const outcomesOf = (code: string, name = "main.mjs") => checkedRewrite(pathOf(name), code).outcomes;

describe("a function that is treated specially", () => {
  it.each([
    [`"worklet";\nfunction f() {\n${SITE}\n}`, "serialised-function"],
    [`useAnimatedStyle(() => {\n${SITE}\n});`, "serialised-function"],
    [`function f() {\n${SITE}\n}\nrunOnUI(f)();`, "serialised-function"],
    [`Gesture.Pan().onUpdate(() => {\n${SITE}\n});`, "serialised-function"],
    [`function f() {\n"use strict";\n"use workflow";\n${SITE}\n}`, "special-function"],
    [`defineNuxtPlugin({ async setup() {\n${SITE}\n} });`, "special-function"],
    [`function useAccent() {\n${site("return React.useContext(Theme);")}\n}`, "special-function"],
    [`"use client";\nfunction f() {\n${SITE}\n}`, "multi-catch"],
    [`useMemo(() => {\n${SITE}\n});`, "multi-catch"],
    [`stream.onEnd(() => {\n${site("return app.use(router);")}\n});`, "multi-catch"],
  ])("%j: %s", (code, outcome) => {
    expect(outcomesOf(code)).toEqual([outcome]);
  });
});

describe("a class from another file", () => {
  writeFileSync(
    pathOf("driver.mjs"),
    `export let Late;
    export function connect() { Late = class extends Error {}; }
    export const optional = loadIfInstalled();
    export class Early extends Error {}
    export const errors = { Early };`,
  );
  it.each([
    ["Late", "unstable-class"],
    ["errors.http.Early", "unstable-class"],
    ["errors.default.Early", "unstable-class"],
    ["optional.QueryError", "unstable-class"],
    ["Early", "multi-catch"],
    ["errors.Early", "multi-catch"],
  ])("%s: %s", (name, outcome) => {
    const head = `import { ${name.split(".")[0]} } from "./driver.mjs";`;
    expect(outcomesOf(`${head}\nfunction f() {\n${site(undefined, name)}\n}`)).toEqual([outcome]);
  });
});

it.each(['require("./local.json")', "require.resolve(name)", 'import("./local.js")'])(
  "leaves %s directly in its try, where bundlers take it as optional",
  (load) => {
    expect(outcomesOf(`function f() {\n${site(`return ${load};`)}\n}`)).toEqual(["match-error"]);
  },
);

it("moves no eval, however deep", () => {
  const code = `function f() {\n${SITE.replace("return 1", 'return ["error"].map((text) => eval(text))')}\n}`;
  expect(outcomesOf(code)).toEqual(["jump"]);
});

it("keeps the declaration of an export above the call", () => {
  const code = `let size;\n${SITE.replaceAll("return", "size =").replace("  if (error instanceof T", "  else if (error instanceof T").replace("throw", "else throw")}\nexport { size };`;
  expect(checkedRewrite(pathOf("main.mjs"), code).text).toContain("let size;\nsize = multiCatch(");
});

describe("a disable comment", () => {
  const RULE = "catchwise/prefer-multi-catch";
  const above = (word: string, comment: string) => SITE.replace(word, `${comment}\n${word}`);
  it.each([
    above("try", `// eslint-disable-next-line ${RULE}`),
    above("} catch", `// eslint-disable-next-line ${RULE} -- It reads better.`),
    above("  if (error instanceof Range", `// eslint-disable-next-line ${RULE}`),
    above("  if (error instanceof Type", "// eslint-disable-next-line"),
    SITE.replace("try {", `try { // eslint-disable-line ${RULE}`),
    `/* eslint-disable ${RULE} */\n${SITE}\n/* eslint-enable ${RULE} */`,
    `/* eslint-disable */\n${SITE}`,
  ])("keeps its site, and counts as used: %j", (body) => {
    const [file, code] = [pathOf("main.mjs"), `function f() {\n${body}\n}`];
    expect(migrate(file, code).outcomes).toEqual(["disabled"]);
    expect(lint(file, code, { [RULE]: "error" }, "error")).toEqual([]);
  });

  it("of another rule, or one that has ended, changes nothing", () => {
    const head = `/* eslint-disable */\n/* eslint-enable */\n/* eslint-disable no-console */\n`;
    expect(outcomesOf(`${head}function f() {\n${SITE}\n}`)).toEqual(["multi-catch"]);
  });
});

it("passes the error to a clause that reads it only in JSX", () => {
  const code = `function f() {\n${SITE.replace("return 1", "return <error.View />")}\n}\nexport {};`;
  expect(autofix(pathOf("main.jsx"), code, {})).toContain("(error) => <error.View />");
});

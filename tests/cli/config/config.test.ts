import { expect, test } from "vitest";
import { ERROR } from "../check/project.ts";
import { BROKEN, SITE } from "../workspace.ts";
import { configured } from "./project.ts";

const FAULT = ERROR.replace("save() {}", 'save() { throw new Error("full"); }');
const LOST_CAUSE = 'try { run(); } catch (error) { throw new Error("failed"); }\n';
/** Only an `allowTables` of false reports it. */
const TABLE = `export function f(error) {
  if (error instanceof RangeError) return 1;
  if (error instanceof TypeError) return 1;
  return 2;
}\n`;

// A stored format: this text must keep its meaning.
const SAMPLE = `{
  "$schema": "./node_modules/catchwise/schema.json",
  "extends": "recommended",
  "rules": { "no-bypassed-catch": "warn", "catchwise/no-lost-cause": [2] },
  "exclude": ["server/libs/**"],
  "overrides": [{ "files": ["spec/**"], "rules": { "no-bypassed-catch": "off" } }],
  "settings": { "loggers": ["report"] }
}`;

test("a config means the same from every folder", () => {
  const { levels, levelsIn } = configured(SAMPLE, {
    "server/a.js": FAULT,
    "server/libs/b.js": BROKEN,
    "server/server/libs/c.js": LOST_CAUSE,
    "server/spec/d.js": FAULT,
    "spec/e.js": FAULT,
  });
  const expected = [
    "server/a.js no-bypassed-catch 1",
    "server/server/libs/c.js no-lost-cause 2",
    "server/spec/d.js no-bypassed-catch 1",
  ];
  expect(levels()).toEqual(expected);
  expect(levels("server")).toEqual(expected);
  expect(levelsIn("server")).toEqual(expected);
  expect(levelsIn("spec", "..")).toEqual(expected);
  expect(levels("--exclude=spec", "--exclude=c.js")).toEqual([expected[0]]);
});

test("patterns hold in a folder with a name like a glob, and only the nearest config counts", () => {
  const { levelsIn } = configured("broken", {
    "[a]{b,c}/catchwise.json": '{ "exclude": ["vendor", "./one", "/two/", "app/(shop)/[id]"] }',
    ...Object.fromEntries(
      ["x/vendor", "one", "two", "x/one", "x/two", "app/(shop)/[id]"].map((folder) => [
        `[a]{b,c}/${folder}/a.js`,
        FAULT,
      ]),
    ),
  });
  expect(levelsIn("[a]{b,c}")).toEqual([
    "[a]{b,c}/x/one/a.js no-bypassed-catch 2",
    "[a]{b,c}/x/two/a.js no-bypassed-catch 2",
  ]);
});

test("a bare level keeps the earlier options, and an object replaces them", () => {
  const rule = "no-duplicate-catch-branch";
  const overrides = [
    { files: ["b.js", "c.js", "d.js"], rules: { [rule]: ["off", {}] } },
    { files: ["b.js"], rules: { [rule]: 1 } },
  ];
  const { levels } = configured(
    { rules: { [rule]: "error" }, overrides },
    {
      "a.js": TABLE,
      "b.js": TABLE,
      "c.js": TABLE,
      "d.js": `/* eslint catchwise/${rule}: error */\n${TABLE}`,
    },
  );
  expect(levels()).toEqual([`b.js ${rule} 1`, `d.js ${rule} 2`]);
});

test("--strict replaces extends, and the config's rules still apply", () => {
  const files = { "a.js": LOST_CAUSE, "b.js": FAULT };
  const rules = { "no-bypassed-catch": 0, "no-swallowed-error": 0 };
  const { levels, write } = configured({ extends: "recommended", rules }, files);
  expect(levels()).toEqual([]);
  expect(levels("--strict")).toEqual(["a.js no-lost-cause 2"]);
  write({ "catchwise.json": JSON.stringify({ extends: "strict", rules }) });
  expect(levels()).toEqual(["a.js no-lost-cause 2"]);
});

test("a flag replaces its setting", () => {
  const { levels } = configured(
    { extends: "strict", settings: { loggers: ["note"] } },
    { "a.js": "try { run(); } catch (error) { note(error); }\n" },
  );
  expect(levels()).toEqual(["a.js no-swallowed-error 2"]);
  expect(levels("--logger=other")).toEqual([]);
});

test("a rule of no preset can be turned on, in test files too", () => {
  const { levels } = configured({ rules: { "prefer-multi-catch": 1 } }, { "a.test.js": SITE });
  expect(levels()).toEqual(["a.test.js prefer-multi-catch 1"]);
});

test("migrate and throws take exclude and settings", () => {
  const { cliIn } = configured(
    { exclude: ["src/old"], settings: { importFrom: "./lib/errors.js" } },
    {
      "lib/errors.js": 'export * from "catchwise";\n',
      "src/a.js": SITE,
      "src/b.js":
        'import { runCatching } from "../lib/errors.js";\nexport function f(a) { return runCatching(() => 1); }\n',
      "src/old/c.js": SITE,
    },
  );
  const diff = cliIn("src", "migrate", "--dry").stdout;
  expect(diff).toContain('from "../lib/errors.js"');
  expect(diff).not.toContain("c.js");
  expect(cliIn("src", "migrate", "--dry", "--import-from=mine").stdout).toContain('from "mine"');
  const list = cliIn("src", "throws").stdout;
  expect(list).toContain("b.js:2 f\n  nothing");
  expect(list).not.toContain("c.js");
});

test.each(["check", "migrate", "throws"])("a mistake stops %s", (command) => {
  const { cliIn } = configured('{\n  "rules": { "no-bypased-catch": 1 }\n}', { "src/a.js": SITE });
  expect(cliIn("src", command)).toMatchObject({
    status: 2,
    stdout: "",
    stderr:
      'error: ../catchwise.json:2:14: Unknown rule "no-bypased-catch". Did you mean "no-bypassed-catch"?\n',
  });
});

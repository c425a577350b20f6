import { expect, test } from "vitest";
import { unknownOptionIn } from "../../codemods/unknown-options.ts";
import { ONE_CLASS_SITE, SITE, workspace } from "../cli/workspace.ts";
import { JSCODESHIFT } from "../../scripts/package/install.ts";

const transformTo = (to) => `node_modules/catchwise/codemods/${to}.cjs`;

test.each([
  ["multi-catch", "--to=result", /no option --to\..*codemods\/result\.cjs/],
  ["result", "--to=multi-catch", /no option --to\..*codemods\/multi-catch\.cjs/],
  ["result", "--to=result", /always writes result, so leave the option out\.\)/],
  ["result", "--min-clases=1", /no option --min-clases\. Write --min-classes/],
  ["result", "--check", /no option --check\. Only `catchwise migrate` has that option/],
  [
    "result",
    "--no-typecheck",
    /no option --no-typecheck\. Only `catchwise migrate` has that option/,
  ],
  ["result", "--dry-run", /no option --dry-run\. They take --min-classes, --import-from, --all/],
  ["result", "--min-classes=many", /--min-classes takes a whole number/],
])("the %s transform refuses %s without a stack, and changes nothing", (to, flag, message) => {
  const project = workspace({ "a.js": SITE }, ["jscodeshift"]);
  const run = project.node(JSCODESHIFT, "-t", transformTo(to), "a.js", flag, "--fail-on-error");
  expect(run).toMatchObject({ status: 1, stdout: expect.stringMatching(message), stderr: "" });
  expect(run.stdout).not.toMatch(/^\s+at /m);
  expect(project.read("a.js")).toBe(SITE);
});

test("takes every option of jscodeshift's own", () => {
  const project = workspace({ "a.js": SITE, "parser.json": "{}", ignored: "" }, ["jscodeshift"]);
  const flags = `--no-babel --cpus=1 --no-dry --extensions=js --fail-on-error --gitignore --print
    --ignore-config=ignored --ignore-pattern=b.js --parser=babylon --parser-config=parser.json
    --run-in-band --silent --no-stdin --verbose=2`.split(/\s+/);
  expect(project.node(JSCODESHIFT, "-t", transformTo("result"), "a.js", ...flags).status).toBe(0);
  expect(project.read("a.js")).toContain("runCatching(");
});

test("takes the options of a script, with keys of its own among them", () => {
  const project = workspace({ "a.js": ONE_CLASS_SITE }, ["jscodeshift"]);
  const script = `require("jscodeshift/src/Runner").run(require.resolve("catchwise/codemods/result"), ["a.js"],
    { minClasses: 1, importFrom: "lib", all: undefined, to: "result", ignoreSet: [], cwd: "." })`;
  project.node("--input-type=commonjs", "-e", script);
  expect(project.read("a.js")).toMatch(/runCatching.* from "lib"/);
});

test.each([
  [{ to: "multi-catch" }, "multi-catch.cjs"],
  [{ minClases: 1 }, "--min-classes"],
  [{ import_from: "lib" }, "--import-from"],
])("refuses %j from a script, which can only be meant for the transform", (options, cure) => {
  expect(unknownOptionIn("result", options)).toContain(cure);
});

test("lets a later jscodeshift add options that are off by default", () => {
  const filledIn = { transform: "result.cjs", stdin: false, newFlag: false, newList: [] };
  expect(unknownOptionIn("result", filledIn)).toBeUndefined();
  expect(unknownOptionIn("result", { ...filledIn, "such-thing": false })).toContain(
    "--no-such-thing",
  );
});

import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { digestOf } from "../../../cli/check/fixing/file-text.ts";
import { checkAndFix } from "../../../cli/check/fixing/fix.ts";
import { emptyProject } from "../../../scripts/package/install.ts";
import { positionOf } from "../../../src/syntax/source-file.ts";
import { commitAll } from "../workspace.ts";

/** Fixes files under a made-up rule, which gives the edits of a report at each match. */
async function fixed(files, pattern: RegExp, remedyAt, afterCheck = (_project) => {}) {
  const project = emptyProject(files);
  onTestFinished(project.remove);
  commitAll(project.root);
  const all = Object.keys(files).map((name) => path.join(project.root, name));
  const sizes: number[] = [];
  const check = async (checked: readonly string[] = all) => {
    sizes.push(checked.length);
    const reports = checked.flatMap((at) => {
      const file: any = { text: project.read(path.basename(at)), facts: new Map() };
      return [...file.text.matchAll(pattern)].map((match) => ({
        path: at,
        rule: "made-up",
        start: positionOf(file, match.index),
        digest: digestOf(file),
        ...remedyAt(match.index, match[0]),
      }));
    });
    afterCheck(project);
    return { checked, reports, failures: [], passedOver: [], warnings: [] };
  };
  const run = await checkAndFix("suggestions", check, (whole) => whole);
  return { ...run, sizes, read: project.read };
}

const edit = (start, length, text) => [{ range: [start, start + length], text }];
const suggested = (edits) => ({ suggestion: { description: "Edit it.", edits } });

test("a suggestion whose report comes back is applied once to each place", async () => {
  const run = await fixed({ "a.js": "f(x); g(x);" }, /x/g, (at) =>
    suggested(edit(at, 0, "await ")),
  );
  expect(run.read("a.js")).toBe("f(await x); g(await x);");
  expect(run.reports).toHaveLength(2);
  expect([run.notes, run.warnings]).toEqual([["Fixed 2 reports in 1 file."], []]);
});

test("touching edits wait, are not refused for our own write, and need no whole check", async () => {
  const run = await fixed({ "a.js": "x;x;x;y;", "b.js": "" }, /x;/g, (at) =>
    suggested(edit(at, 2, "")),
  );
  expect(run.read("a.js")).toBe("y;");
  expect(run.sizes).toEqual([2, 1, 1, 2]);
});

test("stops after ten passes, and reports on every file", async () => {
  const run = await fixed({ "a.js": "x", "b.js": "" }, /x/g, (at) => ({ fix: edit(at, 0, "!") }));
  expect(run.read("a.js")).toBe("!!!!!!!!!!x");
  expect(run.checked).toHaveLength(2);
  expect(run.warnings).toEqual(["Fixing stopped after 10 passes. Run again to fix the rest."]);
});

test("an edit that does not parse is left out, and the others are made", async () => {
  const run = await fixed({ "a.js": "x; y;" }, /[xy]/g, (at, name) => ({
    fix: edit(at, 1, name === "x" ? "(" : "z"),
  }));
  expect(run.read("a.js")).toBe("x; z;");
  expect(run.warnings).toEqual([expect.stringMatching(/a\.js:1:1 was not fixed/)]);
});

test("an edit outside a component's script is left out", async () => {
  const text = "<p></p><script>x</script>";
  const run = await fixed({ "a.svelte": text }, /x/g, () => ({ fix: edit(0, 0, 'import "a";') }));
  expect(run.read("a.svelte")).toBe(text);
  expect(run.warnings).toHaveLength(1);
});

test("inserted lines end as the file's do", async () => {
  const run = await fixed({ "a.js": "x;\r\n" }, /x/g, (at) => ({
    fix: edit(at, 1, "a;\nb;\r\nc"),
  }));
  expect(run.read("a.js")).toBe("a;\r\nb;\r\nc;\r\n");
});

test("a file that changed since it was checked is not overwritten", async () => {
  const run = await fixed(
    { "a.js": "x;" },
    /x/g,
    (at) => ({ fix: edit(at, 1, "y") }),
    ({ write }) => write({ "a.js": "mine;" }),
  );
  expect(run.read("a.js")).toBe("mine;");
  expect(run.failures).toMatchObject([{ cause: "was changed by something else during the run" }]);
});

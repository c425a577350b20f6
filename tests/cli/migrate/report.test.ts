import { expect, test, vi } from "vitest";
import { CLI } from "../../../scripts/package/install.ts";
import { BROKEN, ONE_CLASS_SITE, repository, SITE, SKIPPED_SITE, workspace } from "../workspace.ts";

const CALLBACK_SITE = `export const load = (task) =>
  task.catch((error) => {
    if (error instanceof SyntaxError) {
      return "syntax";
    }
    if (error instanceof RangeError) {
      return "range";
    }
    throw error;
  });
`;

const MIXED = {
  "a.js": SITE,
  "b.js": CALLBACK_SITE,
  "c.js": SKIPPED_SITE,
  "d.js": SKIPPED_SITE,
  "e.js": ONE_CLASS_SITE,
  "f.js": "",
};

test("git apply takes the output of --dry, and gives what a real run writes", () => {
  const far = Array.from({ length: 30 }, (_, index) => SITE.replace("parse", `parse${index}`));
  const files = {
    ...MIXED,
    "with space/größe.js": SITE.trimEnd(),
    'quo"te.js': `\uFEFF${SITE.replaceAll("\n", "\r\n")}`,
    "many.js": far.join("\n// 1\n// 2\n// 3\n// 4\n// 5\n// 6\n// 7\n"),
  };
  const [patched, written] = [repository(files), repository(files)];
  patched.write({ "change.patch": patched.migrate("--dry").stdout });
  patched.git("apply", "change.patch");
  expect(written.migrate().stdout).toContain("Rewrote 34 sites");
  expect(patched.git("diff")).toBe(written.git("diff"));
});

test("the summary groups skips by reason and counts the forms apart", () => {
  const { status, stdout } = repository(MIXED).migrate();
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Skipped, [\w-]+ \(2\):\n {2}c\.js:\d+:\d+ {2}\S.*\n {2}d\.js:/m);
  expect(stdout).toContain(
    [
      "Rewrote 2 sites in 2 of 6 files: 1 to multiCatch, 1 to matchError.",
      "Skipped 2 sites, listed above.",
      "Using --min-classes 1 would add 1 more site.",
      "Types were not checked.",
    ].join("\n"),
  );
});

test("--format json holds the whole outcome", () => {
  const { summary, files, warnings } = workspace({ ...MIXED, "g.js": BROKEN }).report(
    "--dry",
    "--to=result",
  );
  expect(summary).toEqual({
    files: 7,
    changedFiles: 2,
    failedFiles: 1,
    rewritten: { "multi-catch": 0, result: 1, "match-error": 1 },
    skipped: { [files[2].sites[0].reason]: 2 },
    belowMinimum: 1,
  });
  expect(files[0]).toMatchObject({
    path: "a.js",
    status: "would-rewrite",
    sites: [{ kind: "rewritten", form: "result", classes: 2 }],
    diff: expect.stringMatching(/^--- a\/a\.js\n/),
  });
  expect(files.at(-1)).toMatchObject({ status: "failed", cause: expect.stringContaining("parse") });
  expect(warnings).toEqual([]);
});

test("--format json tells of a refusal", () => {
  const { refusal, files } = workspace({ "a.js": SITE }).report();
  expect([refusal, files[0].status]).toEqual([expect.stringContaining("--force"), "failed"]);
});

const DEV_ONLY = { devDependencies: { catchwise: "*" } };

test.each([
  ["package.json", "{}", "catchwise"],
  ["package.json", JSON.stringify(DEV_ONLY), "catchwise"],
  ["package.json", '{"devDependencies":{"catchwise-runtime":"*"}}', "catchwise-runtime"],
  ["app/package.json", "{", "catchwise"],
])("a missing dependency gets a warning: %s with %s", (name, manifest, library) => {
  const { status, stderr } = workspace({ [name]: manifest, "app/a.js": SITE }).migrate("--dry");
  expect(status).toBe(0);
  expect(stderr).toContain(
    `imports ${library} at run time, but ${name} does not list it in "dependencies"`,
  );
});

test("with catchwise only in devDependencies, the import is written with a warning", () => {
  const project = repository({ "package.json": JSON.stringify(DEV_ONLY), "a.js": SITE });
  const page = "node_modules/catchwise/docs/installation.md";
  expect(project.migrate()).toMatchObject({
    status: 0,
    stderr: [
      'warning: The rewritten code imports catchwise at run time, but package.json does not list it in "dependencies", so it may be missing in production.',
      '  Undo the rewrite, add catchwise-runtime to "dependencies" and migrate again. That package is the library without the tools, and migrate prefers it.',
      `  To install it, see ${page}\n`,
    ].join("\n"),
  });
  expect(project.read("a.js")).toContain('from "catchwise";');
});

test("with catchwise-runtime in dependencies too, that is imported and there is no warning", () => {
  const manifest = { ...DEV_ONLY, dependencies: { "catchwise-runtime": "*" } };
  const project = repository({ "package.json": JSON.stringify(manifest), "a.js": SITE });
  expect(project.migrate()).toMatchObject({ status: 0, stderr: "" });
  expect(project.read("a.js")).toContain('from "catchwise-runtime";');
});

test("one warning names every package that lacks the library, and recommends the small one", () => {
  const packages = {
    bare: {},
    other: {},
    full: { dependencies: { catchwise: "*" } },
    light: { dependencies: { "catchwise-runtime": "*" } },
  };
  const project = workspace({});
  for (const [name, manifest] of Object.entries(packages)) {
    project.write({ [`${name}/package.json`]: JSON.stringify(manifest), [`${name}/a.js`]: SITE });
  }
  expect(project.report("--dry").warnings).toEqual([
    expect.stringMatching(
      /but bare\/package.json, other\/package.json do not list it[^]*Add catchwise-runtime to "dependencies" before you migrate/,
    ),
  ]);
});

test("components, minified, generated and excluded files are passed over", () => {
  const project = repository({
    "a.js": SITE,
    "legacy/b.js": SITE,
    "vendor/lib.min.js": SITE,
    "client.js": `// @generated\n${SITE}`,
    "App.vue": `<script>${SITE}</script>`,
    "Page.svelte": `<script>${SITE}</script>`,
  });
  expect(project.migrate("--exclude", "legacy").stdout).toContain(
    "Passed over 2 component files (Vue, Svelte or Astro), 1 minified file, 1 generated file.",
  );
  expect(project.git("status", "--porcelain")).toBe(" M a.js\n");
  expect(project.migrate("App.vue")).toMatchObject({
    status: 2,
    stderr: "error: App.vue is a component file, so it was left out.\n",
  });
});

test("several threads give the report of one", () => {
  const names = Array.from({ length: 400 }, (_, index) => `${index}.js`);
  const project = workspace({ ...MIXED, ...Object.fromEntries(names.map((name) => [name, SITE])) });
  const [one, three] = ["1", "3"].map((threads) => {
    vi.stubEnv("CATCHWISE_THREADS", threads);
    return project.report("--dry");
  });
  expect(one.summary.changedFiles).toBe(402);
  expect(three).toEqual(one);
});

test("a terminal gets progress and colour, and a pipe neither", () => {
  const project = workspace({
    "a.js": SITE,
    "terminal.cjs": `
      process.stdout.isTTY = process.stderr.isTTY = true;
      Object.assign(process.env, { NO_COLOR: "", TERM: "xterm" });`,
    "ci.cjs": 'Object.assign(process.env, { NO_COLOR: "", CI: "true" });',
  });
  const terminal = project.node("--require", "./terminal.cjs", CLI, "migrate", "--dry");
  expect(terminal.stdout).toContain("\u001B[32m+import");
  expect(terminal.stderr).toMatch(/Reading files: \d\/3/);
  const pipe = project.node("--require", "./ci.cjs", CLI, "migrate", "--dry");
  expect(pipe.stdout + pipe.stderr).not.toContain("\u001B");
});

test("a reader that leaves early costs nothing", async () => {
  const project = repository({ "a.js": SITE });
  const { child, ended } = project.start();
  child.stdout.destroy();
  expect(await ended).toEqual({ status: 0, stderr: "" });
  expect(project.read("a.js")).toContain("multiCatch(");
});

test("the summary says where a named form could not be written, and why", () => {
  const { stdout } = workspace(MIXED).migrate("--dry", "--to", "multi-catch");
  expect(stdout).toMatch(
    /^As matchError, not multiCatch \(1\):\n {2}b\.js:2:14 {2}A rejection callback/m,
  );
  expect(stdout).toContain("1 site could not be written as multiCatch, for the reasons above.");
});

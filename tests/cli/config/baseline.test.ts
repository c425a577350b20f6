import fs from "node:fs";
import { expect, test } from "vitest";
import { checked, WARNING } from "../check/project.ts";
import { BROKEN } from "../workspace.ts";
import { configured } from "./project.ts";

const FILE = "catchwise-baseline.json";
const RULE = "catchwise/no-bypassed-catch";

const faults = (count) =>
  'async function save() { throw new Error("full"); }\n' +
  Array.from(
    { length: count },
    (_, n) => `function a${n}() { try { return save(); } catch (error) { report(error); } }\n`,
  ).join("");

function baselined(files, config = undefined) {
  const project = configured(config, files);
  expect(project.check("--update-baseline").status).toBe(0);
  return { ...project, baseline: () => JSON.parse(project.read(FILE)) };
}

// A stored format: this text must keep its meaning.
const SAMPLE = `{
  "Z.js": {
    "catchwise/no-bypassed-catch": {
      "count": 1
    }
  },
  "src/a.js": {
    "catchwise/no-bypassed-catch": {
      "count": 2
    },
    "catchwise/no-duplicate-catch-branch": {
      "count": 1
    }
  }
}
`;
const SOURCES = { "src/a.js": WARNING + faults(2), "Z.js": faults(1), "clean.js": "" };

test("writes errors and warnings in ESLint's shape, and leaves no other file", () => {
  const { check, read, root } = configured(undefined, SOURCES);
  const before = fs.readdirSync(root);
  const { status, stdout } = check("--update-baseline", "--max-warnings=0");
  expect([status, read(FILE)]).toEqual([0, SAMPLE]);
  expect(stdout).toContain(`Recorded 4 reports in ${FILE}.`);
  expect(fs.readdirSync(root).sort()).toEqual([...before, FILE].sort());
});

test("hides what it holds, from any folder and after lines have moved", () => {
  const files = { ...SOURCES, "Z.js": `\n\n${faults(1)}`, [FILE]: SAMPLE };
  const { check, levelsIn } = configured(undefined, files);
  const { status, stdout } = check("--max-warnings=0");
  expect(status).toBe(0);
  expect(stdout).toContain("4 reports are in the baseline.");
  expect(stdout + check("src").stdout).not.toContain("no longer");
  expect(levelsIn("src")).toEqual([]);
});

test("shows all of a file's reports of a rule that exceeds its count, and says why", () => {
  const { check, levels, write } = baselined(SOURCES);
  write({ "src/a.js": WARNING + faults(3) });
  expect(levels()).toEqual(Array(3).fill("src/a.js no-bypassed-catch 2"));
  const { status, stdout } = check();
  expect(status).toBe(1);
  expect(stdout).toContain(`src/a.js has 3 reports of ${RULE}, and the baseline allows 2.`);
});

test("tells of entries that are no longer needed, and passes", () => {
  const { check, write, at, read } = baselined(SOURCES);
  write({ "src/a.js": WARNING + faults(1) });
  fs.rmSync(at("Z.js"));
  const { status, stdout } = check();
  expect([status, read(FILE)]).toEqual([0, SAMPLE]);
  expect(stdout).toContain("The baseline allows 2 reports that no longer occur.");
});

test("an update of some paths keeps the files not checked, and drops those that are gone", () => {
  const names = ["other.js", "gone.js", "src/broken.js", "src/fixed.js", "src/worse.js"];
  const project = baselined(Object.fromEntries(names.map((name) => [name, faults(1)])));
  project.write({ "src/broken.js": BROKEN, "src/fixed.js": "", "src/worse.js": faults(2) });
  fs.rmSync(project.at("gone.js"));
  expect(project.cliIn("src", "check", "--update-baseline").status).toBe(2);
  expect(project.baseline()).toEqual({
    "other.js": { [RULE]: { count: 1 } },
    "src/broken.js": { [RULE]: { count: 1 } },
    "src/worse.js": { [RULE]: { count: 2 } },
  });
});

test("a new baseline goes beside the config, and a run with no file makes none", () => {
  const { cliIn, read, at } = configured({}, { "src/a.js": faults(1), "empty/a.txt": "" });
  expect(cliIn("empty", "check", "--update-baseline").status).toBe(2);
  expect(fs.existsSync(at(FILE))).toBe(false);
  cliIn("src", "check", "--update-baseline");
  expect(Object.keys(JSON.parse(read(FILE)))).toEqual(["src/a.js"]);
});

test("an update keeps a link and the line ends", () => {
  const { check, at, read } = configured(undefined, { ...SOURCES, "real.json": "\uFEFF{}\r\n" });
  fs.symlinkSync("real.json", at(FILE));
  check("--update-baseline");
  expect(read("real.json")).toBe(SAMPLE.replaceAll("\n", "\r\n"));
});

test.each([
  ["", "1:1: Expected a value"],
  ["{\n<<<<<<< HEAD\n}", "2:1: This is a merge conflict marker."],
  ["[]", "1:1: The baseline must be an object, not an array."],
  ['{"a.js":{"r":2}}', "1:14: The entry for r must be an object, not 2."],
  ['{"a.js":{"r":{}}}', '1:14: The entry for r needs a "count".'],
  ['{"a.js":{"r":{"count":-1}}}', '1:23: "count" must be a whole number (0 or more), not -1.'],
])("the damaged baseline %j is named and kept", (text, cause) => {
  const { check, read } = configured(undefined, { "a.js": faults(1), [FILE]: text });
  for (const { status, stderr } of [check(), check("--update-baseline")]) {
    expect(status).toBe(2);
    expect(stderr).toContain(`error: ${FILE}:${cause}`);
  }
  expect(read(FILE)).toBe(text);
});

test("the names of an object's own machinery are plain keys", () => {
  const entries = '{"__proto__":{"__proto__":{"count":1},"constructor":{"count":2}}}';
  const { baseline } = baselined({ ["__proto__"]: "", "a.js": "", [FILE]: entries });
  expect(JSON.stringify(baseline())).toBe(entries);
});

const COPY = `export async function handle(request, response) {
  try {
    await run(request);
  } catch (error) {
    logger.error("The request failed", { error, url: request.url, method: request.method });
    metrics.increment("failures", { route: request.route, status: error.status ?? 500 });
    await audit.record({ user: request.user.id, action: request.action, cause: error });
    response.status(error.status ?? 500).json({ message: error.message, code: error.code });
  }
}
`;

test("a family stays hidden whichever paths are checked or updated, until it grows", () => {
  const twice = COPY + COPY.replace("handle", "other");
  const project = baselined({ "a.js": COPY, "b.js": COPY, "c.js": twice });
  const { levels, check, baseline, write } = project;
  const counts = () => Object.values(baseline()).flatMap(Object.values);
  expect(counts()).toEqual([{ count: 1 }, { count: 1 }, { count: 2 }]);
  expect([levels(), levels("b.js", "c.js"), levels("c.js")]).toEqual([[], [], []]);
  expect(check("b.js").stdout).not.toContain("no longer");
  check("--update-baseline", "b.js");
  expect(levels()).toEqual([]);
  write({ "d.js": COPY });
  expect(levels()).toEqual(["a.js no-duplicate-catch-body 1"]);
  write({ "b.js": "", "c.js": "", "d.js": "" });
  check("--update-baseline");
  expect(baseline()).toEqual({});
});

test("fixes the recorded reports too when the baseline is being replaced", () => {
  const { check, read } = checked({ "a.js": WARNING });
  check("--update-baseline");
  check("--fix");
  expect(read("a.js")).toBe(WARNING);
  expect(check("--fix", "--update-baseline").stdout).toContain("Recorded 0 reports");
  expect(read("a.js")).toContain("||");
});

test("speaks of an exceeded count only if one of its reports is shown", () => {
  const { check, write } = checked({ "a.js": WARNING });
  check("--update-baseline");
  write({ "a.js": WARNING + WARNING.replace("b()", "c()").replaceAll("fallback", "other") });
  expect(check().stdout).toContain("and the baseline allows 1.");
  expect(check("--quiet").stdout).not.toContain("the baseline allows");
});

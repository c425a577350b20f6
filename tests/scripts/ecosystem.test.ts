import fs from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { nameOf } from "../../scripts/ecosystem/clones.ts";
import { ecosystem } from "../../scripts/ecosystem/command.ts";
import { readLabels } from "../../scripts/ecosystem/labels.ts";
import pinned from "../../scripts/ecosystem/pins.json" with { type: "json" };
import { InputError } from "../../scripts/input-error.ts";
import { ERROR } from "../cli/check/project.ts";
import { commitAll, gitIn } from "../cli/workspace.ts";
import { emptyProject, REPOSITORY, unpacked } from "../../scripts/package/install.ts";

/** A build whose `check` gives these messages on a.js, and notes each of its runs. */
const fakeCli = (messages) => `
  const path = require("node:path");
  const run = [path.basename(process.cwd()), ...process.argv.slice(2)].join(" ");
  require("node:fs").appendFileSync(path.join(__dirname, "../runs"), run + "\\n");
  console.log(JSON.stringify([{ filePath: path.resolve("a.js"), messages: ${JSON.stringify(messages)} }]));`;

const at = (line, more = {}) => ({
  ...{ ruleId: "catchwise/no-x", messageId: "lost", severity: 2 },
  ...{ line, column: 1, message: `Fault ${line}.`, ...more },
});

const label = (line, verdict, more = {}) => ({
  ...{ repository: "shop", file: "a.js", line, rule: "no-x", messageId: "lost" },
  ...{ verdict, reason: "Because.", ...more },
});

function world({ before = [], after = [], labels = [], build = "" } = {}) {
  const project = emptyProject({
    "clones/shop/a.js": ERROR,
    "clones/shop/.gitignore": "node_modules\n",
    "clones/a $(blog)/a.js": "export {};\n",
    "old/dist/cli.js": fakeCli(before),
    "new/dist/cli.js": fakeCli(after),
    "labels.json": JSON.stringify(labels),
  });
  onTestFinished(project.remove);
  const place = (name) => path.join(project.root, name);
  const pins = ["shop", "a $(blog)"].map((name, index) => {
    commitAll(place(`clones/${name}`));
    const commit = gitIn(place(`clones/${name}`), "rev-parse", "HEAD").trim();
    return { batch: index + 1, repo: `acme/${name}`, commit };
  });
  const notes = [];
  const setup = {
    cwd: project.root,
    pins: [...pins, { batch: 3, repo: "acme/absent", commit: "0".repeat(40) }],
    store: place("labels.json"),
    cache: place("cache"),
    build: () => build || place("new"),
    note: (text) => notes.push(text),
  };
  const run = (words) => ecosystem(words.split(" "), setup);
  const json = (name) => JSON.parse(project.read(name));
  return { ...project, place, notes, run, json };
}

const rowsOf = (output) => output.split("\n").map((line) => line.split(/ {3,}/));

describe("comparing", () => {
  test("shows the reports of the real build that another lacks", () => {
    const { run } = world({ build: unpacked("catchwise") });
    expect(run("clones --against old")).toMatch(
      /^no-[\w-]+: 1 added, 0 removed\n {2}shop: 1 added, 0 removed\n {4}\+ a\.js:\d+:\d+ error \w+\n {8}\S/,
    );
  });

  test("knows a report by its place and message id, not its wording", () => {
    const { run } = world({
      before: [at(1), at(2), at(3), at(4), at(5), at(5)],
      after: [
        at(1, { message: "Reworded." }),
        at(2, { column: 7 }),
        at(3, { ruleId: "catchwise/no-a", messageId: "other" }),
        at(4, { severity: 1 }),
        at(5),
      ],
      labels: [label(3, "bug")],
    });
    expect(run("clones --against old --repo shop").split("\n\nScore")[0]).toBe(`\
no-a: 1 added, 0 removed
  shop: 1 added, 0 removed
    + a.js:3:1 error other
        Fault 3.

no-x: 1 added, 3 removed, 1 changed level
  shop: 1 added, 3 removed, 1 changed level
    - a.js:2:1 error lost
        Fault 2.
    + a.js:2:7 error lost
        Fault 2.
    - a.js:3:1 error lost [labelled bug]
        Fault 3.
    ~ a.js:4:1 warning lost
        Fault 4.
    - a.js:5:1 error lost
        Fault 5.

In all: 2 added, 3 removed, 1 changed level`);
  });

  test("names a file that only one build fails on", () => {
    const { run } = world({ after: [at(1, { fatal: true, ruleId: null })] });
    expect(run("clones --against old --batch 1")).toContain(
      "Only this build fails on shop/a.js\nIn all: 0 added, 0 removed",
    );
  });

  test("runs a build again only when it, the preset or the installed files change", () => {
    const { run, read, write } = world({ before: [at(1)] });
    const words = "clones --against old --repo shop";
    const runs = () => read("old/runs").trim().split("\n");
    expect(run(words)).toBe(run(words));
    run(`${words} --strict`);
    expect(runs()).toEqual(["shop check --format json", "shop check --format json --strict"]);
    write({ "old/dist/chunk.js": "" });
    run(words);
    write({ "clones/shop/node_modules/x/index.js": "" });
    run(words);
    expect(runs()).toHaveLength(4);
  });

  test("takes several batches, and names and skips a missing clone", () => {
    const { run, read, notes } = world({ after: [at(1)] });
    run("clones --batch 2 3");
    expect(read("new/runs")).toBe("a $(blog) check --format json\n");
    expect(notes).toContain("Skipped in batch 3, with no clone: absent");
  });
});

test("scores both builds by level, batch and message", () => {
  const { run } = world({
    before: [at(1), at(2), at(3), at(4), at(5)],
    after: [at(1), at(2), at(3), at(4, { severity: 1 })],
    labels: [label(1, "bug"), label(2, "worth"), label(3, "false"), label(4, "noise")],
  });
  const [half, twoThirds] = ["50% of 4 labelled, 1 false", "66% of 3 labelled, 1 false"];
  expect(rowsOf(run("clones --against old"))).toEqual(
    expect.arrayContaining([
      ["Score", "Other build", "This build"],
      ["errors", `${half}; 10 reports`, `${twoThirds}; 6 reports`],
      ["warnings", "-", "0% of 1 labelled, 0 false; 2 reports"],
      ["errors, batch 1", `${half}; 5 reports`, `${twoThirds}; 3 reports`],
      ["errors, batch 2", "no labels; 5 reports", "no labels; 3 reports"],
      ["errors, no-x/lost", `${half}; 10 reports`, `${twoThirds}; 6 reports`],
    ]),
  );
  expect(rowsOf(run("clones"))[0]).toEqual(["Score", "This build"]);
});

describe("labelling", () => {
  const flood = Array.from({ length: 30 }, (_, index) => at(index + 1));

  test("samples five of a message from a repository, whatever the order of reports", () => {
    const after = [...flood, at(1, { messageId: "rare" }), at(1, { messageId: "rare", column: 9 })];
    const [one, other] = [after, [...flood.toReversed(), after[30]]].map((messages) => {
      const { run, json } = world({ after: messages });
      run("clones --sample sample.json");
      return json("sample.json");
    });
    expect(one).toEqual(other);
    const ofShop = one.filter(({ repository }) => repository === "shop");
    expect(ofShop.map(({ messageId }) => messageId).sort()).toEqual([
      ...Array(5).fill("lost"),
      "rare",
    ]);
    expect(one).toHaveLength(12);
  });

  test("stores a labeller's verdicts without the messages, and asks only for the rest", () => {
    const { run, json, write } = world({ after: flood });
    run("clones --repo shop --sample sample.json");
    const [first, second, ...rest] = json("sample.json");
    const done = [second, first].map((entry) => ({ ...entry, verdict: "bug", reason: "Because." }));
    write({ "sample.json": JSON.stringify([...done, ...rest]) });
    expect(run("--merge sample.json")).toBe("Labels added: 2. Entries left blank: 3.");
    expect(run("--merge sample.json")).toBe("Labels added: 0. Entries left blank: 3.");
    expect(json("labels.json")).toEqual([label(first.line, "bug"), label(second.line, "bug")]);
    run("clones --repo shop --sample next.json");
    expect(json("next.json")).toEqual(rest);
  });

  test.each([
    [label(3, "good"), "verdict must be one of bug, worth, noise, false"],
    [label(3, false), "verdict must be"],
    [label(3, "bug", { reason: " " }), "reason must be one line"],
    [label(3, "bug", { reason: "try {\n}" }), "reason must be one line"],
    [label("3", "bug"), "line must be a whole number"],
    [label(3, "bug", { repository: "other" }), "repository must name a pinned repository"],
    [label(3, "bug", { file: "/clones/shop/a.js" }), "file must be a path from"],
    [label(3, "bug", { file: "../a.js" }), "file must be a path from"],
    [label(3, "bug", { rule: "catchwise/no-x" }), "rule must be"],
    [label(3, "bug", { messageId: undefined }), "messageId must be"],
    [label(3, "bug", { checksum: "0" }), "its place or message id is not the one that was sampled"],
    [label(1, "noise"), "shop/a.js:1 no-x/lost is already labelled bug"],
    [label(2, "noise"), "shop/a.js:2 no-x/lost is already labelled worth"],
    [null, "repository must"],
  ])("merges nothing from a file with %j", (entry, problem) => {
    const { run, json, write } = world({ labels: [label(1, "bug")] });
    write({ "done.json": JSON.stringify([label(2, "worth"), entry]) });
    expect(() => run("--merge done.json")).toThrow(`Entry 2: ${problem}`);
    expect(json("labels.json")).toEqual([label(1, "bug")]);
  });
});

describe("bad input", () => {
  test.each([
    ["--strict", {}, "Name one folder"],
    ["clones --fast", {}, "Unknown option '--fast'"],
    ["nowhere", {}, "nowhere is not a folder"],
    ["old", {}, "holds none of the wanted clones"],
    ["clones --batch 9", {}, "There is no batch 9. The batches are 1, 2, 3."],
    ["clones --batch 2 --repo shop", {}, "No pinned repository in batch 2 is called shop"],
    ["clones --against clones", {}, "it has no dist/cli.js"],
    ["clones --against old", { "old/dist/cli.js": "throw 'Broken'" }, /no results[^]*Broken/],
    ["clones --sample labels.json", {}, "exists, and may hold labels"],
    ["clones --sample no/sample.json", {}, "Cannot write the sample"],
    ["clones", { "clones/absent/a.js": "" }, "absent is not a git clone"],
    ["clones", { "clones/shop/a.js": "" }, "has uncommitted changes, such as a.js"],
    ["clones", { "clones/shop/b.js": "" }, "has uncommitted changes, such as b.js"],
    ["clones --merge labels.json", {}, "--merge takes one file"],
    ["--merge done.json", { "done.json": "[" }, "Cannot read"],
    ["--merge done.json", { "done.json": "{}" }, "must hold a list"],
  ])("%s with %j", (words, files, message) => {
    const { run, write } = world();
    write(files);
    expect(() => run(words)).toThrow(InputError);
    expect(() => run(words)).toThrow(message);
  });

  test("a clone at another commit stops the run before any build is started", () => {
    const { run, place } = world();
    gitIn(place("clones/a $(blog)"), "commit", "--allow-empty", "--message=Later");
    expect(() => run("clones")).toThrow(/is at \w{40}, but is pinned to \w{40}/);
    expect(fs.existsSync(place("new/runs"))).toBe(false);
  });
});

test("the project's pins have full hashes and distinct names, and its labels are valid", () => {
  expect(pinned.filter(({ commit }) => !/^[\da-f]{40}$/.test(commit))).toEqual([]);
  expect(new Set(pinned.map((pin) => nameOf(pin).toLowerCase())).size).toBe(pinned.length);
  const store = path.join(REPOSITORY, "scripts/ecosystem/labels.json");
  expect(readLabels(store, pinned).size).toBe(JSON.parse(fs.readFileSync(store, "utf8")).length);
});

import fs from "node:fs";
import { expect, test } from "vitest";
import { CLI } from "../../../scripts/package/install.ts";
import { commitAll, gitIn, repository, SITE, workspace } from "../workspace.ts";

const EDITED = `// Not committed yet.\n${SITE}`;

const edit =
  (...gitWords) =>
  (project) => {
    if (gitWords.length > 0) project.git(...gitWords);
    project.write({ "b.js": EDITED });
  };

test.each([
  ["modified", edit(), "has uncommitted changes"],
  [
    "assume-unchanged",
    edit("update-index", "--assume-unchanged", "b.js"),
    "has uncommitted changes",
  ],
  ["skip-worktree", edit("update-index", "--skip-worktree", "b.js"), "has uncommitted changes"],
  ["untracked", edit("rm", "--cached", "b.js"), "is not tracked"],
  [
    "only intended to be added",
    (project) => {
      edit("rm", "--cached", "b.js")(project);
      project.git("add", "--intent-to-add", "b.js");
    },
    "has uncommitted changes",
  ],
  [
    "ignored",
    (project) => {
      edit("rm", "--cached", "b.js")(project);
      project.write({ ".gitignore": "b.js" });
    },
    "is not tracked",
  ],
])("one file that is %s stops every write, until --force", (_state, spoil, cause) => {
  const project = repository({ "a.js": SITE, "b.js": SITE });
  spoil(project);
  const { status, stderr } = project.migrate("a.js", "b.js");
  expect([status, stderr]).toEqual([2, expect.stringMatching(`b.js ${cause}[^]*--force`)]);
  expect([project.read("a.js"), project.read("b.js")]).toEqual([SITE, EDITED]);
  expect(project.migrate("a.js", "b.js", "--force").stdout).toContain("Rewrote 2 sites");
});

test("a file outside any repository is refused", () => {
  const project = workspace({ "a.js": SITE });
  const { status, stderr } = project.migrate();
  expect([status, stderr]).toEqual([2, expect.stringContaining("a.js is not in a git repository")]);
  expect(project.read("a.js")).toBe(SITE);
});

test("staged content can be restored, and files that would not change do not matter", () => {
  const project = repository({ "a.js": SITE });
  project.write({ "a.js": EDITED, "untracked.js": "try {} catch {}" });
  project.git("add", "a.js");
  expect(project.migrate().stdout).toContain("rewrote a.js");
  project.git("restore", "a.js");
  expect(project.read("a.js")).toBe(EDITED);
});

test("line ends that git converts are no change", () => {
  const windows = SITE.replaceAll("\n", "\r\n");
  const project = repository({ ".gitattributes": "* text eol=crlf", 'a "é".js': windows });
  expect(project.migrate().stdout).toContain("Rewrote 1 site");
});

test("a file that a clean filter would not give back whole is refused", () => {
  const project = workspace({
    ".gitattributes": "a.js filter=strip\nb.js filter=swap",
    "a.js": `${SITE}// local\n`,
    "b.js": `${SITE}// local\n`,
  });
  project.git("init");
  project.git("config", "filter.strip.clean", "sed /local/d");
  project.git("config", "filter.swap.clean", "sed s/local/shared/");
  project.git("config", "filter.swap.smudge", "sed s/shared/local/");
  commitAll(project.root);
  const { status, stderr } = project.migrate("a.js");
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining("a.js contains text that a git filter"),
  ]);
  expect(project.read("a.js")).toBe(`${SITE}// local\n`);
  expect(project.migrate("b.js").stdout).toContain("rewrote b.js");
});

test("a submodule's file is judged by its own repository", () => {
  const project = workspace({ "part/a.js": SITE });
  commitAll(project.at("part"));
  commitAll(project.root);
  gitIn(project.root, "config", "--file=.gitmodules", "submodule.part.path", "part");
  project.git("submodule", "absorbgitdirs");
  project.write({ "part/a.js": EDITED });
  expect(project.migrate().stderr).toContain("part/a.js has uncommitted changes");
  project.write({ "part/a.js": SITE });
  expect(project.migrate().stdout).toContain("rewrote part/a.js");
});

test("a link is judged by its target, and stays a link", () => {
  const project = workspace({ ".gitignore": "node_modules\nreal\n", "real/a.js": SITE });
  fs.symlinkSync("real/a.js", project.at("link.js"));
  commitAll(project.root);
  expect(project.migrate().stderr).toContain("real/a.js is not tracked");
  expect(project.migrate("--force").status).toBe(0);
  expect(fs.readlinkSync(project.at("link.js"))).toBe("real/a.js");
  expect(project.read("real/a.js")).toContain("multiCatch(");
});

test("hard links stay one file", () => {
  const project = workspace({ "a.js": SITE });
  fs.linkSync(project.at("a.js"), project.at("b.js"));
  expect(project.migrate("--force").status).toBe(0);
  expect(fs.statSync(project.at("a.js")).nlink).toBe(2);
  expect(project.read("b.js")).toContain("multiCatch(");
});

test("a file is replaced whole, with its mode and nothing left beside it", () => {
  const project = workspace({ "bin/a.js": SITE });
  fs.chmodSync(project.at("bin/a.js"), 0o751);
  const reader = fs.openSync(project.at("bin/a.js"), "r");
  expect(project.migrate("--force").stdout).toContain("rewrote bin/a.js");
  expect(fs.readFileSync(reader, "utf8")).toBe(SITE);
  fs.closeSync(reader);
  expect(fs.statSync(project.at("bin/a.js")).mode & 0o777).toBe(0o751);
  expect(fs.readdirSync(project.at("bin"))).toEqual(["a.js"]);
});

test("a read-only file fails by name, and the others are written", () => {
  const project = repository({ "a.js": SITE, "b.js": SITE });
  fs.chmodSync(project.at("a.js"), 0o444);
  const { status, stderr } = project.migrate();
  expect([status, stderr]).toEqual([2, "error: a.js cannot be written: it is read-only\n"]);
  expect(project.git("status", "--porcelain")).toBe(" M b.js\n");
});

test("an interrupt between two writes takes them all back", () => {
  const project = repository({
    "a.js": SITE,
    "b.js": SITE,
    "c.js": SITE,
    "interrupt.cjs": `
      const fs = require("node:fs");
      const { renameSync } = fs;
      fs.renameSync = (...paths) => {
        renameSync(...paths);
        process.kill(process.pid, "SIGINT");
      };`,
  });
  const { status, stderr } = project.node("--require", "./interrupt.cjs", CLI, "migrate");
  expect([status, stderr]).toEqual([130, expect.stringContaining("No rewrite was kept")]);
  expect(project.git("status", "--porcelain")).toBe("");
});

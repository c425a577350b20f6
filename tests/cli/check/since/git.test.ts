import { spawnSync } from "node:child_process";
import { renameSync, rmSync, symlinkSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { CLI } from "../../../../scripts/package/install.ts";
import { commitAll, gitIn } from "../../workspace.ts";
import { checked } from "../project.ts";
import { branched, FAULTY, SOUND } from "./project.ts";

const bypassed = (...names) => names.map((name) => `${name} no-bypassed-catch`);

function checkIn(project, folder, words, env = {}) {
  return spawnSync(process.execPath, [project.at(CLI), "check", ...words], {
    cwd: project.at(folder),
    encoding: "utf8",
    env: { ...process.env, NO_COLOR: "1", FORCE_COLOR: undefined, ...env },
  });
}

test("committed, staged, unstaged and untracked changes count, and those on the base do not", () => {
  const files = { "a.js": SOUND, "b.js": SOUND, "c.js": SOUND, "old.js": FAULTY };
  const { git, write, commit, since, check, read } = branched(files);
  git("checkout", "main");
  write({ "old.js": SOUND });
  commit();
  git("checkout", "work");
  write({ "a.js": FAULTY });
  commit();
  write({ "b.js": FAULTY, "c.js": FAULTY, "d.js": FAULTY });
  git("add", "b.js");
  const index = read(".git/index");
  expect(since()).toEqual(bypassed("a.js", "b.js", "c.js", "d.js"));
  const { status, stdout } = check("--since", "main");
  expect(status).toBe(1);
  expect(stdout).toContain("Left out 1 report that the change since main does not touch.");
  expect(read(".git/index")).toBe(index);
});

test("no change, or only a deletion, is a success, but a wrong path is not", () => {
  const { check, at } = branched({ "a.js": FAULTY, "b.js": FAULTY });
  const success = { status: 0, stdout: "No code was added or edited since main.\n", stderr: "" };
  expect(check("--since=main")).toMatchObject(success);
  rmSync(at("b.js"));
  expect(check("--since=main")).toMatchObject(success);
  expect(check("--since=main", "missing").status).toBe(2);
});

test("a rename shows only what its edits touch, staged or not", () => {
  const { git, at, edit, since } = branched({ "a.js": FAULTY });
  renameSync(at("a.js"), at("b é.js"));
  expect(since()).toEqual([]);
  git("add", "--all");
  expect(since()).toEqual([]);
  edit("b é.js", "prepare()", "setUp()");
  expect(since()).toEqual([]);
  edit("b é.js", "start()", "begin()");
  expect(since()).toEqual(bypassed("b é.js"));
});

test("odd names and the user's settings change nothing", () => {
  const names = ["-a.js", 'b "c".js', "b/d e.js", "f\n@@ g\\.js", "ü日本.js"];
  const all = (text) => Object.fromEntries(names.map((name) => [name, text]));
  const project = branched({ ...all(SOUND), "z.js": FAULTY, ".gitattributes": "* diff=odd\n" });
  const settings = {
    "diff.noprefix": "true",
    "diff.mnemonicPrefix": "true",
    "diff.external": "false",
    "diff.odd.textconv": "false",
    "diff.odd.binary": "true",
    "diff.relative": "true",
    "diff.interHunkContext": "50",
    "diff.context": "50",
    "color.ui": "always",
    "core.quotePath": "false",
  };
  for (const setting of Object.entries(settings)) project.git("config", ...setting);
  project.write({ ...all(FAULTY), "z.js": `// Top.\n${FAULTY}// End.\n` });
  expect(project.since()).toEqual(bypassed(...names));
  const env = { GIT_DIFF_OPTS: "-u50", GIT_LITERAL_PATHSPECS: "1", GIT_DIR: project.at(".git") };
  const { stdout } = checkIn(project, "b", ["--since=main", ".", "../z.js"], env);
  expect(stdout).toContain("Found 1 error in 2 files.");
});

test("other line ends are no change", () => {
  const { write, edit, since } = branched({ "a.js": FAULTY });
  write({ "a.js": FAULTY.replaceAll("\n", "\r\n") });
  expect(since()).toEqual([]);
  edit("a.js", "start()", "begin()");
  expect(since()).toEqual(bypassed("a.js"));
});

test("a linked folder, and a repository other than the working folder's", () => {
  const project = branched({ "src/a.js": SOUND, "src/old.js": FAULTY });
  project.write({ "src/a.js": FAULTY });
  const outside = checked({});
  symlinkSync(project.at("src"), outside.at("link"));
  expect(outside.check("--since=main", "link").stdout).toContain("Found 1 error in 2 files.");
});

test("a submodule is compared with the commit that the base records", () => {
  const { at, write, git, commit, since } = branched({ "a.js": SOUND });
  write({ "lib/old.js": FAULTY, "lib/new.js": SOUND });
  commitAll(at("lib"));
  expect(since()).toEqual(bypassed("lib/old.js"));
  git("submodule", "add", "./lib", "lib");
  commit();
  git("branch", "--force", "main");
  expect(since()).toEqual([]);
  write({ "lib/new.js": FAULTY });
  expect(since()).toEqual(bypassed("lib/new.js"));
  gitIn(at("lib"), "commit", "--all", "--message=Change");
  expect(since("lib")).toEqual(bypassed("lib/new.js"));
});

test("a file that does not parse fails the run only if it has changed", () => {
  const { write, check } = branched({ "broken.js": "if (\n", "a.js": SOUND });
  write({ "a.js": `${SOUND}more();\n` });
  expect(check("--since=main")).toMatchObject({ status: 0, stderr: "" });
  expect(check("--since=main", "broken.js").status).toBe(0);
  write({ "broken.js": "while (\n" });
  expect(check("--since=main").status).toBe(2);
});

test("before the first commit, everything is new since HEAD", () => {
  const { git, check } = checked({ "a.js": FAULTY });
  git("init");
  expect(check("--since=HEAD").status).toBe(1);
  expect(check("--since=main").stderr).toContain("There is no commit yet, so use --since HEAD.");
});

test("each obstacle exits 2 and names the cure", () => {
  const project = branched({ "a.js": SOUND });
  const fails = (result, cure) =>
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(cure) });
  fails(project.check("--since=mian"), "Check its spelling, or run `git fetch`.");
  fails(project.check("--since=main...work"), "not a range");
  fails(project.check("--since=--output=written"), "--since takes a git branch or commit");
  fails(project.check("--since="), "--since takes a git branch or commit");
  fails(checkIn(project, ".", ["--since=main"], { PATH: project.at("none") }), "Install git");
  fails(checked({ "a.js": SOUND }).check("--since=main"), "Run it in a clone");

  project.write({ "a.js": FAULTY });
  project.commit();
  const url = pathToFileURL(project.root).href;
  project.git("clone", "--depth=1", "--no-single-branch", url, "both");
  fails(checkIn(project, "both", ["--since=main"]), "Did you mean origin/main?");
  fails(checkIn(project, "both", ["--since=origin/main"]), "git fetch --unshallow");
  project.git("clone", "--depth=1", url, "one");
  fails(checkIn(project, "one", ["--since=origin/main"]), "fetch-depth: 0");
  gitIn(project.at("one"), "fetch", "--unshallow", "origin", "+refs/heads/*:refs/remotes/origin/*");
  expect(checkIn(project, "one", ["--since=origin/main"]).status).toBe(1);

  project.git("checkout", "--orphan", "alone");
  fails(project.check("--since=main"), "no commit in common");
});

import fs from "node:fs";
import { expect, test } from "vitest";
import { MAXIMUM_SIZE } from "../../../src/syntax/limits.ts";
import { BROKEN, repository, SITE, workspace } from "../workspace.ts";

const sitesIn = (...names) => Object.fromEntries(names.map((name) => [name, SITE]));
const found = (project, ...paths) =>
  project.report("--dry", ...paths).files.map((file) => file.path);

test("finds every source extension, and no declaration or installed package", () => {
  const sources = [
    ".hidden/a.js",
    "a.cjs",
    "a.cts",
    "a.js",
    "a.jsx",
    "a.mjs",
    "a.mts",
    "a.ts",
    "a.tsx",
  ];
  const others = ["a.d.ts", "a.d.mts", "a.txt", "app/node_modules/b/b.js"];
  const project = workspace({ ...sitesIn(...sources, ...others), ".gitignore": "" });
  expect(found(project)).toEqual(sources);
  expect(found(project, "a.js", "./a.js", "a.d.ts", "app/node_modules/b/b.js")).toEqual(["a.js"]);
});

test("honours ignore files above, within and below a path", () => {
  const project = repository({
    ...sitesIn("app/a.js", "app/a.gen.js", "app/kept.gen.js", "app/out/a.js", "app/lib/old.js"),
    ...sitesIn("app/lib/out/a.js"),
    ".gitignore": "node_modules\r\n*.gen.js\r\nout/\r\n",
    "app/.gitignore": "!kept.gen.js\n",
    "app/lib/.gitignore": "/old.js\n!out/\n",
  });
  project.write({ ".git/info/exclude": "local.js\n", ...sitesIn("app/local.js") });
  const visible = ["app/a.js", "app/kept.gen.js", "app/lib/out/a.js"];
  expect([found(project), found(project, "app")]).toEqual([visible, visible]);
  expect(found(project, "app/out", "app/a.gen.js")).toEqual(["app/a.gen.js", "app/out/a.js"]);
});

test("honours the repository's exclude file in a worktree", () => {
  const project = repository(sitesIn("a.js"));
  project.git("worktree", "add", "tree");
  project.write({ ".git/info/exclude": "local.js\n", ...sitesIn("tree/local.js") });
  expect(found(project, "tree")).toEqual(["tree/a.js"]);
});

test("is not led astray by links", () => {
  const project = workspace(sitesIn("src/a.js", "node_modules/b/b.js"));
  const links = { loop: "..", "self.js": "self.js", "gone.js": "none", "twin.js": "a.js" };
  for (const [name, target] of Object.entries({ ...links, "b.js": "../node_modules/b/b.js" })) {
    fs.symlinkSync(target, project.at(`src/${name}`));
  }
  expect(project.report("--dry", "src").summary).toMatchObject({ files: 1, failedFiles: 0 });
});

test("warns of a folder with no source", () => {
  const { status, stderr } = workspace({ "docs/a.md": "" }).migrate("docs");
  expect([status, stderr]).toEqual([
    0,
    expect.stringContaining("No JavaScript or TypeScript file"),
  ]);
});

const wide = Buffer.from(`\uFEFF${SITE}`, "utf16le");

test.each([
  ["with a broken site", BROKEN, "does not parse at 2:1"],
  ["with a broken handler", "try {} catch {", "does not parse at 1:15"],
  ["that is too deep", `${SITE}${"[".repeat(50_000)}${"]".repeat(50_000)}`, "is nested too deeply"],
  ["that is too large", SITE.padEnd(MAXIMUM_SIZE + 1), "is larger than the limit of 10 MB"],
  ["in Latin-1", Buffer.from(`\n// café\n${SITE}`, "latin1"), "is not valid UTF-8 at line 2"],
  ["in UTF-16LE", wide, "is encoded as UTF-16"],
  ["in UTF-16BE", Buffer.from(wide).swap16(), "is encoded as UTF-16"],
  ["in UTF-16 with no mark", wide.subarray(2), "is encoded as UTF-16"],
])("a file %s is named and left whole, and the run goes on", (_kind, content, cause) => {
  const project = repository({ "a.js": content, "b.js": SITE });
  const { status, stderr } = project.migrate();
  expect([status, stderr]).toEqual([2, expect.stringContaining(`a.js ${cause}`)]);
  expect(project.git("status", "--porcelain")).toBe(" M b.js\n");
});

test("a broken file with no handler fails only when it is named", () => {
  const project = workspace({ "a.js": "let = = 1" });
  expect([project.migrate().status, project.migrate("a.js").status]).toEqual([0, 2]);
});

test("another encoding is no fault where there is nothing to rewrite", () => {
  const project = workspace({ "a.js": Buffer.from("// café\ntry {} catch {}", "latin1") });
  expect(project.migrate()).toMatchObject({ status: 0, stderr: "" });
});

test("a file keeps its mark, line ends, tabs and text", () => {
  const restyle = (text) => `\uFEFF${text.replaceAll("\n", "\r\n").replaceAll("  ", "\t")}`;
  const source = `${SITE.replace('"range"', '"größe 😀 \uFFFD"')}`;
  const project = repository({ "plain.js": source, "mein ordner/größe.js": restyle(source) });
  expect(project.migrate().stdout).toContain("Rewrote 2 sites");
  expect(project.read("mein ordner/größe.js")).toBe(restyle(project.read("plain.js")));
});

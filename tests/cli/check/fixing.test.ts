import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { commitAll } from "../workspace.ts";
import { checked, ERROR, WARNING } from "./project.ts";

const UNAWAITED = ERROR.replace("function a", "async function a");
const FIXED = UNAWAITED.replace("return save", "return await save");
const JOINED = WARNING.replace(/\) return.*\n {2}if \(/, " || ");

function committed(files) {
  const project = checked(files);
  commitAll(project.root);
  return project;
}

test("--fix applies autofixes outside git, and leaves suggestions", () => {
  const { check, read } = checked({ "a.js": UNAWAITED + WARNING });
  const { status, stdout, stderr } = check("--fix");
  expect(read("a.js")).toBe(UNAWAITED + JOINED);
  expect(stdout).toContain("Fixed 1 report in 1 file.");
  expect(stdout).not.toContain("no-duplicate-catch-branch");
  expect([status, stderr]).toEqual([1, ""]);
});

test("--fix-suggestions applies both kinds, in several passes", () => {
  const three = WARNING.replace(
    "  throw",
    "  if (error instanceof URIError) return fallback(error);\n  throw",
  );
  const { check, read } = committed({ "a.js": UNAWAITED + three, "b.js": UNAWAITED, "c.js": "" });
  const { status, stdout, stderr } = check("--fix-suggestions");
  expect(read("a.js")).toBe(FIXED + JOINED.replace("TypeError", "$& || error instanceof URIError"));
  expect(read("b.js")).toBe(FIXED);
  expect(stdout).toContain("Fixed 4 reports in 2 files.");
  expect([status, stderr]).toEqual([0, ""]);
  expect(check("--fix-suggestions").stdout).toContain("Fixed nothing.");
});

test("a file that git cannot restore gets only its autofixes, until it is staged", () => {
  const { check, read, write, git } = committed({ "clean.js": UNAWAITED, "edited.js": "" });
  write({ "edited.js": UNAWAITED + WARNING, "new.js": UNAWAITED, "other.js": WARNING });
  const { status, stderr } = check("--fix-suggestions");
  expect(["clean.js", "edited.js", "new.js", "other.js"].map(read)).toEqual([
    FIXED,
    UNAWAITED + JOINED,
    UNAWAITED,
    JOINED,
  ]);
  expect(stderr).toBe(`warning: edited.js has uncommitted changes.
warning: new.js is not tracked by git (untracked, ignored or in conflict).
warning: Suggestions were not applied to 2 files because git could not undo the changes. Commit or stage them in a git repository, and run again.
`);
  expect(status).toBe(1);
  git("add", ".");
  expect(check("--fix-suggestions").status).toBe(0);
});

test("reports that are not shown are not fixed", () => {
  const silenced = `/* eslint-disable */\n${UNAWAITED}`;
  const { check, read } = committed({ "a.js": UNAWAITED + WARNING, "b.js": silenced });
  check("--fix-suggestions", "--quiet");
  expect([read("a.js"), read("b.js")]).toEqual([FIXED + WARNING, silenced]);
});

test("a caller in another file is judged by the fixed code", () => {
  const { check, reports, git } = committed({
    "a.js": `export async function send() {
  try { return fetch("/"); } catch (error) { return null; }
}`,
    "b.js": `import { send } from "./a.js";
export function run() { try { return send(); } catch (error) { return report(error); } }`,
  });
  git("rm", "--cached", "b.js");
  expect(reports()).toEqual(["a.js:2:16 no-bypassed-catch", "b.js:2:38 no-bypassed-catch"]);
  const { status, stdout } = check("--fix-suggestions");
  expect(stdout).toContain("Fixed 1 report in 1 file.");
  expect(status).toBe(0);
});

test("encodings, marks and line ends are kept", () => {
  const forms = {
    "bom.js": (text) => Buffer.from(`\uFEFF// 🙂\n${text}`),
    "crlf.js": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    "latin1.js": (text) => Buffer.from(`// caf\xe9 \x81\xff\n${text}`, "latin1"),
    "le.js": (text) => Buffer.from(`\uFEFF// 🙂\n${text}`, "utf16le"),
    "be.js": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    "unmarked.js": (text) => Buffer.from(text, "utf16le"),
  };
  const files = (text) =>
    Object.fromEntries(Object.entries(forms).map(([name, encode]) => [name, encode(text)]));
  const { check, at } = committed(files(UNAWAITED + WARNING));
  expect(check("--fix-suggestions").status).toBe(0);
  for (const [name, bytes] of Object.entries(files(FIXED + JOINED)))
    expect(fs.readFileSync(at(name)), name).toEqual(bytes);
});

test("a file that would lose bytes is left alone", () => {
  const bytes = Buffer.from(`\uFEFF// \uD800\n${WARNING}`, "utf16le");
  const { check, at } = checked({ "a.js": bytes });
  const { status, stderr } = check("--fix");
  expect([status, stderr]).toEqual([
    2,
    "error: a.js cannot be fixed in its encoding. Save it as UTF-8 and run again\n",
  ]);
  expect(fs.readFileSync(at("a.js"))).toEqual(bytes);
});

test.skipIf(process.platform === "win32")(
  "modes and links are kept, and a read-only file fails alone",
  () => {
    const { check, read, at } = checked({ "real/a.js": WARNING, "src/locked.js": WARNING });
    fs.chmodSync(at("real/a.js"), 0o751);
    fs.chmodSync(at("src/locked.js"), 0o444);
    fs.symlinkSync("../real/a.js", at("src/link.js"));
    const { status, stderr } = check("--fix", "src");
    expect([status, stderr]).toEqual([
      2,
      "error: src/locked.js cannot be written: it is read-only\n",
    ]);
    expect([read("real/a.js"), read("src/locked.js")]).toEqual([JOINED, WARNING]);
    expect(fs.statSync(at("real/a.js")).mode & 0o777).toBe(0o751);
    expect(fs.lstatSync(at("src/link.js")).isSymbolicLink()).toBe(true);
  },
);

describe("an import lands inside the script", () => {
  const CODE = `import { go } from "./go.js";
import { headers } from "next/headers";
export async function submit() {
  try {
    await save();
    await go();
  } catch (error) {
    console.error(error);
    return { problem: "Not saved" };
  }
}
`;
  const GO = `import { redirect } from "next/navigation";
export async function go() { redirect("/"); }`;
  const components = {
    "a.vue": (code) =>
      `<template><p>é</p></template>\n<script setup lang="ts">\n${code}</script>\n`,
    "a.svelte": (code) => `<script>\n${code}</script>\n<p>a</p>\n`,
    "a.astro": (code) => `---\n${code}---\n<p>a</p>\n<script>\n${code}</script>\n`,
  };
  test.each(Object.entries(components))("%s", (name, wrap) => {
    const crlf = (code) => wrap(code).replaceAll("\n", "\r\n");
    const { check, read } = committed({ "go.js": GO, "plain.js": CODE, [name]: crlf(CODE) });
    expect(check("--fix-suggestions").status).toBe(0);
    expect(read("plain.js")).toMatch(/^import .* from "next\//);
    expect(read(name)).toBe(crlf(read("plain.js")));
  });
});

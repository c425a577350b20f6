import { expect, test } from "vitest";
import { branched, FAULTY } from "./project.ts";

const HANDLER = `export function NAME() {
  try {
    work();
  } catch (error) {
${Array.from({ length: 16 }, (_, index) => `    metrics.count(error, ${index});\n`).join("")}    throw error;
  }
}
export const other = 1;
`;

const FILES = {
  "auth.js": `export function isAllowed(user) {
  return user.isAdmin;
}
export async function isOld(user) {
  return user.age > 1;
}
export function wrapped(user) {
  return isAllowed(user);
}
export const unused = 1;
`,
  "async-auth.js": "export async function isAllowed() {}\n",
  "barrel.js": 'export { isAllowed } from "./auth.js";\n',
  "caller.js": `import { isAllowed } from "./auth.js";
export function remove(user) {
  if (isAllowed(user)) drop(user);
}
`,
  "indirect.js": `import * as auth from "./auth.js";
export function remove(user) {
  const allowed = auth.wrapped(user);
  if (allowed) drop(user);
}
`,
  "page.vue": `<template><p /></template>
<script setup>
import { isAllowed } from "./barrel.js";
if (isAllowed(user)) drop(user);
</script>
`,
  "old.js": `import { isOld } from "./auth.js";
export function greet(user) {
  before();
  if (isOld(user)) {
    inside();
  }
}
`,
  "errors.js": `export class Base extends Error {}
export class Middle extends Error {}
export class Leaf extends Middle {
  describe() {}
}
`,
  "shadow.js": `import { Base, Leaf } from "./errors.js";
try {
  load();
} catch (error) {
  if (error instanceof Base) retry();
  else if (error instanceof Leaf) stop();
  else throw error;
}
`,
  "store.js": `import { write } from "./disk.js";
export async function put() {
  await write();
}
export function unrelated() {}
`,
  "disk.js": `export async function write() {
  open();
  throw new Error("full");
}
`,
  "backup.js": `import { put } from "./store.js";
export async function backUp() {
  prepare();
  try {
    start();
    return put();
  } catch (error) {
    report(error);
  }
}
`,
  "rethrow.js": `export async function load() {
  try {
    await save();
  } catch (error) {
    if (error instanceof RangeError) return 0;
    throw error;
  }
}
`,
  "chain.js": `export function load() {
  first();
  return fetch(url)
    .then(parse)
    .catch((error) => {
      throw new Error("failed");
    });
}
`,
  "silenced.js": `export function check(user) {
  // eslint-disable-next-line catchwise/no-missing-await
  if (isOld(user)) drop();
}
async function isOld() {}
`,
  "awaited.js": `async function load() {}
export async function show() {
  let user = load();
  first();
  user = await user;
  second();
  if (user) draw();
}
`,
  "result.js": `import { runCatching } from "catchwise"
export function store() {
  runCatching(() => save())
    .getOrThrow()
}
`,
  "load.test.js": `test("fails", async () => {
  expect.assertions(1);
  prepare();
  try {
    await load();
  } catch (error) {
    expect(error.code).toBe(1);
  }
});
`,
  "one.js": HANDLER.replace("NAME", "one"),
  "two.js": HANDLER.replace("NAME", "two"),
};

const missingAwait = (...names) => names.map((name) => `${name} no-missing-await`);
const BYPASSED = ["backup.js no-bypassed-catch"];

/** What changes, in which file, from what to what, and the reports. */
const EDITS = [
  [
    "a callee becomes async",
    "auth.js",
    "function isAllowed",
    "async function isAllowed",
    missingAwait("caller.js", "indirect.js", "page.vue"),
  ],
  ["an import leads elsewhere", "caller.js", "./auth", "./async-auth", missingAwait("caller.js")],
  ["a barrel leads elsewhere", "barrel.js", "./auth", "./async-auth", missingAwait("page.vue")],
  ["an import gains a name", "old.js", "{ isOld }", "{ isOld, unused }", []],
  ["an async callee's body", "auth.js", "age > 1", "age > 2", []],
  ["the caller, above", "old.js", "before()", "earlier()", []],
  ["the caller, a line deleted above", "old.js", "  before();\n", "", []],
  ["the body of a reported if", "old.js", "inside()", "within()", []],
  ["the reported statement", "old.js", "isOld(user)", "isOld(user, 1)", missingAwait("old.js")],
  [
    "an ancestor class",
    "errors.js",
    "Middle extends Error",
    "Middle extends Base",
    ["shadow.js no-shadowed-catch"],
  ],
  ["the end of a path of calls", "disk.js", "open()", "reopen()", BYPASSED],
  ["a deletion on a path of calls", "disk.js", "  open();\n", "", BYPASSED],
  ["beside a path of calls", "store.js", "unrelated", "other", []],
  ["the try block", "backup.js", "start()", "begin()", BYPASSED],
  ["above the try", "backup.js", "prepare()", "setUp()", []],
  ["the head around a bypassed catch", "backup.js", "backUp()", "backUp(a)", BYPASSED],
  ["a deleted rethrow", "rethrow.js", "    throw error;\n", "", ["rethrow.js no-unmatched-error"]],
  ["a deleted await", "awaited.js", "  user = await user;\n", "", missingAwait("awaited.js")],
  ["a deleted last link", "result.js", "    .getOrThrow()\n", "", ["result.js no-ignored-result"]],
  [
    "a deleted count",
    "load.test.js",
    "  expect.assertions(1);\n",
    "",
    ["load.test.js no-swallowed-assertion"],
  ],
  ["a link of the chain", "chain.js", "parse", "decode", ["chain.js no-lost-cause"]],
  ["above the chain", "chain.js", "first()", "second()", []],
  [
    "a deleted disable comment",
    "silenced.js",
    "  // eslint-disable-next-line catchwise/no-missing-await\n",
    "",
    missingAwait("silenced.js"),
  ],
  [
    "the end of a family's second member",
    "two.js",
    "throw error;",
    "throw error; // Again.",
    ["one.js no-duplicate-catch-body"],
  ],
  ["beside a family's member", "two.js", "other = 1", "other = 2", []],
] as const;

test.each(EDITS)(
  "an edit shows only what it may have caused: %s",
  (_, name, from, to, expected) => {
    const { edit, since } = branched(FILES);
    edit(name, from, to);
    expect(since("--strict")).toEqual(expected);
  },
);

test("a third copy of a handler shows the report on the second", () => {
  const copy = (name) => HANDLER.replace("NAME", name).replace(/export const.*\n/, "");
  const { write, since } = branched({ "a.js": copy("a") + copy("b") });
  write({ "a.js": copy("a") + copy("b") + copy("c") });
  expect(since()).toEqual(["a.js no-duplicate-catch-body"]);
});

test("a rename shows nothing in the files whose imports follow it", () => {
  const { git, edit, since } = branched(FILES);
  git("mv", "store.js", "storage.js");
  edit("backup.js", "./store.js", "./storage.js");
  expect(since()).toEqual([]);
});

test("lines are counted as git counts them", () => {
  const { edit, since } = branched({ "a.js": `/*${"\u2028".repeat(20)}*/\n${FAULTY}` });
  edit("a.js", "start()", "begin()");
  expect(since()).toEqual(["a.js no-bypassed-catch"]);
});

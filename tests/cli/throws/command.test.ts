import { expect, test } from "vitest";
import type { Files } from "../../../scripts/package/install.ts";
import { workspace } from "../workspace.ts";

const USERS = {
  "errors.ts": `export class NotFoundError extends Error { status = 404; }
export class ConflictError extends Error { status = 409; }
`,
  "store.ts": `import { NotFoundError } from "./errors";
export async function findUser(id) {
  if (!id) throw new NotFoundError();
}
`,
  "users.ts": `import { ConflictError } from "./errors";
import { findUser } from "./store";
export class Users {
  async rename(id, name) {
    await findUser(id);
    if (!name) throw new ConflictError();
    await this.db.update(id, name);
  }
}
`,
};

const SPOTS = `function check(id) {
  if (!id) throw new RangeError();
}

export function load(id) {
  if (id < 0) throw new TypeError();
  try {
    check(id);
  } catch {
    return undefined;
  }
}
`;

const FAILS = "export function fail() { throw new RangeError(); }\n";

function listed(files: Files) {
  const project = workspace(files);
  const throws = (...words: string[]) => project.cli("throws", ...words);
  const listings = (...words: string[]) => JSON.parse(throws("--format=json", ...words).stdout);
  /** Each as `function: classes`. */
  const answers = (...words: string[]) =>
    listings(...words).map(
      (listing) => `${listing.name}: ${listing.throws.map(({ name }) => name).join(", ")}`,
    );
  return { ...project, throws, listings, answers };
}

test("prints each error with its status and path, and the calls that it could not follow", () => {
  expect(listed(USERS).throws("users.ts")).toMatchObject({
    status: 0,
    stderr: "",
    stdout: `users.ts:4 Users.rename
  NotFoundError (404)  store.ts:3, through findUser
  ConflictError (409)  users.ts:6
  not followed: this.db.update
`,
  });
});

test("gives the same as JSON, with absolute paths", () => {
  const { listings, at } = listed(USERS);
  const [users, store] = [at("users.ts"), at("store.ts")];
  expect(listings("users.ts")).toEqual([
    {
      filePath: users,
      line: 4,
      name: "Users.rename",
      throws: [
        {
          name: "NotFoundError",
          status: 404,
          path: [
            { filePath: users, line: 5 },
            { filePath: store, line: 3 },
          ],
        },
        { name: "ConflictError", status: 409, path: [{ filePath: users, line: 6 }] },
      ],
      unknown: ["this.db.update"],
    },
  ]);
});

test("gives the line of a method's name, not of its decorator", () => {
  const { listings } = listed({ "a.ts": "export class A {\n  @Get()\n  find() {}\n}\n" });
  expect(listings("a.ts")).toMatchObject([{ name: "A.find", line: 3 }]);
});

test("says so when a function throws nothing, or a file exports no function", () => {
  const { throws } = listed({ "safe.js": "export function safe() {}", "data.js": "let a;" });
  expect(throws("safe.js")).toMatchObject({ status: 0, stdout: "safe.js:1 safe\n  nothing\n" });
  expect(throws("data.js")).toMatchObject({ status: 0, stdout: "Found no exported function.\n" });
  expect(throws("data.js", "--format=json")).toMatchObject({ status: 0, stdout: "[]\n" });
});

test.each([
  [
    "the resolve and reject of an executor",
    "return new Promise((resolve, reject) => { if (id) resolve(id); else reject(new RangeError()); });",
    [],
  ],
  ["a parameter that is given a known function", "run(fail);", []],
  ["a parameter that is given an inline function", "run(() => fail());", []],
  ["a parameter that is given an unknown function", "fail(); run(id);", ["callback"]],
])("names only real gaps as not followed, with %s", (_, body, unknown) => {
  const { listings } = listed({
    "a.js": `function fail() { throw new RangeError(); }
      function run(callback) { return callback(); }
      export function load(id) { ${body} }`,
  });
  expect(listings("a.js")).toMatchObject([{ throws: [{ name: "RangeError" }], unknown }]);
});

test("reads a built workspace package from its source", () => {
  const { answers } = listed({
    "package.json": '{ "workspaces": ["libs/*"] }',
    "libs/store/package.json": '{ "name": "store", "main": "dist/index.js" }',
    "libs/store/src/index.ts": FAILS,
    "libs/store/dist/index.js": "export function fail() { throw new TypeError(); }",
    "libs/store/dist/index.d.ts": "export declare function fail(): void;",
    "a.ts": 'import { fail } from "store";\nexport function load() { fail(); }',
  });
  expect(answers("a.ts")).toEqual(["load: RangeError"]);
});

const BODY = "{ throw new RangeError(); }";

test.each([
  [
    "exported functions",
    "a.ts",
    `export function declared() ${BODY}
    export const arrow = async () => ${BODY};
    function later() ${BODY}
    function hidden() ${BODY}
    export { later };
    export default function () ${BODY}`,
    ["declared", "arrow", "later", "default"],
  ],
  [
    "the public methods of exported classes",
    "a.ts",
    `export class Shop {
      sell() ${BODY}
      static open() ${BODY}
      public buy = () => ${BODY};
      private count() ${BODY}
      protected audit() ${BODY}
      private static lock() ${BODY}
      private reset = () => ${BODY};
      #close() ${BODY}
    }
    class Hidden { run() ${BODY} }`,
    ["Shop.sell", "Shop.open", "Shop.buy"],
  ],
  [
    "a static and an instance method of one name",
    "a.ts",
    `export class Shop { static open() ${BODY}\n open() ${BODY} }`,
    ["Shop.open", "Shop.open"],
  ],
  [
    "the functions of exported objects",
    "a.ts",
    `export const api = { get() ${BODY}, users: { put: () => ${BODY} }, size: 1 };`,
    ["api.get", "api.users.put"],
  ],
  [
    "an object in module.exports",
    "a.cjs",
    `function read() ${BODY}\nfunction hidden() ${BODY}\nmodule.exports = { read, write() ${BODY} };`,
    ["read", "write"],
  ],
  [
    "properties of exports",
    "a.cjs",
    `exports.read = function () ${BODY};\nmodule.exports.write = () => ${BODY};`,
    ["read", "write"],
  ],
  [
    "a class in module.exports",
    "a.cjs",
    `module.exports = class Shop { sell() ${BODY} #close() ${BODY} };`,
    ["Shop.sell"],
  ],
])("lists %s", (_, file, code, names) => {
  expect(listed({ [file]: code }).answers(file)).toEqual(
    names.map((name) => `${name}: RangeError`),
  );
});

test("lists a function where it is defined, not in a barrel", () => {
  const { answers } = listed({ "a.js": FAILS, "index.js": 'export { fail } from "./a.js";' });
  expect(answers(".")).toEqual(["fail: RangeError"]);
  expect(answers("index.js")).toEqual([]);
});

test("reads the working folder when no path is given", () => {
  expect(listed({ "src/a.js": FAILS }).answers()).toEqual(["fail: RangeError"]);
});

test.each([
  ["a.js:1", "check: RangeError"],
  ["a.js:2", "check: RangeError"],
  ["a.js:5", "load: TypeError"],
  ["a.js:7", "try: RangeError"],
  ["a.js:8:5", "try: RangeError"],
  ["a.js:9", "try: RangeError"],
  ["a.js:10", "try: RangeError"],
  ["a.js:12", "load: TypeError"],
])("%s asks for one function or try block", (spot, answer) => {
  expect(listed({ "a.js": SPOTS }).answers(spot)).toEqual([answer]);
});

test.each([
  [["a.js:4"], "a.js has no function or try block at line 4."],
  [["a.js:400"], "a.js has no function or try block at line 400."],
  [["missing.js"], "missing.js: no such file or directory"],
  [["missing.js:3"], "missing.js: no such file or directory"],
  [["docs:3"], "docs is a folder"],
  [["docs"], "No file was read"],
  [[".", "--exclude", "*.js"], "No file was read"],
  [["--format=xml"], "--format takes text or json"],
  [["--fix"], "Unknown option --fix"],
])("%j exits 2 and says why", (words, message) => {
  expect(listed({ "a.js": SPOTS, "docs/a.md": "" }).throws(...words)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("names a file that does not parse, exits 2, and lists the rest", () => {
  const { throws, answers } = listed({ "broken.ts": "\nlet = = 1", "good.js": FAILS });
  expect(throws(".")).toMatchObject({
    status: 2,
    stdout: "good.js:1 fail\n  RangeError  good.js:1\n",
    stderr: expect.stringContaining("broken.ts does not parse at 2:7"),
  });
  expect(answers(".")).toEqual(["fail: RangeError"]);
});

test("--exclude leaves files out of the list, but calls into them are still followed", () => {
  const { answers } = listed({ ...USERS, "old/a.js": FAILS });
  expect(answers(".", "--exclude", "store.ts", "--exclude", "old")).toEqual([
    "Users.rename: NotFoundError, ConflictError",
  ]);
});

test("--help prints the usage", () => {
  expect(listed({}).throws("--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Usage: catchwise throws"),
  });
});

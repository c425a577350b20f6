import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { afterEach, describe, expect, it } from "vitest";
import { isSubclass } from "../../../src/analysis/classes/hierarchy.ts";
import {
  MAX_CACHED_CHARACTERS,
  MAX_FILE_BYTES,
  readModule,
} from "../../../src/project/file-cache.ts";
import { parseSource } from "../../../src/syntax/parse.ts";
import { emptyProject, type Project } from "../../../scripts/package/install.ts";

let project: Project;
afterEach(() => project.remove());

/** The verdict on the two classes in a closing `[Child, Parent]`. */
function verdictOf(code, name = "main.ts") {
  const parsed = parseSource(path.join(project.root, name), code);
  if (parsed.kind === "failed") throw new Error(parsed.cause);
  const [child, parent] = (parsed.file.ast.body.at(-1) as any).expression.elements;
  return isSubclass(parsed.file, child, parent);
}

const CLASSES = "class A extends Error {}\nclass B extends A {}\n";
const ESM = "export class A extends Error {}\nexport class B extends A {}\n";
const UNRELATED = "export class A extends Error {}\nexport class B extends Error{}\n";
const DECLARED = ESM.replaceAll("class", "declare class");
const from = (specifier) => `import { A, B } from "${specifier}";\n[B, A];`;
const REQUIRED = `const { A, B } = require("./e");\n[B, A];`;
const json = JSON.stringify;
const paths = (target) => json({ compilerOptions: { paths: { "@/*": [`./${target}/*`] } } });
const HAS_INSTANCE = "static [Symbol.hasInstance](x) { return x.ok; }";

const cases = {
  yes: {
    "local classes": [`${CLASSES}[B, A];`],
    "class expressions and aliases": [
      "const A = class {}, C = A, B = class extends C {};\n[B, A];",
    ],
    "built-ins": ["[globalThis.DOMException, Error];"],
    "a dotted built-in": ["[WebAssembly.LinkError, Error];"],
    "a parent that a call made": ["const A = make();\nclass B extends A {}\n[B, A];"],
    "an old-style parent": ["function A() {}\nclass B extends A {}\n[B, A];"],
    "a class with a same-named interface": [`interface A {}\n${CLASSES}[B, A];`],
    "named exports": [from("./e"), { "e.ts": ESM }],
    "a .js specifier for a .ts file": [from("./e.js"), { "e.ts": ESM }],
    "a .mjs specifier for a .mts file": [from("./e.mjs"), { "e.mts": ESM }],
    "a folder's index": [from("./e"), { "e/index.tsx": ESM }],
    "a byte-order mark": [from("./e"), { "e.ts": `\uFEFF${ESM}` }],
    "default exports": [
      `import A from "./a";\nimport { B } from "./index";\n[B, A];`,
      {
        "a.ts": "export default class extends Error {}",
        "b.ts": `import Base from "./a";\nclass B extends Base {}\nexport { B as default };`,
        "index.ts": `export { default as B } from "./b";`,
      },
    ],
    "circular barrels": [
      from("./x"),
      {
        "x.ts": `export * from "./y";`,
        "y.ts": `export * from "./x";\nexport * from "./e";`,
        "e.ts": ESM,
      },
    ],
    "`export * as`": [
      `import { all } from "./x";\n[all.B, all["A"]];`,
      { "x.ts": `export * as all from "./e";`, "e.ts": ESM },
    ],
    "a parent in the unsaved linted file": [
      `import { B } from "./b";\nexport class A {}\n[B, A];`,
      { "b.ts": `import { A } from "./main";\nexport class B extends A {}`, "main.ts": "" },
    ],
    "a dynamic import": [`const { A, B } = await import("./e");\n[B, A];`, { "e.ts": ESM }],
    namespaces: [
      `import { N } from "./e";\nimport A = N.M.A;\n[N.M.B, A];`,
      { "e.ts": `export namespace N { export namespace M { ${ESM} } }` },
    ],
    "static members": [
      `import { Api } from "./e";\n[Api.B, Api.A];`,
      { "e.ts": `${CLASSES}export class Api { static A = A; }\nApi.B = B;` },
    ],
    "a frozen object": [
      `import all from "./e";\n[all.B, all.A];`,
      { "e.ts": `${CLASSES}export default Object.freeze({ A, get B() { return B; } } as const);` },
    ],
    "`export =`": [
      `import A = require("./e");\n[A.B, A];`,
      { "e.ts": "class A {}\nnamespace A { export class B extends A {} }\nexport = A;" },
    ],
    "`module.exports = {…}`": [REQUIRED, { "e.js": `${CLASSES}module.exports = { A, B };` }],
    "`exports.X =`": [
      REQUIRED,
      { "e.js": "exports.A = class {};\nmodule.exports.B = class extends exports.A {};" },
    ],
    "`module.exports = class`": [
      `import A from "./a";\n[require("./b"), A];`,
      {
        "a.js": "module.exports = class {};",
        "b.js": `module.exports = class extends require("./a") {};`,
      },
    ],
    "an alias of `module.exports`": [
      REQUIRED,
      { "e.js": `${CLASSES}const all = (module.exports = {});\nall.A = A;\nall.B = B;` },
    ],
    "members added to a required class": [
      `const A = require("./e");\n[A.B, A];`,
      {
        "e.js": `const A = require("./a");\nmodule.exports = exports = A;\nA.B = require("./b");`,
        "a.js": "module.exports = class {};",
        "b.js": `module.exports = class extends require("./a") {};`,
      },
    ],
    "a default import of a class that CommonJS passes on": [
      `import A from "./a";\nimport { B } from "./e";\n[B, A];`,
      {
        "a.js": `module.exports = require("./e").A;`,
        "e.js": `${CLASSES}module.exports = { A, B };`,
      },
    ],
    "spreads of `require`": [
      REQUIRED,
      {
        "e.js": `module.exports = { A: 1, ...require("./x") };`,
        "x.js": `Object.assign(exports, require("./y"));`,
        "y.js": `module.exports = require("./z");`,
        "z.js": `${CLASSES}module.exports = { A, B };`,
      },
    ],
    "TypeScript's output": [
      REQUIRED,
      {
        "e.js": `exports.A = void 0;\n__exportStar(require("./b"), exports);\nvar a_1 = require("./a");\nObject.defineProperty(exports, "A", { enumerable: true, get: function () { return __importDefault(a_1).default; } });`,
        "a.js": "class A {}\nexports.default = A;",
        "b.js": `exports.B = exports.C = void 0;\nconst a_1 = __importDefault(require("./a"));\nclass B extends a_1.default {}\nexports.B = B;`,
      },
    ],
    "Babel's and esbuild's output": [
      REQUIRED,
      {
        "e.js": `var _x = require("./x");\nObject.keys(_x).forEach(function (key) { exports[key] = _x[key]; });`,
        "x.js": `var x_exports = {};\n__export(x_exports, { A: () => A, B: () => B });\nmodule.exports = __toCommonJS(x_exports);\n${CLASSES}0 && (module.exports = { A, B });`,
      },
    ],
    "tsconfig paths, extended": [
      from("@/e"),
      {
        "tsconfig.json": `// Shared.\n{ "extends": "./base.json", }`,
        "base.json": paths("src"),
        "src/e.ts": ESM,
      },
    ],
    "jsconfig paths": [from("@/e"), { "jsconfig.json": paths("src"), "src/e.js": ESM }],
    "a relative import beside a broken tsconfig": [
      from("./e"),
      { "tsconfig.json": "{", "e.ts": ESM },
    ],
    "an unlinked npm workspace": [
      from("@app/errors"),
      {
        "package.json": json({ workspaces: ["missing/*", "packages/*"] }),
        "packages/errors/package.json": json({ name: "@app/errors", exports: "./e.ts" }),
        "packages/errors/e.ts": ESM,
      },
    ],
    "an unlinked pnpm workspace": [
      from("app-errors/e"),
      {
        "pnpm-workspace.yaml": `packages:\n  # Ours.\n  - "libs/*"\nother: 1`,
        "libs/errors/package.json": json({ name: "app-errors" }),
        "libs/errors/e.ts": ESM,
      },
    ],
    "tsconfig paths beside a missing base": [
      from("@/e"),
      {
        "tsconfig.json": paths("src").replace("{", `{ "extends": "gone/base.json",`),
        "src/e.ts": ESM,
      },
    ],
    "package imports": [
      from("#e"),
      { "package.json": json({ imports: { "#e": "./e.js" } }), "e.ts": ESM },
    ],
    "a package's declarations": [
      from("db/errors"),
      {
        "node_modules/db/package.json": json({
          exports: { "./errors": { types: "./e.d.ts", default: "./e.js" } },
        }),
        "node_modules/db/e.d.ts": `export * from "./all.js";`,
        "node_modules/db/all.d.ts": DECLARED,
        "node_modules/db/all.js": "",
      },
    ],
    "`@types`": [
      from("db"),
      { "node_modules/db/index.js": "", "node_modules/@types/db/index.d.ts": DECLARED },
    ],
    "an ambient module": [
      from("db"),
      { "node_modules/db/index.d.ts": `declare module "db" { ${CLASSES} }` },
    ],
    "`typeof` in declarations": [
      `import { Db } from "db";\n[Db.B, Db.A];`,
      {
        "node_modules/db/index.d.ts": `${DECLARED}export declare class Db { static A: typeof A; static B: typeof B; }`,
      },
    ],
    "a package without declarations": [from("db"), { "node_modules/db/index.js": ESM }],
  },
  no: {
    "a parent and its child": [`${CLASSES}[A, B];`],
    "classes of one shape": [from("./e"), { "e.ts": UNRELATED }],
    "built-in siblings": ["[TypeError, RangeError];"],
    "siblings under an unread parent": [
      `import { Base } from "gone";\nclass A extends Base {}\nclass B extends Base {}\n[B, A];`,
    ],
    "two classes of one name": [
      `import { B } from "./e";\nclass A extends Error {}\n[B, A];`,
      { "e.ts": ESM },
    ],
  },
  unknown: {
    "a missing file": [from("./e")],
    "a package beside a broken manifest": [from("db"), { "package.json": "{" }],
    "a broken file": [from("./e"), { "e.ts": `${ESM}class {` }],
    "a binary file": [from("./e"), { "e.ts": new Uint8Array([0xff, 0xfe, 0, 1]) }],
    "a huge file": [from("./e"), { "e.ts": ESM + " ".repeat(MAX_FILE_BYTES) }],
    "a deeply nested file": [
      from("./e"),
      { "e.ts": `${ESM}${"[".repeat(20_000)}${"]".repeat(20_000)}` },
    ],
    "a folder named like a file": [from("./e.ts"), { "e.ts/other.ts": ESM }],
    "names that export each other": [
      from("./x"),
      { "x.ts": `export { A, B } from "./y";`, "y.ts": `export { A, B } from "./x";` },
    ],
    "classes that extend each other": ["class A extends B {}\nclass B extends A {}\n[B, A];"],
    "a default behind `export *`": [
      `import A from "./x";\nimport { B } from "./e";\n[B, A];`,
      { "x.ts": `export * from "./e";`, "e.ts": `${ESM}export default A;` },
    ],
    "a mixin": ["class A {}\nclass B extends mix(A) {}\n[B, A];"],
    "a reassigned class": [`${CLASSES}A = other;\n[B, A];`],
    "an export that is set twice": [
      REQUIRED,
      { "e.js": `${CLASSES}exports.B = B;\nexports.A = A;\nif (old) exports.A = Error;` },
    ],
    "a parent's `Symbol.hasInstance`": [
      `class A { ${HAS_INSTANCE} }\nclass B extends A {}\n[B, A];`,
    ],
    "a child's `Symbol.hasInstance`": [`class B extends Error { ${HAS_INSTANCE} }\n[B, Error];`],
    "an inherited `Symbol.hasInstance`": [
      from("./e"),
      { "e.ts": `class Root { ${HAS_INSTANCE} }\n${ESM.replace("Error", "Root")}` },
    ],
    "a defined `Symbol.hasInstance`": [
      from("./e"),
      { "e.ts": `${ESM}Object.defineProperty(A, Symbol.hasInstance, { value: test });` },
    ],
    "a `Symbol.hasInstance` added to an import": [
      from("./e").replace("\n", "\nObject.defineProperty(A, Symbol.hasInstance, { value: test });"),
      { "e.ts": ESM },
    ],
    "a rewired prototype": [`${CLASSES}Object.setPrototypeOf(B.prototype, null);\n[B, A];`],
  },
};

describe.each(Object.entries(cases))("says %s for", (verdict, table) => {
  it.each(Object.entries<any[]>(table))("%s", (_, [code, files]) => {
    project = emptyProject(files);
    expect(verdictOf(code)).toBe(verdict);
  });
});

it("follows a workspace link to the same class as a relative path", () => {
  project = emptyProject({
    "packages/e/package.json": json({ exports: "./src/index.ts" }),
    "packages/e/src/index.ts": ESM,
    "node_modules/.keep": "",
  });
  fs.symlinkSync("../packages/e", path.join(project.root, "node_modules/e"));
  expect(verdictOf(`import { A } from "e";\nimport { B } from "./packages/e/src";\n[B, A];`)).toBe(
    "yes",
  );
});

it.each(["e.ts", "tsconfig.json", "jsconfig.json"])("does not wait for a pipe named %s", (name) => {
  project = emptyProject();
  execFileSync("mkfifo", [path.join(project.root, name)]);
  expect([verdictOf(from("./e")), verdictOf(from("e"))]).toEqual(["unknown", "unknown"]);
});

describe("the next lint sees", () => {
  it("a file that is created, changed at once to the same size, and deleted", () => {
    project = emptyProject();
    const verdicts = [verdictOf(from("./e"))];
    for (const text of [ESM.padEnd(UNRELATED.length), UNRELATED, ESM.padEnd(UNRELATED.length)]) {
      project.write({ "e.ts": text });
      fs.utimesSync(path.join(project.root, "e.ts"), 1, 1);
      verdicts.push(verdictOf(from("./e")));
    }
    fs.rmSync(path.join(project.root, "e.ts"));
    verdicts.push(verdictOf(from("./e")));
    expect(verdicts).toEqual(["unknown", "yes", "no", "yes", "unknown"]);
  });

  it("a changed tsconfig", () => {
    project = emptyProject({
      "tsconfig.json": paths("old"),
      "old/e.ts": ESM,
      "new/e.ts": UNRELATED,
    });
    const before = verdictOf(from("@/e"));
    project.write({ "tsconfig.json": paths("new") });
    expect([before, verdictOf(from("@/e"))]).toEqual(["yes", "no"]);
  });
});

it("keeps a file that is in use, and forgets the oldest beyond its bound", () => {
  const count = Math.ceil(MAX_CACHED_CHARACTERS / MAX_FILE_BYTES);
  const large = Array.from({ length: count }, (_, index) => [
    `${index}.ts`,
    " ".repeat(MAX_FILE_BYTES),
  ]);
  project = emptyProject({ "e.ts": ESM, ...Object.fromEntries(large) });
  const read = (name) => readModule(path.join(project.root, name));
  const first = read("e.ts");
  expect(read("e.ts")).toBe(first);
  for (const [name] of large) read(name);
  expect(read("e.ts")).not.toBe(first);
});

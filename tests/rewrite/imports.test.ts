import { mkdirSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkedRewrite, migrate, pathOf } from "./harness.ts";

const SITE = `function load() {
  try {
    return read();
  } catch (e) {
    if (e instanceof RangeError) return null;
    throw e;
  }
}
`;
const IMPORT = `import { multiCatch, on } from "catchwise";\n`;
const REQUIRE = `const { multiCatch, on } = require("catchwise");\n`;

/** What stands above the function after the rewrite. */
function headAfter(filename: string, head: string, importFrom = "catchwise") {
  const { text } = checkedRewrite(pathOf(filename), head + SITE, { importFrom });
  return text.slice(0, text.indexOf("function load"));
}

function writeManifest(folder: string, manifest: object) {
  mkdirSync(pathOf(folder));
  writeFileSync(pathOf(`${folder}/package.json`), JSON.stringify(manifest));
}

describe("the import goes", () => {
  it.each([
    [
      "after the packages",
      `import a from "a"; // why\nimport b from "./b";\n`,
      `import a from "a"; // why\n${IMPORT}import b from "./b";\n`,
    ],
    ["below a shebang", "#!/usr/bin/env node\n", `#!/usr/bin/env node\n${IMPORT}\n`],
    ["below directives", `"use client";\n\n`, `"use client";\n\n${IMPORT}\n`],
    [
      "below a licence",
      "/* Copyright the authors */\n",
      `/* Copyright the authors */\n${IMPORT}\n`,
    ],
    [
      "below a licence in line comments",
      "// MIT License\n// and more\n",
      `// MIT License\n// and more\n${IMPORT}\n`,
    ],
    ["below @ts-nocheck", "// @ts-nocheck\n", `// @ts-nocheck\n${IMPORT}\n`],
    [
      "above the function's own comment",
      "// @ts-nocheck\n/** Loads. */\n",
      `// @ts-nocheck\n${IMPORT}\n/** Loads. */\n`,
    ],
    [
      "above a directive for the next line",
      `// @ts-ignore\nimport b from "./b";\n`,
      `${IMPORT}// @ts-ignore\nimport b from "./b";\n`,
    ],
    [
      "into an existing import",
      `import { fail, where } from "catchwise";\n`,
      `import { fail, multiCatch, on, where } from "catchwise";\n`,
    ],
    [
      "into an import over several lines",
      `import {\n  fail,\n} from "catchwise";\n`,
      `import {\n  fail,\n  multiCatch,\n  on,\n} from "catchwise";\n`,
    ],
    [
      "beside a type-only import",
      `import type { Result } from "catchwise";\n`,
      `import type { Result } from "catchwise";\n${IMPORT}`,
    ],
    [
      "nowhere when the names are there",
      `import { multiCatch as attempt, on } from "catchwise";\n`,
      `import { multiCatch as attempt, on } from "catchwise";\n`,
    ],
    [
      "under an alias when a name is taken",
      `import { on } from "node:events";\n`,
      `import { on } from "node:events";\nimport { multiCatch, on as onError } from "catchwise";\n`,
    ],
  ])("%s", (_, head, expected) => {
    expect(headAfter("main.mts", head)).toBe(expected);
  });
});

describe("the way to load", () => {
  it.each([
    ["a.cjs", "", `${REQUIRE}\n`],
    [
      "a.js",
      `"use strict";\nconst fs = require("fs");\n`,
      `"use strict";\n${REQUIRE}const fs = require("fs");\n`,
    ],
    ["a.js", "exports.load = load;\n", `${REQUIRE}\nexports.load = load;\n`],
    ["a.js", `const { on } = require("catchwise");\n`, REQUIRE],
    ["a.js", "export { load };\n", `${IMPORT}\nexport { load };\n`],
    [
      "a.ts",
      `import type { A } from "./a";\nmodule.exports = load;\n`,
      `import catchwise = require("catchwise");\nimport type { A } from "./a";\nmodule.exports = load;\n`,
    ],
    ["a.cts", "export = load;\n", `import catchwise = require("catchwise");\n\nexport = load;\n`],
  ])("of %s with %j", (filename, head, expected) => {
    expect(headAfter(filename, head)).toBe(expected);
  });

  it.each([
    ["a.js", ""],
    ["a.ts", ""],
    ["a.js", `if (typeof module === "object") module.exports = load;\n`],
  ])("is none for %s with %j", (filename, head) => {
    expect(migrate(pathOf(filename), head + SITE).outcomes).toEqual(["cannot-import"]);
  });

  it("stays out of a file that may be a classic script, whatever the package's type", () => {
    writeManifest("modern", { type: "module" });
    expect(migrate(pathOf("modern/a.js"), SITE).outcomes).toEqual(["cannot-import"]);
    expect(migrate(pathOf("modern/a.js"), `${SITE}log(import.meta.url);`).text).toContain(IMPORT);
  });

  it.each(["@Service()\nexport class A {}\n", "// Why.\n@One @Two() export default class A {}\n"])(
    "goes above the decorators of %j",
    (head) => {
      expect(headAfter("a.ts", head)).toBe(`${IMPORT}\n${head}`);
    },
  );
});

describe("the package to import", () => {
  it.each([
    [
      "small",
      { dependencies: { "catchwise-runtime": "1" }, devDependencies: { catchwise: "1" } },
      "catchwise-runtime",
    ],
    [
      "whole",
      { dependencies: { catchwise: "1" }, devDependencies: { "catchwise-runtime": "1" } },
      "catchwise",
    ],
    ["neither", { dependencies: null }, "catchwise"],
  ])("is the one that the nearest package.json lists: %s", (folder, manifest, name) => {
    writeManifest(folder, manifest);
    const file = pathOf(`${folder}/src/a.mjs`);
    expect(checkedRewrite(file, SITE).text).toContain(`from "${name}"`);
    expect(checkedRewrite(file, SITE, { importFrom: "mine" }).text).toContain('from "mine"');
  });
});

describe("a file to import from", () => {
  it.each([
    ["src/a.mjs", "", "lib/errors.js", "../lib/errors.js"],
    ["a.ts", `import "./b.js";\n`, "lib/errors.ts", "./lib/errors.js"],
    ["a.ts", `import "./b";\n`, "lib/errors.ts", "./lib/errors"],
  ])("is relative to %s with %j", (filename, head, library, expected) => {
    expect(headAfter(filename, head, pathOf(library))).toContain(`from "${expected}";`);
  });

  it("does not import itself", () => {
    const file = pathOf("errors.mjs");
    expect(migrate(file, SITE, { importFrom: file }).outcomes).toEqual(["cannot-import"]);
  });
});

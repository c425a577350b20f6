import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { resolveModule } from "../../src/project/resolve.ts";
import { writeFiles, type Files } from "../../scripts/package/install.ts";
import { lint } from "../../scripts/recall/contenders.ts";
import { FAULTS, FITTING_RULES } from "../../scripts/recall/faults.ts";
import { extract } from "../../scripts/recall/snapshot.ts";
import { verdictOn } from "../../scripts/recall/verdict.ts";

it("lists each commit once, with a known kind and a range", () => {
  expect(new Set(FAULTS.map(({ commit }) => commit)).size).toBe(FAULTS.length);
  for (const { commit, kind, lines } of FAULTS) {
    expect(commit).toMatch(/^[\da-f]{40}$/);
    expect(FITTING_RULES).toHaveProperty(kind);
    expect(lines[0]).toBeLessThanOrEqual(lines[1]);
  }
});

describe("a verdict", () => {
  const linted = (text: string, lines: number[], rule = "no-empty") => ({
    text: text.replaceAll(" ", "\n"),
    reports: lines.map((line) => ({ rule, messageId: "any", line })),
  });
  const before = "a fault b other";
  const after = "new new a fixed fixed b other";

  it.each([
    ["the report goes", linted(before, [2]), linted(after, []), "found"],
    ["only a report elsewhere remains", linted(before, [2, 4]), linted(after, [2, 7]), "found"],
    ["the report only moves", linted(before, [2]), linted(after, [5]), "stays"],
    ["the report is out of range", linted(before, [4]), linted(after, []), "silent"],
    ["the rule does not fit", linted(before, [2], "no-dupe-else-if"), linted(after, []), "silent"],
  ])("where %s", (_, earlier, later, kind) => {
    expect(verdictOn({ kind: "swallowed", lines: [2, 2] }, earlier, later).kind).toBe(kind);
  });
});

describe("a snapshot", () => {
  function committed(files: Files) {
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "catchwise-recall-")));
    onTestFinished(() => fs.rmSync(folder, { recursive: true }));
    const clone = path.join(folder, "clone");
    writeFiles(clone, files);
    const git = (...words: string[]) => execFileSync("git", words, { cwd: clone, stdio: "pipe" });
    git("init");
    git("add", ".");
    return { clone, tree: git("write-tree").toString().trim(), root: path.join(folder, "root") };
  }

  it("resolves relative, aliased and workspace imports, and leaves the rest out", () => {
    const targets = {
      "./near.js": "web/near.ts",
      "@/lib/far": "web/lib/far/index.ts",
      "@app/errors": "errors/classes.js",
      "@server/db": "server/src/db.ts",
      "helpers/log": "web/helpers/log.ts",
    };
    const { clone, tree, root } = committed({
      ...Object.fromEntries(Object.values(targets).map((file) => [file, "// é"])),
      "web/page.ts": Object.keys(targets)
        .map((specifier) => `import "${specifier}";`)
        .join("\n"),
      "web/unused.ts": "",
      "web/tsconfig.json": `{
        // A comment
        "compilerOptions": {
          "baseUrl": ".",
          "paths": { "@/*": ["./*"], "@server/*": ["../server/src/*"] },
        },
      }`,
      "errors/package.json": '{ "name": "@app/errors", "main": "classes.js" }',
    });
    extract(clone, tree, "web/page.ts", root);
    for (const [specifier, file] of Object.entries(targets)) {
      const resolved = resolveModule(path.join(root, "web/page.ts"), specifier);
      expect(resolved).toEqual([path.join(root, file)]);
      expect(fs.readFileSync(path.join(root, file), "utf8")).toBe("// é");
    }
    expect(fs.existsSync(path.join(root, "web/unused.ts"))).toBe(false);
  });

  it("gives typescript-eslint the types of the repository, and none from outside it", () => {
    const { clone, tree, root } = committed({
      "tsconfig.json": JSON.stringify({
        extends: "absent/tsconfig.json",
        compilerOptions: { paths: { "@server/*": ["./server/*"] } },
      }),
      "server/db.ts": "export async function save() {}",
      "page.ts": [
        'import { save } from "@server/db"; import { send } from "outside";',
        "save();",
        "send();",
        "async function guarded() { try { return save(); } catch {} }",
        "async function plain() { return await save(); }",
        "if (save()) await 1;",
      ].join("\n"),
      "page.js": "Promise.reject();",
    });
    writeFiles(path.dirname(root), {
      "node_modules/outside/index.d.ts": "export function send(): Promise<void>;",
    });
    const reportsOn = (file: string) => {
      extract(clone, tree, file, root);
      const { reports } = lint({ files: ["**/*.*"] }, root, file)("typescript-eslint");
      return reports.map(({ line, rule }) => `${line} ${path.posix.basename(rule)}`);
    };
    expect(reportsOn("page.ts")).toEqual([
      "2 no-floating-promises",
      "4 return-await",
      "6 no-misused-promises",
      "6 await-thenable",
    ]);
    expect(reportsOn("page.js")).toEqual([]);
  }, 30_000);

  it("leaves a Flow file unread, but fails on any other that does not parse", () => {
    const text = "type A = { +a: ?string };";
    const { clone } = committed({ "flow.js": `// @flow\n${text}`, "plain.js": text });
    const linted = lint({}, clone, "flow.js")("eslint");
    expect(verdictOn({ kind: "await", lines: [2, 2] }, linted, linted).kind).toBe("unread");
    expect(() => lint({}, clone, "plain.js")).toThrow("Cannot lint");
  });

  it("names what a clone lacks", () => {
    const { clone, tree, root } = committed({ "a.js": "" });
    expect(() => extract(clone, tree, "b.js", root)).toThrow("lacks b.js");
    expect(() => extract(clone, "1".repeat(40), "a.js", root)).toThrow("whole history");
  });
});

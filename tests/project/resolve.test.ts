import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { isStrictAbout, packageTypeOf } from "../../src/project/configuration.ts";
import { forgetResolutions } from "../../src/project/native-resolvers.ts";
import { resolveModule } from "../../src/project/resolve.ts";
import { emptyProject } from "../../scripts/package/install.ts";

/** A project in which objects are written as JSON, and `null` makes a named pipe. */
function projectOf(files) {
  const project = emptyProject();
  onTestFinished(project.remove);
  for (const [name, content] of Object.entries<any>(files)) {
    const isText = typeof content === "string" || Buffer.isBuffer(content);
    project.write({ [name]: isText ? content : JSON.stringify(content) });
    if (content !== null) continue;
    fs.rmSync(path.join(project.root, name));
    execFileSync("mkfifo", [path.join(project.root, name)]);
  }
  const main = path.join(project.root, "app/main.ts");
  return {
    root: project.root,
    main: { path: main, facts: new Map() } as any,
    resolve(specifier) {
      forgetResolutions();
      return resolveModule(main, specifier).map((file) => path.relative(project.root, file))[0];
    },
  };
}

describe.each(["listed", "linked"])("a workspace package that is %s", (way) => {
  function sourceFor(specifier, manifest, files) {
    const inPackage = Object.entries({
      "package.json": { name: "@app/errors", ...manifest },
      ...files,
    });
    const project = projectOf({
      "package.json": way === "listed" ? { workspaces: ["libs/*"] } : {},
      "node_modules/@app/.keep": "",
      ...Object.fromEntries(inPackage.map(([name, content]) => [`libs/faults/${name}`, content])),
    });
    if (way === "linked")
      fs.symlinkSync("../../libs/faults", `${project.root}/node_modules/@app/errors`);
    return project.resolve(`@app/errors${specifier}`)?.replace("libs/faults/", "");
  }

  it.each([
    ["", { main: "dist/index.js" }, "src/index.ts"],
    ["", { main: "dist" }, "src/index.ts"],
    ["", { main: "./lib/cjs/index.js" }, "src/index.tsx"],
    ["", { exports: "./build/main.mjs" }, "source/main.mts"],
    ["", { exports: { require: "./dist/index.cjs" } }, "index.js"],
    [
      "",
      { exports: { ".": { types: "./dist/types/a.d.ts", default: "./dist/all.umd.cjs" } } },
      "src/a.ts",
    ],
    ["/db", { exports: { "./db": { import: "./dist/src/db.js" } } }, "src/db.ts"],
    ["/http/a", { exports: { "./*": "./dist/*.js" } }, "src/http/a.ts"],
    ["/dist/a.js", {}, "src/a.ts"],
  ])("gives %j of %j from %s", (specifier, manifest, source) => {
    expect(sourceFor(specifier, manifest, { [source]: "" })).toBe(source);
  });

  it.each([
    [{ compilerOptions: { outDir: "target/js", rootDir: "code" } }],
    [{ compilerOptions: { outDir: "target/js" }, include: ["code/**/*.ts"] }],
  ])("follows the tsconfig %j", (tsconfig) => {
    const files = { "tsconfig.build.json": tsconfig, "code/a.ts": "", "src/a.ts": "" };
    expect(sourceFor("", { main: "target/js/a.js" }, files)).toBe("code/a.ts");
  });

  it("prefers the source to what is built, and guesses no entry", () => {
    const files = { "dist/a.js": "", "src/a.ts": "", "src/index.ts": "" };
    expect(sourceFor("", { main: "dist/a.js" }, files)).toBe("src/a.ts");
    expect(sourceFor("", { main: "dist/b.js" }, files)).toBeUndefined();
    expect(sourceFor("/a", { exports: "./dist/index.js" }, files)).toBeUndefined();
  });

  it.each([
    [{ main: "dist/a.js", types: "dist/a.d.ts" }, "src/a.ts"],
    [{ exports: { types: "./dist/a.d.ts", default: "./dist/a.js" } }, "src/a.ts"],
    [{ main: "dist/a.js" }, "src/a.js"],
  ])("gives the built %j from %s", (manifest, source) => {
    const files = { "dist/a.js": "", "dist/a.d.ts": "", [source]: "" };
    expect(sourceFor("", manifest, files)).toBe(source);
  });

  it("reads what is built if there is no source", () => {
    expect(sourceFor("", { main: "dist/a.js" }, { "dist/a.js": "" })).toBe("dist/a.js");
  });

  it("does not take an index.js for the source of a hand-written lib", () => {
    const files = { "lib/index.js": "", "index.js": "" };
    expect(sourceFor("", { main: "lib/index.js" }, files)).toBe("lib/index.js");
  });
});

it.each([
  ["#errors", { "package.json": { imports: { "#*": "./dist/*.js" } } }],
  ["errors", { "tsconfig.json": { compilerOptions: { paths: { errors: ["./dist/errors"] } } } }],
  ["../dist/errors.js", {}],
])("maps the unbuilt %s back to its source", (specifier, files) => {
  const project = projectOf({ "package.json": {}, "src/errors.ts": "", ...files });
  expect(project.resolve(specifier)).toBe("src/errors.ts");
});

it("leaves the sources of an installed package alone", () => {
  const files = {
    "node_modules/e/package.json": { main: "dist/a.js" },
    "node_modules/e/src/a.ts": "",
  };
  expect(projectOf(files).resolve("e")).toBeUndefined();
});

it.each([
  ["package.json", { workspaces: { packages: ["libs/**"] } }],
  ["pnpm-workspace.yaml", `packages: ["apps/*", 'libs/*/*']`],
  ["pnpm-workspace.yaml", "packages:\n  # - old, new\n  - libs/shared/faults # ours\n"],
])("finds a package by its name through %s: %j", (name, content) => {
  const project = projectOf({
    [name]: content,
    "libs/shared/broken/package.json": '{ "name": "errors"',
    "libs/shared/faults/package.json": { name: "errors" },
    "libs/shared/faults/index.ts": "",
  });
  expect(project.resolve("errors")).toBe("libs/shared/faults/index.ts");
});

describe.each([
  ["UTF-16LE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
  ["UTF-8 with a mark", (text) => `\uFEFF${text}`],
])("a configuration in %s", (_name, encode) => {
  const config = encode(
    '// Café\n{ "compilerOptions": { "strict": true, "paths": { "@/*": ["./src/*"] } } }',
  );

  it.each([
    ["tsconfig.json", {}],
    ["base.json", { "tsconfig.json": { extends: "./base.json" } }],
    ["app.json", { "tsconfig.json": { files: [], references: [{ path: "./app.json" }] } }],
  ])("is read as %s", (name, others) => {
    const project = projectOf({ [name]: config, "src/e.ts": "", ...others });
    expect(project.resolve("@/e")).toBe("src/e.ts");
    expect(isStrictAbout(project.main, "strictNullChecks")).toBe(true);
  });

  it("is read as jsconfig.json", () => {
    expect(projectOf({ "jsconfig.json": config, "src/e.js": "" }).resolve("@/e")).toBe("src/e.js");
  });
});

it.each([
  "package.json",
  "app/package.json",
  "node_modules/e/package.json",
  "libs/e/package.json",
  "tsconfig.json",
  "base.json",
])("does not wait for a pipe named %s", (name) => {
  const project = projectOf({
    "package.json": { workspaces: ["libs/*"] },
    "tsconfig.json": { extends: "./base.json" },
    [name]: null,
  });
  expect(project.resolve("e")).toBeUndefined();
  expect(project.resolve("../libs/e")).toBeUndefined();
  expect(packageTypeOf(project.main)).toBeUndefined();
  expect(isStrictAbout(project.main, "strictNullChecks")).toBe(false);
});

describe("a fresh checkout", () => {
  const generated = { "tsconfig.json": { extends: "./.generated/tsconfig.json" } };
  const nuxt = { ...generated, "nuxt.config.ts": "" };
  const paths = { "@/*": ["./own/*"] };

  it.each([
    ["$lib/e", "src/lib/e.ts", { ...generated, "svelte.config.js": "" }],
    ["$lib", "src/lib/index.js", { "package.json": {} }],
    ["~/e", "e.ts", nuxt],
    ["~/e", "app/e.ts", { ...nuxt, "e.ts": "" }],
    ["@/e", "app/e.ts", { "package.json": { devDependencies: { nuxt: "4" } } }],
    ["~~/e", "e.ts", { ...nuxt, "app/e.ts": "" }],
    ["@@/server/e", "server/e.ts", nuxt],
    ["#shared/e", "shared/e.ts", { ...nuxt, "package.json": {} }],
    [
      "~/e",
      "app/e.ts",
      {
        ...nuxt,
        "tsconfig.json": { files: [], references: [{ path: "./.nuxt/tsconfig.app.json" }] },
      },
    ],
    ["~/e", "e.ts", { ...nuxt, "app/tsconfig.json": { extends: "../.nuxt/tsconfig.json" } }],
    [
      "@/e",
      "own/e.ts",
      {
        ...nuxt,
        "e.ts": "",
        "tsconfig.json": { extends: "./no.json", compilerOptions: { paths } },
      },
    ],
    [
      "@/e",
      "own/e.ts",
      { "tsconfig.json": { compilerOptions: { paths }, extends: "@absent/base" } },
    ],
    [
      "@/e",
      "own/e.ts",
      {
        "tsconfig.json": { extends: ["./no", "./base.json", "absent"] },
        "base.json": { extends: "./none", compilerOptions: { paths } },
      },
    ],
    [
      "@/e",
      "app/own/e.ts",
      {
        "app/tsconfig.json": { extends: "./no", compilerOptions: { paths } },
        "tsconfig.json": { compilerOptions: { paths } },
        "own/e.ts": "",
      },
    ],
  ])("finds %s at %s (%#)", (specifier, source, files) => {
    expect(projectOf({ ...files, [source]: "" }).resolve(specifier)).toBe(source);
  });

  it.each([
    ["another framework", { "package.json": {} }],
    ["a package inside a Nuxt application", { ...nuxt, "app/package.json": {} }],
  ])("gives no alias of Nuxt to %s", (_name, files) => {
    expect(projectOf({ ...files, "e.ts": "", "app/e.ts": "" }).resolve("~/e")).toBeUndefined();
  });
});

describe.each(["listed", "linked", "built"])("the source that a %s package names", (way) => {
  const base = { compilerOptions: { customConditions: ["own"] } };
  const own = { exports: { own: "./code/e.js", default: "./out/all.js" } };

  it.each([
    ["a condition", own, base, "code/e.js"],
    ["an inherited condition", own, { extends: ["./no.json", "./base.json"] }, "code/e.js"],
    ["a condition from a workspace's base", own, { extends: "@app/config/base.json" }, "code/e.js"],
    [
      "the types condition",
      { exports: { types: "./code/e.ts", default: "./out/all.js" } },
      {},
      "code/e.ts",
    ],
    ["the types field", { types: "code/e.ts", main: "out/all.js" }, {}, "code/e.ts"],
  ])("is found by %s", (_name, manifest, tsconfig, source) => {
    const project = projectOf({
      "package.json": { workspaces: ["libs/*"] },
      "node_modules/.keep": "",
      "tsconfig.json": tsconfig,
      "base.json": base,
      "libs/config/package.json": { name: "@app/config" },
      "libs/config/base.json": base,
      "libs/e/package.json": { name: "e", ...manifest },
      [`libs/e/${source}`]: "",
      ...(way === "built" && { "libs/e/out/all.js": "" }),
    });
    if (way !== "listed") fs.symlinkSync("../libs/e", `${project.root}/node_modules/e`);
    expect(project.resolve("e")).toBe(`libs/e/${source}`);
  });
});

import { build } from "esbuild";
import { runInNewContext } from "node:vm";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import {
  filesOf,
  installedProject,
  installRuntimeInto,
  type Project,
} from "../../scripts/package/install.ts";

/** Uses `library` and `testing`, and leaves a promise of what it saw in `seen`. */
const TOUR = `
  const { multiCatch, on, runCatchingAsync, where, withResource, requireThat, IllegalArgumentError } = library;
  const seen = Promise.all([
    multiCatch(() => JSON.parse("{"), on([RangeError, SyntaxError], (error) => error.name)),
    runCatchingAsync(async () => null.length).onException(where(TypeError, Boolean), () => 0).getOrThrow(),
    withResource({ close() {} }, () => "used"),
    testing.assertFailsWith(IllegalArgumentError, () => requireThat(false, "no")).message,
  ]).then(JSON.stringify);`;
const SEEN = JSON.stringify(["SyntaxError", 0, "used", "no"]);

let project: Project;
beforeAll(() => {
  project = installedProject({}, ["typescript"]);
  installRuntimeInto(project.root);
});
afterAll(() => project?.remove());

function run(name, source) {
  project.write({ [name]: source });
  const { stdout, stderr } = project.node(name);
  return (stdout + stderr).trim();
}

async function browserBundle(contents, options = {}) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: project.root },
    bundle: true,
    minify: true,
    platform: "browser",
    write: false,
    logLevel: "silent",
    ...options,
  });
  return outputFiles[0].text;
}

describe.each(["catchwise", "catchwise-runtime"])("%s", (name) => {
  const imports = `import * as library from "${name}"; import * as testing from "${name}/testing";`;

  test("works from an ES module", () => {
    expect(run("tour.mjs", `${imports} ${TOUR} seen.then(console.log);`)).toBe(SEEN);
  });

  test("works from CommonJS", () => {
    const requires = `const library = require("${name}"), testing = require("${name}/testing");`;
    expect(run("tour.cjs", `${requires} ${TOUR} seen.then(console.log);`)).toBe(SEEN);
  });

  test("a browser bundle runs with no Node globals, and adds none of its own", async () => {
    const page = {};
    runInNewContext(await browserBundle(`${imports} ${TOUR} globalThis.seen = seen;`), page);
    expect(await page.seen).toBe(SEEN);
    expect(Reflect.ownKeys(page)).toEqual(["seen"]);
  });

  test("importing has no side effect, even to a bundler that ignores `sideEffects`", async () => {
    const contents = `import "${name}"; import "${name}/testing";`;
    expect(await browserBundle(contents, { format: "esm", ignoreAnnotations: true })).toBe("");
  });

  test("the declarations need only es2022, and a user's own declarations can name our types", () => {
    const source = `
    import { exactly, on, otherwise, runCatching, runCatchingAsync, where, withResource } from "${name}";
    import { assertFailsWith } from "${name}/testing";
    export const matcher = where([RangeError, exactly(Error)], (error) => error.message);
    export const clauses = [on(matcher, (error) => error.name), otherwise(() => 1)];
    export const result = runCatching(() => 1).onException(matcher, () => "x");
    export const narrowed = result.isSuccess ? result : null;
    export const pending = runCatchingAsync(async () => withResource({ close() {} }, () => 1));
    export const expectFailure = <M extends typeof Error>(Class: M) => assertFailsWith(Class, () => 1);
    // @ts-expect-error
    on(RangeError, (error) => error.status);`;
    const compilerOptions = {
      strict: true,
      module: "nodenext",
      target: "es2022",
      lib: ["es2022"],
      types: [],
      declaration: true,
      outDir: "out",
    };
    project.write({
      "typed/esm.mts": source,
      "typed/commonjs.cts": source,
      "typed/tsconfig.json": JSON.stringify({ compilerOptions }),
    });
    const { stdout, status } = project.node("node_modules/typescript/bin/tsc", "-p", "typed");
    expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
    expect(project.read("typed/out/esm.d.mts")).toContain(`import("${name}").AsyncResult<number>`);
  });
});

test("the four builds accept each other's values", () => {
  const source = `
    import { createRequire } from "node:module";
    const names = ["catchwise", "catchwise-runtime"];
    const builds = [...(await Promise.all(names.map((name) => import(name)))), ...names.map(createRequire(import.meta.url))];
    const raise = (value) => () => { throw value; };
    const seen = builds.flatMap((a) => builds.map((b) => {
      const error = Object.assign(new Error(), { code: "X" });
      class Special extends a.IllegalStateError {}
      const illegal = b.runCatching(b.fail).error;
      return [
        a.multiCatch(raise(error), b.on(a.where(b.withCode("X"), { code: "X" }), () => "clause")),
        b.failure(error).onException(a.exactly(Error), () => "matcher").getOrThrow(),
        a.runCatching(() => b.withResource({ close: raise("suppressed") }, raise(error))).getOrElse(a.suppressedErrors)[0],
        [illegal, new Special(), error].map((each) => each instanceof a.IllegalStateError && each instanceof b.IllegalStateError),
        illegal instanceof a.IllegalArgumentError || illegal instanceof Special,
      ].join(" ");
    }));
    console.log(new Set(builds.map(({ on }) => on)).size, ...new Set(seen));`;
  expect(run("all.mjs", source)).toBe("4 clause matcher suppressed true,true,false false");
});

test("the types of the two packages accept each other", () => {
  project.write({
    "mixed.mts": `
      import * as a from "catchwise";
      import * as b from "catchwise-runtime";
      const result: a.Result<number> = b.success(1).onException(a.where(b.exactly(RangeError), { name: "X" }), a.rethrow);
      const text: string = a.multiCatch(() => "", b.on(a.withCode("X"), (error) => error.code));`,
  });
  const flags = "--noEmit --strict --module nodenext mixed.mts".split(" ");
  expect(project.node("node_modules/typescript/bin/tsc", ...flags)).toMatchObject({
    stdout: "",
    status: 0,
  });
});

test("the declarations hide Symbol.hasInstance, which would make the classes unknown to the rules", () => {
  const declarations = ["catchwise", "catchwise-runtime"].flatMap((name) =>
    filesOf(name)
      .filter((file) => /\.d\.c?ts$/.test(file))
      .map((file) => project.read(`node_modules/${name}/${file}`)),
  );
  expect(declarations.join()).toContain("class IllegalStateError");
  expect(declarations.join()).not.toMatch(/static .*hasInstance/);
});

import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { installedProject, type Project } from "./install.ts";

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
const IMPORTS = `import * as library from "catchwise"; import * as testing from "catchwise/testing";`;

let project: Project;
beforeAll(() => {
  project = installedProject({}, ["typescript"]);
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

test("works from an ES module", () => {
  expect(run("tour.mjs", `${IMPORTS} ${TOUR} seen.then(console.log);`)).toBe(SEEN);
});

test("works from CommonJS", () => {
  const imports = `const library = require("catchwise"), testing = require("catchwise/testing");`;
  expect(run("tour.cjs", `${imports} ${TOUR} seen.then(console.log);`)).toBe(SEEN);
});

test("the two builds accept each other's values", () => {
  const source = `
    import { createRequire } from "node:module";
    import * as esm from "catchwise";
    const cjs = createRequire(import.meta.url)("catchwise");
    const error = Object.assign(new Error(), { code: "X" });
    const raise = (value) => () => { throw value; };
    console.log(
      esm.on === cjs.on,
      esm.multiCatch(raise(error), cjs.on(cjs.withCode("X"), () => "clause")),
      cjs.failure(error).onException(esm.exactly(Error), () => "matcher").getOrThrow(),
      esm.runCatching(() => cjs.withResource({ close: raise("suppressed") }, raise(error))).getOrElse(esm.suppressedErrors)[0],
    );`;
  expect(run("both.mjs", source)).toBe("false clause matcher suppressed");
});

test("a browser bundle runs with no Node globals, and adds none of its own", async () => {
  const page = {};
  runInNewContext(await browserBundle(`${IMPORTS} ${TOUR} globalThis.seen = seen;`), page);
  expect(await page.seen).toBe(SEEN);
  expect(Reflect.ownKeys(page)).toEqual(["seen"]);
});

test("importing has no side effect, even to a bundler that ignores `sideEffects`", async () => {
  const contents = `import "catchwise"; import "catchwise/testing";`;
  expect(await browserBundle(contents, { format: "esm", ignoreAnnotations: true })).toBe("");
});

test("the declarations need only es2022, and a user's own declarations can name our types", () => {
  const source = `
    import { exactly, on, otherwise, runCatching, runCatchingAsync, where, withResource } from "catchwise";
    import { assertFailsWith } from "catchwise/testing";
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
  expect(project.read("typed/out/esm.d.mts")).toContain('import("catchwise").AsyncResult<number>');
});

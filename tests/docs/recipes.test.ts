import { readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../cli/workspace.ts";
import { REPOSITORY } from "../../scripts/package/install.ts";

const PAGE = readFileSync(path.join(REPOSITORY, "docs/ci-and-editors.md"), "utf8");
const ESLINT = "node_modules/eslint/bin/eslint.js";

const SWALLOW = "try { load(); } catch {}\n";
const SHADOWED = `try { load(); } catch (error) {
  if (error instanceof Error) retry();
  else if (error instanceof TypeError) stop();
  else throw error;
}\n`;
const BODY = `{ log.error("request failed", { error, attempt }); metrics.count("failures", 1); throw error; }`;
const REPEATED = `try { load(); } catch (error) ${BODY}\n`.repeat(3);

/** Each code block of a page, with the heading above it. */
function blocksOf(page) {
  return Array.from(page.matchAll(/^```\w+\n(.*?)^```/gms), ({ 1: code, index }) => ({
    heading: page
      .slice(0, index)
      .match(/(?<=^#+ ).*/gm)
      .at(-1),
    code,
  }));
}

function samplesUnder(heading) {
  return blocksOf(PAGE).flatMap((block) => (block.heading === heading ? [block.code] : []));
}

const isConfig = ({ code }) => /export default|module\.exports|catchwise\/eslint/.test(code);
const CONFIGS = blocksOf(PAGE).filter(isConfig);

const JSX = `const view = <p />;\n${SHADOWED}`;
const TYPED = `const count: number = <number>size;\n${SHADOWED}`;

/** Each file has syntax that needs the right parser, and one fault on its fourth line. */
const JAVASCRIPT = {
  "a.js": JSX,
  "b.jsx": JSX,
  "c.mjs": `import "node:fs";\n${SHADOWED}`,
  "d.cjs": `require("node:fs");\n${SHADOWED}`,
};
const TYPESCRIPT = {
  ...JAVASCRIPT,
  "e.ts": TYPED,
  "f.tsx": `const view: unknown = <p />;\n${SHADOWED}`,
  "g.mts": TYPED.replace("<number>", ""),
  "h.cts": TYPED.replace("<number>", ""),
};

const GLOBALS = {
  "tsconfig.json": '{ "compilerOptions": { "jsx": "preserve", "lib": ["es5"] } }',
  "globals.d.ts": "declare class Parent extends Error {}\ndeclare class Child extends Parent {}",
};

function components(extension, markup, attributes = "") {
  return {
    [`i.${extension}`]: `<script${attributes}>\n${SHADOWED}</script>\n${markup}\n`,
    [`j.${extension}`]: `<script${attributes} lang="ts">${TYPED.replace("<number>", "")}</script>\n${markup}\n`,
  };
}

/** The files that the text around each config says it lints. */
const CLAIMS = {
  ESLint: JAVASCRIPT,
  TypeScript: TYPESCRIPT,
  "Typed linting": {
    ...TYPESCRIPT,
    // Only the type checker finds these global classes.
    "k.ts": `\n${SHADOWED.replace("TypeError", "Child").replace("Error", "Parent")}`,
  },
  Vue: {
    ...TYPESCRIPT,
    ...components("vue", '<template><p @click="go()">{{ a }}</p></template>', " setup"),
  },
  Svelte: {
    ...TYPESCRIPT,
    ...components("svelte", "{#if a}<p onclick={() => go()}>{a}</p>{/if}"),
  },
  "A large repository": TYPESCRIPT,
  Settings: TYPESCRIPT,
};

/** The packages that a section tells its reader to install. Some sections build on "TypeScript". */
function toolsFor(heading) {
  const [, names] = /^npm install --save-dev (.*)/m.exec(samplesUnder(heading).join("")) ?? [];
  return names?.split(" ") ?? toolsFor("TypeScript");
}

function projectWith(heading, files) {
  const { code } = CONFIGS.find((config) => config.heading === heading)!;
  return workspace({ "eslint.config.mjs": code, ...files }, toolsFor(heading));
}

/** A parse error has no rule, and is listed by its message. */
function reportsOf(project) {
  const { stdout, stderr } = project.node(ESLINT, ".", "-f", "json");
  expect(stderr).toBe("");
  return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
    messages.map(
      ({ ruleId, message, line }) => `${path.basename(filePath)}:${line} ${ruleId ?? message}`,
    ),
  );
}

test("every ESLint config on the page is tested", () => {
  expect(CONFIGS.map(({ heading }) => heading)).toEqual(Object.keys(CLAIMS));
});

test.each(Object.entries(CLAIMS))(
  "the config under %s finds a fault in each kind of file",
  (heading, files) => {
    const project = projectWith(heading, {
      ...files,
      "dist/built.js": SHADOWED,
      ...GLOBALS,
    });
    expect(reportsOf(project)).toEqual(
      Object.keys(files).map((name) => `${name}:4 catchwise/no-shadowed-catch`),
    );
  },
);

test("the global classes are found only with typed linting", () => {
  const project = projectWith("TypeScript", {
    ...GLOBALS,
    "k.ts": CLAIMS["Typed linting"]["k.ts"],
  });
  expect(reportsOf(project)).toEqual([]);
});

test("the README and the example repeat the page's first config", () => {
  const read = (name) => readFileSync(path.join(REPOSITORY, name), "utf8");
  const [{ code: first }] = CONFIGS;
  expect(`// eslint.config.mjs\n${read("docs/example/eslint.config.js")}`).toBe(first);
  for (const { code } of blocksOf(read("README.md")).filter(isConfig)) expect(code).toBe(first);
});

test("the example's settings take effect", () => {
  const files = {
    "src/errors.ts": 'export * from "catchwise";',
    "src/a.ts": 'import { runCatching } from "./errors.ts";\nrunCatching(() => save());',
    "src/b.test.ts":
      'test("b", () => { try { verifyUser(user); } catch (error) { audit(error); } });',
  };
  const project = projectWith("Settings", files);
  expect(reportsOf(project)).toEqual([
    "a.ts:2 catchwise/no-ignored-result",
    "b.test.ts:1 catchwise/no-swallowed-assertion",
  ]);
});

test("a large repository passes with its old reports, and fails on a new one", () => {
  const [, script] = samplesUnder("A large repository");
  const project = projectWith("A large repository", { "a.ts": SWALLOW + TYPED, "b.js": REPEATED });
  const [record, check, prune] = Array.from(
    script.matchAll(/^npx eslint (.*?) +#/gm),
    ([, words]) =>
      () =>
        project.node(ESLINT, ...words.split(" "), "--max-warnings=0").status,
  );
  expect([check(), record(), check()]).toEqual([1, 0, 0]);
  project.write({ "a.ts": TYPED });
  expect([check(), prune()]).toEqual([0, 0]);
  project.write({ "a.ts": SWALLOW + TYPED });
  expect(check()).toBe(1);
});

test("the config for oxlint works as pasted", () => {
  const project = workspace(
    {
      ".oxlintrc.json": samplesUnder("oxlint")[0],
      "src/a.ts": `${SHADOWED}try { load(); } catch { throw new Error("No data"); }`,
    },
    ["oxlint"],
  );
  const { stdout } = project.node("node_modules/oxlint/bin/oxlint", "src", "-f", "json");
  expect(JSON.parse(stdout).diagnostics.map(({ code, severity }) => `${code} ${severity}`)).toEqual(
    expect.arrayContaining([
      "catchwise(no-shadowed-catch) error",
      "catchwise(no-lost-cause) warning",
    ]),
  );
});

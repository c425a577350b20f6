import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SKIP_REASONS } from "../../src/rewrite/skips.ts";
import { workspace } from "../cli/workspace.ts";

/** The samples of a page. The comment on a sample's first line says what `migrate` does with it. */
function samplesOf(page: string) {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");
  return Array.from(
    text.matchAll(/^```(js|ts)\n(?:\/\/ ([^\n]*)\n)?(.*?)^```/gms),
    ([, extension, label = "", code = ""]) => ({ file: `sample.${extension}`, label, code }),
  );
}

const SAMPLES = [...samplesOf("migration.md"), ...samplesOf("skip-reasons.md")];

const PAIRS = SAMPLES.flatMap((before, index) => {
  const after = SAMPLES[index + 1];
  return before.label === "Before" && after ? { ...after, before: before.code } : [];
});

const OUTCOMES = SAMPLES.filter(({ label }) => !/^(?:Before$|After )/.test(label));

/** These samples show why a `try` block cannot move, and may still become a table. */
const OBSTACLES = ["pause", "unawaited-value", "error-type"];

/** The import of the reader's error classes, which the samples leave out. */
function classesIn(code: string) {
  const names = [...new Set(code.match(/\b[A-Z]\w+Error\b/g))];
  return {
    imports: `import { ${names.join(", ")} } from "./errors.js";\n`,
    module: names.map((name) => `export class ${name} extends Error {}\n`).join(""),
  };
}

function projectWith(file: string, code: string) {
  const { imports, module } = classesIn(code);
  return workspace({
    "package.json": JSON.stringify({ type: "module", dependencies: { "catchwise-runtime": "*" } }),
    "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true } }),
    "errors.js": module,
    [file]: `${imports}\n${code}`,
  });
}

test("the pages have a pair for each form, and every other sample names its outcome", () => {
  const outcomes: string[] = [...SKIP_REASONS, "Rewritten"];
  expect(PAIRS).toHaveLength(3);
  expect(OUTCOMES.length).toBeGreaterThan(10);
  expect(OUTCOMES.filter(({ label }) => !outcomes.includes(label.split(":")[0] ?? ""))).toEqual([]);
});

test.each(PAIRS)("pair %#: $label", ({ file, label, before, code }) => {
  const flags = label.match(/--[^`]*/)?.[0].split(" ") ?? [];
  const project = projectWith(file, before);
  project.write({ "change.patch": project.migrate("--dry", ...flags).stdout });
  project.git("init");
  project.git("apply", "change.patch");
  expect(project.read(file).replace(classesIn(before).imports, "")).toBe(code);
});

test.each(OUTCOMES)("$label", ({ file, label, code }) => {
  const [outcome = ""] = label.split(":");
  const isWhole = code.startsWith("export ");
  const keyword = code.includes("await ") ? "async function" : "function";
  const project = projectWith(
    file,
    isWhole ? code : `export ${keyword} sample(id, job) {\n${code}}\n`,
  );
  const sitesWith = (...flags: string[]) => project.report("--dry", file, ...flags).files[0].sites;
  if (OBSTACLES.includes(outcome)) {
    expect(sitesWith("--to=multi-catch", "--all")).toMatchObject([
      { form: "match-error", obstacle: { reason: outcome } },
    ]);
  } else {
    expect(sitesWith()).toMatchObject([
      outcome === "Rewritten" ? { kind: "rewritten" } : { kind: "skipped", reason: outcome },
    ]);
  }
});

import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { defineConfig, type Rolldown, type UserConfig } from "tsdown";

function noticeOf(folder: string): string {
  const read = (name: string): string => readFileSync(path.join(folder, name), "utf8").trim();
  const { name, version } = JSON.parse(read("package.json")) as Record<string, string>;
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${folder} is bundled but has no licence file.`);
  return `## ${name} ${version}\n\n${read(licence)}\n`;
}

const licenceNotices: Rolldown.Plugin = {
  name: "licence-notices",
  generateBundle(_options, bundle) {
    const folders = Object.values(bundle)
      .flatMap((file) => (file.type === "chunk" ? file.moduleIds : []))
      .flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id) ?? []);
    const notices = [...new Set(folders)].sort().map(noticeOf);
    const source = ["# Licences of bundled code\n", ...notices].join("\n");
    this.emitFile({ type: "asset", fileName: "THIRD-PARTY-NOTICES.md", source });
  },
};

/** The CommonJS pass of a declaration build writes code too, over that of the other builds. */
const declarationsOnly: Rolldown.Plugin = {
  name: "declarations-only",
  generateBundle(_options, bundle) {
    for (const name of Object.keys(bundle)) {
      if (name.endsWith(".cjs")) Reflect.deleteProperty(bundle, name);
    }
  },
};

const shared = {
  target: "node20.19",
  fixedExtension: false,
  hash: false,
  dts: false,
  deps: { onlyBundle: false },
  checks: { legacyCjs: false, pluginTimings: false },
  // Editors read documentation from the declarations, which keep it.
  outputOptions: { comments: { jsdoc: false } },
} satisfies UserConfig;

const plugin = { eslint: "rules/index.ts" };
const transforms = { "multi-catch": "codemods/multi-catch.ts", result: "codemods/result.ts" };
const library = { index: "src/runtime/index.ts", testing: "src/runtime/testing.ts" };
const workers = Object.fromEntries(
  ["check", "throws", "migrate"]
    .map((command) => [`${command}-worker`, `cli/${command}/worker.ts`] as const)
    .filter(([, source]) => existsSync(source)),
);

export default defineConfig([
  { ...shared, entry: library, format: ["esm", "cjs"], platform: "neutral", target: "es2022" },
  {
    ...shared,
    entry: {
      ...plugin,
      ...workers,
      cli: "cli/main.ts",
      "transform-file": "codemods/transform-file.ts",
    },
    plugins: [licenceNotices],
  },
  { ...shared, entry: plugin, format: "cjs" },
  // One build each, so that each transform is a single small file for jscodeshift's Babel to read.
  ...Object.entries(transforms).map(([name, source]): UserConfig => ({
    ...shared,
    entry: { [name]: source },
    format: "cjs",
    outDir: "codemods",
    clean: false,
    deps: { neverBundle: [/transform-file\.ts$/] },
    outputOptions: { paths: () => "../dist/transform-file.js" },
  })),
  {
    ...shared,
    entry: { ...library, ...plugin, ...transforms },
    format: ["esm", "cjs"],
    outputOptions: {},
    dts: { emitDtsOnly: true },
    deps: { skipNodeModulesBundle: true },
    plugins: [declarationsOnly],
  },
]);

// Packs `catchwise-runtime`, the library alone, into the project's root.

import { execSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { build } from "tsdown";
import main from "../../package.json" with { type: "json" };

const ROOT = path.resolve(import.meta.dirname, "../..");

const manifest = {
  name: `${main.name}-runtime`,
  version: main.version,
  description: "Kotlin-inspired error handling for JavaScript and TypeScript, with no dependencies",
  keywords: ["error-handling", "multi-catch", "result", "kotlin"],
  license: main.license,
  type: main.type,
  sideEffects: main.sideEffects,
  main: main.main,
  module: main.module,
  types: main.types,
  exports: {
    ".": main.exports["."],
    "./testing": main.exports["./testing"],
    "./package.json": "./package.json",
  },
  typesVersions: { "*": { testing: main.typesVersions["*"].testing } },
  files: ["dist", "docs"],
};

/** Each file's name in the package, and in the project. */
const PAGES = {
  "README.md": "packaging/runtime/README.md",
  LICENSE: "LICENSE",
  "docs/library.md": "docs/library.md",
  "docs/kotlin.md": "docs/kotlin.md",
};

async function assemble(stage: string): Promise<void> {
  await build({
    config: false,
    cwd: ROOT,
    entry: { index: "src/runtime/index.ts", testing: "src/runtime/testing.ts" },
    outDir: path.join(stage, "dist"),
    format: ["esm", "cjs"],
    platform: "neutral",
    target: "es2022",
    fixedExtension: false,
    hash: false,
    dts: true,
    checks: { legacyCjs: false, pluginTimings: false },
    logLevel: "warn",
  });
  for (const [name, source] of Object.entries(PAGES)) {
    fs.cpSync(path.join(ROOT, source), path.join(stage, name));
  }
  fs.writeFileSync(path.join(stage, "package.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}

const stage = fs.mkdtempSync(path.join(os.tmpdir(), "catchwise-runtime-"));
try {
  await assemble(stage);
  // Through a shell, since on Windows npm is a script.
  execSync("npm pack --loglevel=warn", { cwd: stage, stdio: ["ignore", "ignore", "inherit"] });
  const tarball = `${manifest.name}-${manifest.version}.tgz`;
  fs.copyFileSync(path.join(stage, tarball), path.join(ROOT, tarball));
  process.stdout.write(`${tarball}\n`);
} finally {
  fs.rmSync(stage, { recursive: true, force: true });
}

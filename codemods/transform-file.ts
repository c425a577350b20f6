import path from "node:path";
import { importParser } from "../src/analysis/parse.ts";
import type { Target } from "../src/rewrite/plan.ts";
import { migrateSource } from "./migrate-source.ts";
import { rewriteOptionsOf } from "./rewrite-options.ts";
import type { Api, FileInfo, Options } from "./transform.ts";

/** jscodeshift prints an error's stack, which would only bury the cause. */
function refusal(cause: string): Error {
  return Object.assign(new Error(cause), { stack: "" });
}

/** jscodeshift walks into `node_modules`, which holds nothing of the user's. */
function isInstalled(file: string): boolean {
  return path.relative("", file).split(path.sep).includes("node_modules");
}

/** Does for one file of a jscodeshift run what the CLI does for it. */
export async function transformFile(
  to: Target,
  { path: file, source }: FileInfo,
  api: Api,
  flags: Options,
): Promise<string> {
  const options = rewriteOptionsOf(
    to,
    flags["min-classes"] ?? flags["minClasses"],
    flags["import-from"] ?? flags["importFrom"],
  );
  if (isInstalled(file) || /\.d\.[cm]?ts$/.test(file)) return source;
  if (source.startsWith("\uFFFD\uFFFD") || /^[^]?\0/.test(source)) {
    throw refusal("is not UTF-8, which is all that jscodeshift reads. Use `catchwise migrate`.");
  }
  await importParser();
  const migration = migrateSource(path.resolve(file), source, options);
  if (migration.kind === "failed") throw refusal(migration.cause);
  if (migration.text !== source && source.includes("\uFFFD")) {
    throw refusal(
      "holds U+FFFD, so it may not be UTF-8 and jscodeshift would corrupt it. Use `catchwise migrate`.",
    );
  }
  for (const site of migration.sites) {
    if (site.kind === "rewritten") {
      api.stats?.(`rewritten: ${site.form}`);
    } else if (site.kind === "below-minimum") {
      api.stats?.("below --min-classes");
    } else {
      api.stats?.(`skipped: ${site.reason}`);
      api.report?.(`line ${site.line}: skipped (${site.reason}): ${site.message}`);
    }
  }
  return migration.text;
}

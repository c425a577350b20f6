import path from "node:path";
import type { RewriteOptions, Target } from "../src/rewrite/plan.ts";
import { importParser } from "../src/syntax/oxc.ts";
import type { Api, FileInfo, Options } from "./jscodeshift-types.ts";
import { migrateSource } from "./migrate-source.ts";
import { rewriteOptionsOf, UserError } from "./rewrite-options.ts";
import { isDeclaration, isInstalled } from "./source-paths.ts";
import { unknownOptionIn } from "./unknown-options.ts";

const NOT_UTF8 =
  "contains U+FFFD, so its encoding may be Latin-1 or UTF-16, which jscodeshift would corrupt. Save it as UTF-8. If it is already UTF-8, use `catchwise migrate`";

/** jscodeshift prints an error's stack, which would only bury the cause. */
function withoutStack(error: Error): Error {
  return Object.assign(error, { stack: "" });
}

function refusal(cause: string): Error {
  return withoutStack(new Error(cause));
}

function optionsOf(to: Target, flags: Options): RewriteOptions {
  const problem = unknownOptionIn(to, flags);
  if (problem) throw refusal(problem);
  try {
    return rewriteOptionsOf(
      to,
      flags["min-classes"] ?? flags["minClasses"],
      flags["import-from"] ?? flags["importFrom"],
      flags["all"],
    );
  } catch (error) {
    throw error instanceof UserError ? withoutStack(error) : error;
  }
}

/** Does for one file of a jscodeshift run what the CLI does for it. */
export async function transformFile(
  to: Target,
  { path: file, source }: FileInfo,
  api: Api,
  flags: Options,
): Promise<string> {
  const options = optionsOf(to, flags);
  // jscodeshift walks into node_modules, which holds nothing of the user's.
  if (isInstalled(file) || isDeclaration(file)) return source;
  await importParser();
  const migration = migrateSource(path.resolve(file), source, options);
  const isLeftAlone = migration.kind === "migrated" && migration.text === source;
  if (!isLeftAlone && source.includes("\uFFFD")) throw refusal(NOT_UTF8);
  if (migration.kind === "failed") throw refusal(migration.cause);
  for (const site of migration.sites) {
    if (site.kind === "rewritten") {
      api.stats?.(`rewritten: ${site.form}`);
      const { reason, message } = site.obstacle ?? {};
      if (message) api.report?.(`line ${site.line}: written as matchError (${reason}): ${message}`);
    } else if (site.kind === "below-minimum") {
      api.stats?.("below --min-classes");
    } else {
      api.stats?.(`skipped: ${site.reason}`);
      api.report?.(`line ${site.line}: skipped (${site.reason}): ${site.message}`);
    }
  }
  return migration.text;
}

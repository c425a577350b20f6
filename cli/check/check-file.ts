import { sourceFileOf } from "../../rules/create-rule.ts";
import { mayMeetResults } from "../../rules/no-ignored-result/library-users.ts";
import { settingsOf } from "../../rules/settings.ts";
import { mayHandleErrors } from "../../src/analysis/handlers/handlers.ts";
import { assumeStillDisk } from "../../src/project/file-cache.ts";
import { scriptsOf, type ComponentScript } from "../../src/syntax/component-scripts.ts";
import { MissingBinaryError, shareMemoryWithParser } from "../../src/syntax/oxc.ts";
import { findSyntaxFault, parseWith, type Failed } from "../../src/syntax/parse.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { isComponent, type FoundFile } from "../find-files.ts";
import { readSource, type Source } from "../read-source.ts";
import type { Job } from "../worker-pool.ts";
import { activeRules } from "./active-rules.ts";
import type { Configuration } from "./arguments.ts";
import { excerptOf } from "./excerpt.ts";
import { membersIn, type Member } from "./duplicates/family-members.ts";
import type { Report } from "./outcome.ts";
import { contextFor, runRule, type Context } from "./rule-host.ts";

interface Checked {
  readonly kind: "checked";
  readonly reports: readonly Report[];
  readonly members: readonly Member[];
}

export type FileResult = Checked | Failed | Extract<Source, { kind: "passed-over" }>;

const CLEAN: Checked = { kind: "checked", reports: [], members: [] };

/** `whole` is the file as it is on disk, of which a component's script is a part. */
function checkScript(
  whole: SourceFile,
  script: ComponentScript | undefined,
  { name, settings }: Configuration,
): Checked | Failed {
  if (script && !/^[jt]sx?$/.test(script.language)) {
    return { kind: "failed", cause: `has a script in "${script.language}", which cannot be read` };
  }
  const path = script ? `${whole.path}.${script.language}` : whole.path;
  const { text, mayReturn } = script ?? { text: whole.text, mayReturn: false };
  // No rule looks further at such a file, so it needs no tree.
  const isOfInterest = mayHandleErrors(whole) || mayMeetResults(whole);
  if (!isOfInterest && !findSyntaxFault(path, text)) return CLEAN;
  const parsed = parseWith(path, text, { mayReturn });
  if (parsed.kind === "failed") return parsed;

  const context: Context = contextFor(whole.path, parsed.file, { catchwise: settings });
  const file = sourceFileOf(context);
  const rules = activeRules(name, file);
  const reports = rules
    .flatMap((rule) => runRule(rule, context, file))
    .map((finding) => ({ ...finding, excerpt: excerptOf(whole, finding) }));
  // A copy, since a piece of a string keeps all of the file's text alive.
  return structuredClone({ kind: "checked", reports, members: membersIn(context, rules, whole) });
}

function checkText(path: string, text: string, configuration: Configuration): Checked | Failed {
  const settings = settingsOf(configuration.settings, process.cwd());
  const whole = { ...settings, path, text, facts: new Map() } as SourceFile;
  if (!isComponent(path)) return checkScript(whole, undefined, configuration);
  const results = scriptsOf(path, text).map((script) => checkScript(whole, script, configuration));
  const checked = results.filter((result) => result.kind === "checked");
  return (
    results.find((result) => result.kind === "failed") ?? {
      kind: "checked",
      reports: checked.flatMap(({ reports }) => reports),
      members: checked.flatMap(({ members }) => members),
    }
  );
}

function checkFile(found: FoundFile, configuration: Configuration): FileResult {
  const source = readSource(found);
  if (source.kind === "of-no-interest") return CLEAN;
  if (source.kind !== "read") return source;
  try {
    const result = checkText(found.path, source.text.replace(/^\uFEFF/, ""), configuration);
    return result.kind === "failed" && source.fault
      ? { ...result, cause: `${result.cause}. It ${source.fault}` }
      : result;
  } catch (error) {
    if (error instanceof MissingBinaryError) throw error;
    return { kind: "failed", cause: `could not be analysed: ${String(error)}` };
  }
}

export const CHECKING: Job<Configuration, FoundFile, FileResult> = {
  command: "check",
  itemsPerThread: 500,
  start(configuration) {
    shareMemoryWithParser();
    assumeStillDisk();
    return (found) => checkFile(found, configuration);
  },
};

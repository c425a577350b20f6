import { sourceFileOf } from "../../rules/create-rule.ts";
import { mayLoseDetails } from "../../rules/no-lost-details/error-receivers.ts";
import { mayMissAwait } from "../../rules/no-missing-await/index.ts";
import { settingsOf } from "../../rules/settings.ts";
import { mayHandleErrors } from "../../src/analysis/handlers/handlers.ts";
import { assumeStillDisk } from "../../src/project/disk-memo.ts";
import { keptTreeOf } from "../../src/project/file-cache.ts";
import { shareMemoryWithParser } from "../../src/syntax/oxc.ts";
import { findSyntaxFailure, parseWith, type Failed, type Parsed } from "../../src/syntax/parse.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { analyseFile, type Analysed, type Script } from "../analyse-file.ts";
import type { FoundFile } from "../find-files.ts";
import { mentions } from "../read-source.ts";
import type { Job } from "../worker-pool.ts";
import { activeRules } from "./active-rules.ts";
import type { Configuration } from "./configuration.ts";
import { membersIn, type Member } from "./duplicates/family-members.ts";
import { excerptOf } from "./excerpt.ts";
import { digestOf } from "./fixing/file-text.ts";
import type { Report } from "./outcome.ts";
import { previewOf } from "./preview.ts";
import { reachOf } from "./since/reach.ts";
import { contextFor, runRule, type Context } from "./rule-host.ts";

interface Checked {
  readonly reports: readonly Report[];
  readonly members: readonly Member[];
}

export interface Options {
  readonly configuration: Configuration;
  /** Whether reports need their `reach`. */
  readonly tracesReach: boolean;
  /** Whether reports need their `preview`. */
  readonly showsEdits: boolean;
}

function checkScript(
  script: Script,
  { configuration, tracesReach, showsEdits }: Options,
): Checked[] | Failed {
  const { settings } = configuration;
  const { path, text, mayReturn } = script;
  const whole = {
    path: script.whole.path,
    text: script.whole.text,
    importFrom: settingsOf(settings, process.cwd()).importFrom,
    facts: new Map(),
  } as SourceFile;
  // No rule looks further at such a file, so it needs no tree.
  const isOfInterest = mayLoseDetails(whole) || mayMissAwait(whole);
  if (!isOfInterest && !findSyntaxFailure(path, text)) return [];
  const kept = keptTreeOf(path, text);
  const parsed: Parsed = kept
    ? { kind: "parsed", file: kept }
    : parseWith(path, text, { mayReturn });
  if (parsed.kind === "failed") return parsed;

  const context: Context = contextFor(whole.path, parsed.file, { catchwise: settings });
  const file = sourceFileOf(context);
  const rules = activeRules(configuration, whole.path, file);
  const reports = rules
    .flatMap((rule) => runRule(rule, context, file))
    .map((finding) => ({
      ...finding,
      excerpt: excerptOf(whole, finding),
      digest: (finding.fix ?? finding.suggestion) && digestOf(whole),
      preview: showsEdits ? previewOf(whole, finding.fix ?? finding.suggestion?.edits) : undefined,
      reach: tracesReach ? reachOf(file, finding) : undefined,
    }));
  const members = mayHandleErrors(file) ? membersIn(context, rules, whole) : [];
  return reports.length + members.length > 0 ? [{ reports, members }] : [];
}

export const CHECKING: Job<Options, FoundFile, Analysed<Checked>> = {
  command: "check",
  itemsPerThread: 500,
  isHeavy: ({ path }) => mentions(path, "catch"),
  start(options) {
    shareMemoryWithParser();
    assumeStillDisk();
    return (found) => analyseFile(found, (script) => checkScript(script, options));
  },
};

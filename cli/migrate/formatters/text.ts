import { randomUUID } from "node:crypto";
import type { Form } from "../../../src/rewrite/plan.ts";
import { failureMessages } from "../../failure-messages.ts";
import { displayPath } from "../../paths.ts";
import {
  colorsFor,
  counted,
  printable,
  printableLines,
  safeForLog,
  type Colors,
} from "../../terminal.ts";
import type { MigrateCommand } from "../arguments.ts";
import { diffOf } from "./diff.ts";
import {
  isChange,
  summaryOf,
  typeErrorsIn,
  type Run,
  type Summary,
  type TypeReport,
} from "../outcome.ts";

const FORM_NAMES: Record<Form, string> = {
  "multi-catch": "multiCatch",
  result: "runCatching",
  "match-error": "matchError",
};

function colored(diff: string, { bold, cyan, green, red }: Colors): string {
  const byMark: Record<string, typeof bold> = { "+": green, "-": red, "@": cyan };
  return diff
    .split(/\r?\n/)
    .map((line, index) => (index < 2 ? bold : (byMark[line.charAt(0)] ?? String))(printable(line)))
    .join("\n");
}

/**
 * A diff that goes to a file or a pipe keeps its bytes. In GitHub Actions the pipe may be the log,
 * so commands are switched off around it, by two lines that `git apply` passes over.
 */
function exact(diff: string): string {
  if (safeForLog(diff) === diff) return diff;
  const token = randomUUID();
  return `::stop-commands::${token}\n${diff}::${token}::\n`;
}

function diffText(diff: string, colors: Colors): string {
  return process.stdout.isTTY || colors.isColorSupported ? colored(diff, colors) : exact(diff);
}

function skipLines({ files }: Run, { skipped }: Summary, { bold }: Colors): string[] {
  const skips = files.flatMap(({ path, sites }) =>
    sites.flatMap((site) => (site.kind === "skipped" ? { path, ...site } : [])),
  );
  return Object.entries(skipped).flatMap(([reason, count]) => [
    bold(`Skipped, ${reason} (${count}):`),
    ...skips
      .filter((skip) => skip.reason === reason)
      .map(({ path, line, column, message }) =>
        printable(`  ${displayPath(path)}:${line}:${column}  ${message}`),
      ),
    "",
  ]);
}

/** The sites that became a table in place of the form that was named. */
function obstacleLines({ files }: Run): string[] {
  return files.flatMap(({ path, sites }) =>
    sites.flatMap((site) =>
      site.kind === "rewritten" && site.obstacle
        ? printable(`  ${displayPath(path)}:${site.line}:${site.column}  ${site.obstacle.message}`)
        : [],
    ),
  );
}

function total(counts: Record<string, number>): number {
  return Object.values(counts).reduce((sum, count) => sum + count, 0);
}

function typesLine({ checkedFiles }: TypeReport, { changedFiles }: Summary): string {
  if (checkedFiles === 0) return "Types were not checked.";
  const share = checkedFiles < changedFiles ? `${checkedFiles} of ` : "";
  return `tsc checked ${share}${counted(changedFiles, "rewritten file")} and found no new error.`;
}

function passedOverLines({ components, minified, generated }: Run["passedOver"]): string[] {
  const kinds = [
    components > 0 && `${counted(components, "component file")} (Vue, Svelte or Astro)`,
    minified > 0 && counted(minified, "minified file"),
    generated > 0 && counted(generated, "generated file"),
  ].filter((kind) => kind !== false);
  return kinds.length > 0 ? [`Passed over ${kinds.join(", ")}.`] : [];
}

function summaryLines(
  run: Run,
  summary: Summary,
  { mode, rewrite: { to } }: MigrateCommand,
): string[] {
  const { types, passedOver } = run;
  const hindered = obstacleLines(run).length;
  const { files, changedFiles, failedFiles, rewritten, skipped, belowMinimum } = summary;
  const forms = (Object.keys(FORM_NAMES) as Form[])
    .filter((form) => rewritten[form] > 0)
    .map((form) => `${rewritten[form]} to ${FORM_NAMES[form]}`);
  const gainless = skipped["no-gain"] ?? 0;
  const verb = mode === "write" ? "Rewrote" : "Would rewrite";
  return [
    changedFiles > 0
      ? `${verb} ${counted(total(rewritten), "site")} in ${changedFiles} of ${counted(files, "file")}: ${forms.join(", ")}.`
      : `${verb} nothing in ${counted(files, "file")}.`,
    to !== undefined &&
      hindered > 0 &&
      `${counted(hindered, "site")} could not be written as ${FORM_NAMES[to]}, for the reasons above.`,
    total(skipped) > 0 && `Skipped ${counted(total(skipped), "site")}, listed above.`,
    gainless > 0 && `Using --all would add ${counted(gainless, "more site")}.`,
    belowMinimum > 0 && `Using --min-classes 1 would add ${counted(belowMinimum, "more site")}.`,
    types !== undefined && changedFiles > 0 && typesLine(types, summary),
    ...passedOverLines(passedOver),
    failedFiles > 0 && `${counted(failedFiles, "file")} failed.`,
  ].filter((line) => line !== false);
}

/** For standard output: the diff or the files written, the skips and the totals. */
export function textReport(run: Run, command: MigrateCommand): string {
  if (run.refusal) return "";
  const colors = colorsFor(process.stdout);
  const summary = summaryOf(run);
  const changes = run.files
    .filter(isChange)
    .map((change) =>
      command.mode === "write"
        ? `${colors.green("rewrote")} ${printable(displayPath(change.path))}\n`
        : diffText(diffOf(change), colors),
    );
  const { to } = command.rewrite;
  const obstacles = obstacleLines(run);
  const heading = to && `As matchError, not ${FORM_NAMES[to]} (${obstacles.length}):`;
  const lines = [
    ...(heading && obstacles.length > 0 ? [colors.bold(heading), ...obstacles, ""] : []),
    ...skipLines(run, summary, colors),
    ...summaryLines(run, summary, command),
    "",
  ];
  return (changes.length > 0 ? `${changes.join("")}\n` : "") + lines.join("\n");
}

/** For standard error, in either format: what failed, and what the user has yet to do. */
export function problemReport(
  { files, warnings, refusal }: Run,
  { typecheck }: MigrateCommand,
): string {
  const partlyRestored = typecheck?.isRequired ? files.filter(isChange) : [];
  const { red, yellow } = colorsFor(process.stderr);
  const error = (text: string): string => `${red("error:")} ${text}`;
  const lines = [
    ...failureMessages(files.filter((file) => file.status === "failed")).map((message) =>
      error(printableLines(message)),
    ),
    ...partlyRestored.flatMap((file) =>
      typeErrorsIn(file).map(({ line, message }) =>
        error(
          `${printable(displayPath(file.path))}:${line} was restored. ${printableLines(message)}`,
        ),
      ),
    ),
    ...warnings.map((warning) => `${yellow("warning:")} ${printableLines(warning)}`),
    ...(refusal ? [error(printableLines(refusal))] : []),
  ];
  return lines.map((line) => `${line}\n`).join("");
}

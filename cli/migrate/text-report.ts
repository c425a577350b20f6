import type { Form } from "../../src/rewrite/plan.ts";
import { displayPath } from "../paths.ts";
import { colorsFor, counted, type Colors } from "../terminal.ts";
import type { MigrateCommand } from "./arguments.ts";
import { diffOf } from "./diff.ts";
import { isChange, summaryOf, type Run, type Summary } from "./outcome.ts";

const FORM_NAMES: Record<Form, string> = {
  "multi-catch": "multiCatch",
  result: "runCatching",
  "match-error": "matchError",
};

function colored(diff: string, { bold, cyan, green, red }: Colors): string {
  const byMark: Record<string, typeof bold> = { "+": green, "-": red, "@": cyan };
  return diff
    .split("\n")
    .map((line, index) => (index < 2 ? bold : (byMark[line.charAt(0)] ?? String))(line))
    .join("\n");
}

function skipLines({ files }: Run, { skipped }: Summary, { bold }: Colors): string[] {
  const skips = files.flatMap(({ path, sites }) =>
    sites.flatMap((site) => (site.kind === "skipped" ? { path, ...site } : [])),
  );
  return Object.entries(skipped).flatMap(([reason, count]) => [
    bold(`Skipped, ${reason} (${count}):`),
    ...skips
      .filter((skip) => skip.reason === reason)
      .map(
        ({ path, line, column, message }) => `  ${displayPath(path)}:${line}:${column}  ${message}`,
      ),
    "",
  ]);
}

function total(counts: Record<string, number>): number {
  return Object.values(counts).reduce((sum, count) => sum + count, 0);
}

function summaryLines(summary: Summary, { mode }: MigrateCommand): string[] {
  const { files, changedFiles, failedFiles, rewritten, skipped, belowMinimum } = summary;
  const forms = (Object.keys(FORM_NAMES) as Form[])
    .filter((form) => rewritten[form] > 0)
    .map((form) => `${rewritten[form]} to ${FORM_NAMES[form]}`);
  const verb = mode === "write" ? "Rewrote" : "Would rewrite";
  return [
    changedFiles > 0
      ? `${verb} ${counted(total(rewritten), "site")} in ${changedFiles} of ${counted(files, "file")}: ${forms.join(", ")}.`
      : `${verb} nothing in ${counted(files, "file")}.`,
    total(skipped) > 0 && `Skipped ${counted(total(skipped), "site")}, listed above.`,
    belowMinimum > 0 && `Using --min-classes 1 would take ${counted(belowMinimum, "more site")}.`,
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
        ? `${colors.green("rewrote")} ${displayPath(change.path)}\n`
        : colored(diffOf(change), colors),
    );
  const lines = [...skipLines(run, summary, colors), ...summaryLines(summary, command), ""];
  return (changes.length > 0 ? `${changes.join("")}\n` : "") + lines.join("\n");
}

/** For standard error, in either format: what failed, and what the user has yet to do. */
export function problemReport({ files, warnings, refusal }: Run): string {
  const { red, yellow } = colorsFor(process.stderr);
  const lines = [
    ...files.flatMap((file) =>
      file.status === "failed" ? `${red("error:")} ${displayPath(file.path)} ${file.cause}` : [],
    ),
    ...warnings.map((warning) => `${yellow("warning:")} ${warning}`),
    ...(refusal ? [`${red("error:")} ${refusal}`] : []),
  ];
  return lines.map((line) => `${line}\n`).join("");
}

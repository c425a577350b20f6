import picocolors from "picocolors";
import { escapeCommands, visible } from "../../terminal.ts";
import { errorsFirst, fullMessageOf, type Level, type Report, type Run } from "../outcome.ts";
import { checkoutPath } from "./checkout.ts";
import { summaryOf } from "./summary.ts";

/** Line breaks stay, since GitHub decodes them into the lines of one annotation. */
function encoded(text: string, reserved: RegExp): string {
  const lines = text.split("\n").map(visible).join("\n");
  return escapeCommands(lines.replace(reserved, encodeURIComponent));
}

function annotation(
  level: Level | "notice",
  properties: Record<string, string | number | undefined>,
  message: string,
): string {
  const listed = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${encoded(String(value), /[%\n:,]/g)}`);
  return `::${level} ${listed.join(",")}::${encoded(message, /[%\n]/g)}\n`;
}

function annotationOf(report: Report): string {
  const { level, rule, start, end } = report;
  const file = checkoutPath(report.path);
  // GitHub takes no columns for a span of several lines.
  const ending = end.line === start.line ? { endLine: end.line, endColumn: end.column } : {};
  // A job's log shows the message alone, so it names the place again.
  const message = `${file}:${start.line}:${start.column}: ${fullMessageOf(report)}`;
  return annotation(
    level,
    { file, line: start.line, col: start.column, ...ending, title: rule },
    message,
  );
}

/** Workflow commands for GitHub Actions. It shows only the first few, so errors lead. */
export function githubReport(run: Run): string {
  const failures = run.failures.map(({ path: failed, cause, position }) => {
    const file = checkoutPath(failed);
    const properties = { file, line: position?.line, col: position?.column, title: "catchwise" };
    return annotation("error", properties, `${file} ${cause}`);
  });
  const annotations = [...failures, ...errorsFirst(run.reports).map(annotationOf)];
  const total = summaryOf(run, picocolors.createColors(false));
  if (annotations.length === 0) return total && `${escapeCommands(total)}\n`;
  // Notices have a limit of their own, so the total is shown however many reports are not.
  return annotations.join("") + annotation("notice", { title: "catchwise" }, total);
}

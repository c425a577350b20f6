import path from "node:path";
import { displayPath } from "../../paths.ts";
import { errorsFirst, fullMessageOf, type Level, type Report, type Run } from "../outcome.ts";

/** GitHub counts from the checkout, wherever the step runs. */
function checkoutPath(file: string): string {
  const inCheckout = path.relative(process.env["GITHUB_WORKSPACE"] ?? "", file);
  return inCheckout.startsWith("..") ? displayPath(file) : inCheckout.replaceAll(path.sep, "/");
}

function annotation(
  level: Level,
  properties: Record<string, string | number | undefined>,
  message: string,
): string {
  const listed = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
  return `::${level} ${listed.join(",")}::${message.replace(/[%\r\n]/g, encodeURIComponent)}\n`;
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
  return [...failures, ...errorsFirst(run.reports).map(annotationOf)].join("");
}

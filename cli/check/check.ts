import { findFiles } from "../find-files.ts";
import { mapInThreads } from "../worker-pool.ts";
import type { CheckCommand } from "./arguments.ts";
import { CHECKING } from "./check-file.ts";
import { familyReports } from "./duplicates/families.ts";
import type { Report, Run } from "./outcome.ts";

function byPath(a: { path: string }, b: { path: string }): number {
  return Number(a.path > b.path) - Number(a.path < b.path);
}

function byPlace(a: Report, b: Report): number {
  return byPath(a, b) || a.start.line - b.start.line || a.start.column - b.start.column;
}

export async function check({ paths, exclude, configuration }: CheckCommand): Promise<Run> {
  const found = findFiles(paths, exclude);
  const files = [...found.files, ...found.components].sort(byPath);
  const results = (await mapInThreads(CHECKING, configuration, files)).map((result, index) => ({
    ...result,
    path: files[index]?.path ?? "",
  }));
  const checked = results.filter((result) => result.kind === "checked");
  const families = familyReports(checked.flatMap(({ members }) => members));
  return {
    checked: checked.map(({ path }) => path),
    reports: [...checked.flatMap(({ reports }) => reports), ...families].sort(byPlace),
    failures: [...found.unreadable, ...results.filter((result) => result.kind === "failed")],
    passedOver: results.flatMap((result) => (result.kind === "passed-over" ? result.reason : [])),
    warnings: found.warnings,
  };
}

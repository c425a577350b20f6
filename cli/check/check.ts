import { analyseFiles, byPath } from "../analyse-file.ts";
import { findFiles } from "../find-files.ts";
import type { CheckCommand } from "./arguments.ts";
import { CHECKING } from "./check-file.ts";
import { withFamilies } from "./duplicates/families.ts";
import type { Report, Run } from "./outcome.ts";

function byPlace(a: Report, b: Report): number {
  return byPath(a, b) || a.start.line - b.start.line || a.start.column - b.start.column;
}

export async function check(command: CheckCommand): Promise<Run> {
  const { paths, exclude, configuration, since, allowsNoFile, format } = command;
  const options = {
    configuration,
    tracesReach: since !== undefined,
    showsEdits: format === "text",
  };
  const found = findFiles(paths, exclude, allowsNoFile);
  const { files, ...rest } = await analyseFiles(CHECKING, options, found);
  const checked = files.flatMap(({ values }) => values);
  const reports = withFamilies(
    checked.flatMap(({ reports }) => reports),
    checked.flatMap(({ members }) => members),
  );
  return {
    ...rest,
    checked: files.map(({ path }) => path),
    reports: reports.sort(byPlace),
  };
}

/** For a run with no change to check. A wrong path is still an error. */
export function checkNothing({ paths, exclude, allowsNoFile }: CheckCommand): Run {
  const { warnings } = findFiles(paths, exclude, allowsNoFile);
  return { checked: [], reports: [], failures: [], passedOver: [], warnings };
}

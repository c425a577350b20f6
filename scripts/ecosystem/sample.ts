import fs from "node:fs";
import { groupedBy } from "../../cli/check/outcome.ts";
import { InputError } from "../input-error.ts";
import { checksumOf, type Labels } from "./labels.ts";
import { byPlace, byText, messageNameOf, nameOfSubject, type Report } from "./reports.ts";

/** Of one message from one repository, so that no single habit decides a score. */
const QUOTA = 5;

/** Labelled reports count towards the quota, or each new sample would add to a flood's weight. */
export function sampleOf(reports: readonly Report[], labels: Labels): Report[] {
  const subjects = [...groupedBy(reports, nameOfSubject).values()].map(([first]) => first!);
  const groups = groupedBy(subjects, (report) => `${report.repository} ${messageNameOf(report)}`);
  return [...groups.values()]
    .flatMap((group) => {
      const unlabelled = group.filter((report) => !labels.has(nameOfSubject(report)));
      const room = Math.max(0, QUOTA - (group.length - unlabelled.length));
      // The order of hashes is a shuffle that comes out the same each time.
      return unlabelled.sort((a, b) => byText(checksumOf(a), checksumOf(b))).slice(0, room);
    })
    .sort(byPlace);
}

/** The level is left out, so that it does not sway the verdict. */
export function writeSample(file: string, sample: readonly Report[]): void {
  const entries = sample.map((report) => ({
    ...report,
    level: undefined,
    checksum: checksumOf(report),
    verdict: "",
    reason: "",
  }));
  try {
    // An existing file may hold a labeller's work.
    fs.writeFileSync(file, `${JSON.stringify(entries, undefined, 2)}\n`, { flag: "wx" });
  } catch (error) {
    throw new InputError(`Cannot write the sample: ${(error as Error).message}`, { cause: error });
  }
}

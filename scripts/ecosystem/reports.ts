import { groupedBy, type Level } from "../../cli/check/outcome.ts";

/** What a label is about. Reports of one message on one line share a label. */
export interface Subject {
  readonly repository: string;
  /** From the repository's root, with forward slashes. */
  readonly file: string;
  readonly line: number;
  /** Without `catchwise/`. */
  readonly rule: string;
  readonly messageId: string;
}

export interface Report extends Subject {
  readonly column: number;
  readonly level: Level;
  readonly message: string;
}

export function messageNameOf({ rule, messageId }: Subject): string {
  return `${rule}/${messageId}`;
}

/** As in `wiki/server/app.js:12 no-masked-error/masked`. It serves as a key too. */
export function nameOfSubject(subject: Subject): string {
  return `${subject.repository}/${subject.file}:${subject.line} ${messageNameOf(subject)}`;
}

/** By code unit, so that the order is the same in every locale. */
export function byText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

export function byPlace(a: Subject, b: Subject): number {
  return (
    byText(a.repository, b.repository) ||
    byText(a.file, b.file) ||
    a.line - b.line ||
    byText(messageNameOf(a), messageNameOf(b))
  );
}

/** The text is left out, so that a reworded message is no change. */
function identityOf(report: Report): string {
  return `${nameOfSubject(report)} ${report.column}`;
}

export interface Changes {
  readonly added: readonly Report[];
  readonly removed: readonly Report[];
  /** Errors that were warnings, and warnings that were errors. */
  readonly regraded: readonly Report[];
}

export function changesBetween(before: readonly Report[], after: readonly Report[]): Changes {
  const unmatched = groupedBy(before, identityOf);
  const added: Report[] = [];
  const regraded: Report[] = [];
  for (const report of after) {
    const earlier = unmatched.get(identityOf(report))?.shift();
    if (!earlier) added.push(report);
    else if (earlier.level !== report.level) regraded.push(report);
  }
  return { added, removed: [...unmatched.values()].flat(), regraded };
}

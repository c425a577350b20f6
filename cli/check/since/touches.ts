import path from "node:path";
import { parseWith } from "../../../src/syntax/parse.ts";
import { nodeAt, offsetAt } from "../../../src/syntax/source-file.ts";
import { analyseFile } from "../../analyse-file.ts";
import type { Place, Report } from "../outcome.ts";
import type { ChangedFile } from "./change.ts";
import type { ImportedName, Lines } from "./lines.ts";
import type { Hunk } from "./patch.ts";
import { siteAround } from "./sites.ts";

/** By path, in Unicode's composed form: git and the disk may differ in that. */
export type Change = ReadonlyMap<string, ChangedFile>;

/** Removed lines, each after its `-`: `.catch(report)` below a call, or a lone `await` above it. */
const CONTINUES_ABOVE = /^-\s*(?:\??\.\w|catch\b|finally\b)/;
const CONTINUES_BELOW = /\b(?:await|void)\s*$/;

const DISABLES_NEXT_LINE = /catchwise-ignore|lint-disable-next-line/;
const DISABLES_THE_REST = /\/[/*]\s*(?:es|ox)lint-disable(?!-)/;

/** `users` for both `./users.js` and `src/users/index.ts`. */
function moduleNameOf(file: string): string {
  return path.basename(file.replace(/(?:[/\\]index)?(?:\.[cm]?[jt]sx?)?$/, ""));
}

/** Whether a file had this import before, maybe under the old path of a file that has moved. */
function importedBefore(change: Change, file: ChangedFile, imported: ImportedName): boolean {
  const { written, source, target } = imported;
  const name = written.replace(/[$*]/g, "\\$&").replace(/\s+/g, "\\s+");
  const statement = String.raw`(?<![\w$]|\bas\s+)${name}(?![\w$]|\s+as\b)[^"';]*(?:from|(?:require|import)\()\s*["']([^"']*)`;
  const oldTarget = target && (change.get(target.normalize())?.oldPath ?? target);
  const hasMoved = file.oldPath !== file.path || oldTarget !== target;
  return [...file.oldText().matchAll(new RegExp(statement, "g"))].some(
    ([, old = ""]) =>
      old === source || (hasMoved && moduleNameOf(old) === moduleNameOf(oldTarget ?? source)),
  );
}

/** A deletion just above or below the lines counts only if it was part of their code. */
function overlaps({ first, last, removed }: Hunk, lines: Lines): boolean {
  const top = first - Number(CONTINUES_ABOVE.test(removed));
  const bottom = last + Number(CONTINUES_BELOW.test(removed));
  return top <= lines.last && bottom >= lines.first && (lines.removing?.test(removed) ?? true);
}

function touchesLines(change: Change, lines: Lines): boolean {
  const { path, imported } = lines;
  const file = change.get(path.normalize());
  if (!file?.hunks.some((hunk) => overlaps(hunk, lines))) return false;
  return !imported || !importedBefore(change, file, imported);
}

function removesDisableComment(change: Change, { path, rule, start }: Report): boolean {
  const name = rule.replace("catchwise/", "");
  const namesRule = (text: string): boolean =>
    text.includes(name) || /(?:disable|next-line|ignore)\s*(?:--|\*\/|$)/m.test(text);
  return (change.get(path.normalize())?.hunks ?? []).some(
    ({ last, removed }) =>
      namesRule(removed) &&
      ((DISABLES_NEXT_LINE.test(removed) && last + 1 === start.line) ||
        (DISABLES_THE_REST.test(removed) && last < start.line)),
  );
}

/** Families are found after their trees are gone, so a member's file is parsed again if it has changed. */
function touchesMember(change: Change, place: Place): boolean {
  if (!change.get(place.path.normalize())?.hunks.length) return false;
  const sites = analyseFile({ path: place.path, isNamed: true }, ({ path, text, mayReturn }) => {
    const parsed = parseWith(path, text, { mayReturn });
    if (parsed.kind === "failed") return parsed;
    return siteAround(parsed.file, nodeAt(parsed.file, offsetAt(parsed.file, place)));
  });
  return (
    sites.kind !== "analysed" ||
    sites.values.some((lines) => touchesLines(change, { ...lines, path: place.path }))
  );
}

export function touchesReport(change: Change, report: Report): boolean {
  const { reach = [], places = [] } = report;
  return (
    reach.some((lines) => touchesLines(change, lines)) ||
    places.some((place) => touchesMember(change, place)) ||
    removesDisableComment(change, report)
  );
}

/** For a file or a folder that failed. A new extension alone can keep a file from parsing. */
export function touchesPath(change: Change, failed: string): boolean {
  return [...change].some(
    ([changed, { oldPath = "", hunks }]) =>
      `${changed}${path.sep}`.startsWith(failed.normalize() + path.sep) &&
      (hunks.length > 0 || path.extname(oldPath) !== path.extname(changed)),
  );
}

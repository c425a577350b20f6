import type { CallStep } from "../../rules/evidence.ts";
import type { Edit } from "../../src/rewrite/edits.ts";
import type { Position } from "../../src/syntax/source-file.ts";
import type { MachineMade } from "../machine-made.ts";
import { displayPath } from "../paths.ts";
import type { FileFailure } from "../problems.ts";
import type { Preview } from "./preview.ts";
import type { Reach } from "./since/reach.ts";

export type Level = "error" | "warning";

export interface Span {
  readonly start: Position;
  readonly end: Position;
}

/** Some lines of a file, the first of which has the number `firstLine`. */
export interface Excerpt {
  readonly firstLine: number;
  readonly lines: readonly string[];
}

/** One of the handlers of a family. */
export interface Place extends Position {
  readonly path: string;
  /** Its own version of each string or variable in which the family differs, as written. */
  readonly values: readonly string[];
}

export interface Report extends Span {
  readonly path: string;
  /** As in `catchwise/no-lost-cause`. */
  readonly rule: string;
  readonly level: Level;
  readonly messageId: string;
  readonly message: string;
  readonly excerpt: Excerpt;
  readonly places?: readonly Place[];
  /** The calls that lead to the failure on which the report rests. */
  readonly callPath?: readonly CallStep[];
  /** Names a cause that several reports share, such as one logger's set-up. */
  readonly sharedCause?: string | undefined;
  /** Says how far its file exceeds the baseline. */
  readonly excess?: string;
  /** The autofix. Offsets count in the file's text, without a byte-order mark. */
  readonly fix?: readonly Edit[] | undefined;
  /** The first one. */
  readonly suggestion?:
    { readonly description: string; readonly edits: readonly Edit[] } | undefined;
  /** Of the text that the fix or the suggestion was made for. */
  readonly digest?: string | undefined;
  /** The lines that the fix or the suggestion would change. Only the text format asks for them. */
  readonly preview?: Preview | undefined;
  /** The code in which a change may have caused the report. Only `--since` asks for it. */
  readonly reach?: Reach | undefined;
}

export interface Run {
  /** The paths of the files that were checked. */
  readonly checked: readonly string[];
  /** By path and position. */
  readonly reports: readonly Report[];
  readonly failures: readonly FileFailure[];
  readonly passedOver: readonly MachineMade[];
  readonly warnings: readonly string[];
  /** Sentences for the summary, such as how many reports the baseline holds. */
  readonly notes?: readonly string[];
}

export function nameOfPlace({ path, line, column }: Omit<Place, "values">): string {
  return `${displayPath(path)}:${line}:${column}`;
}

/** The message with a family's places, for formats that show nothing else. */
export function fullMessageOf({ message, places = [] }: Report): string {
  const lines = places.map((place) => `${nameOfPlace(place)} ${place.values.join(", ")}`.trimEnd());
  return [message, ...lines].join("\n");
}

export function countOf(level: Level, reports: readonly Report[]): number {
  return reports.filter((report) => report.level === level).length;
}

export function errorsFirst(reports: readonly Report[]): Report[] {
  return reports.toSorted((a, b) => Number(b.level === "error") - Number(a.level === "error"));
}

/** The values in lists of those with equal keys, in the order of their first appearance. */
export function groupedBy<Value, Key>(
  values: readonly Value[],
  keyOf: (value: Value) => Key,
): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (!groups.get(key)?.push(value)) groups.set(key, [value]);
  }
  return groups;
}

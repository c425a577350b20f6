import type { CallStep } from "../../rules/evidence.ts";
import { settingsOf } from "../../rules/settings.ts";
import { stepsOfTrail } from "../../src/graph/failure.ts";
import { failuresOfCalling, failuresOfCode } from "../../src/graph/failures.ts";
import { assumeStillDisk } from "../../src/project/disk-memo.ts";
import { isFunction } from "../../src/syntax/ast.ts";
import { shareMemoryWithParser } from "../../src/syntax/oxc.ts";
import { parseWith, type Failed } from "../../src/syntax/parse.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { analyseFile, type Analysed, type Script } from "../analyse-file.ts";
import type { Settings } from "../config/project-config.ts";
import type { FoundFile } from "../find-files.ts";
import type { Job } from "../worker-pool.ts";
import { exportedSubjects, subjectAt, type Subject } from "./subjects.ts";

export interface Thrown {
  readonly name: string;
  readonly status?: number | undefined;
  /** The calls that lead to its `throw`, which comes last. */
  readonly path: readonly CallStep[];
}

/** What one function or `try` block can throw. */
export interface Listing {
  readonly path: string;
  readonly line: number;
  readonly name: string;
  readonly throws: readonly Thrown[];
  /** The calls that could not be followed and the values of no known class, as written. */
  readonly unknown: readonly string[];
}

interface Question {
  readonly settings: Settings;
  /** Without it, all that the file exports is listed. */
  readonly line: number | undefined;
}

function listingOf(file: SourceFile, home: string, { node, name, line }: Subject): Listing {
  // A promise that a block returns unawaited rejects past its `catch`.
  const failures = isFunction(node)
    ? failuresOfCalling(file, node)
    : failuresOfCode(file, node).filter(({ isRejection }) => !isRejection);
  const throws = new Map<string, Thrown>();
  const unknown = new Set<string>();
  for (const { error, trail, origin } of failures.toSorted(
    (a, b) => a.trail.length - b.trail.length,
  )) {
    const key = `${error?.classIds[0]} ${error?.name} ${error?.status}`;
    if (!error) unknown.add(origin.name);
    if (!error || throws.has(key)) continue;
    const path = stepsOfTrail(trail).map((step) => ({
      path: step.path === file.path ? home : step.path,
      line: step.line,
      name: step.name,
    }));
    throws.set(key, { name: error.name, status: error.status, path });
  }
  const byFirstCall = (a: Thrown, b: Thrown): number =>
    (a.path[0]?.line ?? 0) - (b.path[0]?.line ?? 0);
  return {
    path: home,
    line,
    name,
    throws: [...throws.values()].sort(byFirstCall),
    unknown: [...unknown],
  };
}

function listScript(
  { whole, path, text, mayReturn }: Script,
  question: Question,
): Listing[] | Failed {
  const parsed = parseWith(path, text, { mayReturn });
  if (parsed.kind === "failed") return parsed;
  const file = {
    ...parsed.file,
    ...settingsOf(question.settings, process.cwd()),
  };
  if (question.line !== undefined) {
    const subject = subjectAt(file, question.line);
    return subject ? [listingOf(file, whole.path, subject)] : [];
  }
  return exportedSubjects(file).flatMap((subject) => {
    const listing = listingOf(file, whole.path, subject);
    return subject.isMinor && listing.throws.length === 0 ? [] : listing;
  });
}

export const LISTING: Job<Question, FoundFile, Analysed<Listing>> = {
  command: "throws",
  itemsPerThread: 1000,
  start(question) {
    shareMemoryWithParser();
    assumeStillDisk();
    return (found) => analyseFile(found, (script) => listScript(script, question));
  },
};

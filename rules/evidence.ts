import path from "node:path";
import { stepsOfTrail, type Failure } from "../src/graph/failure.ts";

/** One call on the path from a report to its throw site. `check` prints the path; ESLint cannot. */
export interface CallStep {
  readonly path: string;
  readonly line: number;
  readonly name: string;
}

/** The throw site as `src/users.ts:41`. A file outside the working directory gets only its base name. */
export function placeOf({ origin }: Failure, cwd: string): string {
  const relative = path.relative(cwd, path.resolve(cwd, origin.path));
  const name = relative.startsWith("..") ? path.basename(origin.path) : relative;
  return `${name.replaceAll(path.sep, "/")}:${origin.line}`;
}

/** For a report's `data`. A failure that starts in the reported code itself needs no path. */
export function callPathOf(failure: Failure | undefined): CallStep[] {
  const steps = failure?.trail.next ? stepsOfTrail(failure.trail) : [];
  return steps.map(({ path, line, name }) => ({ path, line, name }));
}

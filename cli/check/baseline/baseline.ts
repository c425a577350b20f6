import type { Run } from "../outcome.ts";

export interface Baseline {
  /** The run without the reports that the baseline holds. */
  readonly filter: (run: Run) => Run;
  /** Records a run's reports, and gives what is left to show. */
  readonly update: (run: Run) => Run;
}

/** Reads the project's baseline, which may not exist yet. */
export function openBaseline(): Baseline {
  return { filter: (run) => run, update: (run) => run };
}

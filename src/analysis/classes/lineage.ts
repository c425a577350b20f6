/** How many classes of one chain are read. What lies beyond is unknown. */
export const MAX_CHAIN = 100;

/** A class and its ancestors, from `extends` clauses alone. */
export interface Lineage {
  /** The class first. Built-in classes go by their names. */
  readonly ids: readonly string[];
  /** Whether the last one is known to extend nothing. */
  readonly isComplete: boolean;
  /** Whether `instanceof` may answer otherwise than the `extends` clauses say. */
  readonly isIrregular: boolean;
}

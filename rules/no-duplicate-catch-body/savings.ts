/** The tokens of a call to a shared function, and of the trouble of looking that function up. */
export const CALL_COST = 25;

/** What a call grows by for each value in which the copies differ. */
const ARGUMENT_COST = 5;

const MIN_SAVED_TOKENS = 30;

interface Copies {
  readonly count: number;
  /** The size of one copy. */
  readonly tokens: number;
  readonly differingValues: number;
}

/** Whether enough code would go if every repeat became a call to one function. */
export function isWorthSharing({ count, tokens, differingValues }: Copies): boolean {
  const savedPerRepeat = tokens - CALL_COST - differingValues * ARGUMENT_COST;
  return (count - 1) * savedPerRepeat >= MIN_SAVED_TOKENS;
}

/** What ESLint's `stats` option records for one lint of one file, in milliseconds. */
export interface Pass {
  readonly parse?: { readonly total: number } | undefined;
  readonly rules?: Readonly<Record<string, { readonly total: number }>> | undefined;
}

export interface Times {
  readonly parsing: number;
  readonly rules: number;
}

export function isOurs(rule: string): boolean {
  return rule.startsWith("catchwise/");
}

/**
 * A rule's time includes its `create`. Work that rules share is charged to the first that asks for
 * it, so the sum over all of ours counts it once, and one rule's figure means little.
 */
export function timesOf({ parse, rules = {} }: Pass, isCounted = isOurs): Times {
  const counted = Object.entries(rules).filter(([rule]) => isCounted(rule));
  return {
    parsing: parse?.total ?? 0,
    rules: counted.reduce((sum, [, { total }]) => sum + total, 0),
  };
}

export function totalOf(times: readonly Times[]): Times {
  return {
    parsing: times.reduce((sum, { parsing }) => sum + parsing, 0),
    rules: times.reduce((sum, { rules }) => sum + rules, 0),
  };
}

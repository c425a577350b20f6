/** In bytes, or in characters where only the text is known. The tree takes some 50 times as much. */
export const MAXIMUM_SIZE = 10_000_000;

/** In links of a chain; a bracket counts as two. The parser crashes its process some way past it. */
export const MAXIMUM_NESTING = 2000;

export const TOO_LARGE = `is larger than the limit of ${MAXIMUM_SIZE / 1_000_000} MB`;

export const TOO_DEEP = `is nested too deeply: the limit is ${MAXIMUM_NESTING / 2} levels of brackets, or ${MAXIMUM_NESTING} operators in one chain`;

export const TOO_DENSE = "is too large: its syntax tree does not fit in memory";

/** Thousands of chained aliases overflow the stack, and what they name stays unknown. */
export function unlessTooDeep<Answer>(find: () => Answer): Answer | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** A test of a name. The builders below keep `conventions.ts` free of regular expressions. */
export interface Names {
  test(name: string): boolean;
}

function escaped(name: string): string {
  return name.replace(/[$.]/g, "\\$&").replaceAll("*", ".*");
}

function alternatives(list: string): string {
  return `(?:${list.trim().split(/\s+/).map(escaped).join("|")})`;
}

/** One of these names, in which `*` stands for any text. */
export function named(list: string): Names {
  return new RegExp(`^${alternatives(list)}$`);
}

/** One of these words and then more in camel case: `is` takes `isOpen`, but not `issue` or `is`. */
export function prefixed(list: string): Names {
  return new RegExp(`^${alternatives(list)}[A-Z]`);
}

/** One of these words, alone or with more in camel case. */
export function verb(list: string): Names {
  return new RegExp(`^${alternatives(list)}(?:$|[A-Z])`);
}

/** As `named`, in any case. */
export function namedInAnyCase(list: string): Names {
  return new RegExp(`^${alternatives(list)}$`, "i");
}

/** Any name that holds one of these, in any case. */
export function mentioning(list: string): Names {
  return new RegExp(alternatives(list), "i");
}

export function anyOf(...patterns: readonly Names[]): Names {
  return { test: (name) => patterns.some((pattern) => pattern.test(name)) };
}

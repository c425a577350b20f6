interface SharedClass {
  /** The same in every copy of the class, even a minified one. */
  readonly catchwiseClass?: string;
}

/**
 * `instanceof` for one of our error classes. A program can load four copies of it: two packages, each
 * in two module formats. A user's subclass inherits this test, and takes only its own instances.
 */
export function isInstanceOfAnyCopy(shared: SharedClass, value: unknown): boolean {
  return (
    Function[Symbol.hasInstance].call(shared, value) ||
    (Object.hasOwn(shared, "catchwiseClass") &&
      value instanceof Error &&
      (value.constructor as SharedClass | undefined)?.catchwiseClass === shared.catchwiseClass)
  );
}

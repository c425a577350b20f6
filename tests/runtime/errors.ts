export class Parent extends Error {}
export class Child extends Parent {}
export class Other extends Error {}

const ownCause = new Error("own cause");
ownCause.cause = ownCause;

/** Things that can be thrown, and that careless code trips over. */
export const ODD_VALUES: [name: string, value: unknown][] = [
  ["undefined", undefined],
  ["null", null],
  ["zero", 0],
  ["a string", "text"],
  ["a symbol", Symbol("odd")],
  ["a frozen error", Object.freeze(new Error("frozen"))],
  ["an object with no prototype", Object.create(null)],
  ["an error that is its own cause", ownCause],
  [
    "an object whose getters throw",
    Object.defineProperties({}, { message: { get: raise(1) }, cause: { get: raise(2) } }),
  ],
];

export function raise(error: unknown): () => never {
  return () => {
    throw error;
  };
}

export function thrownBy(block: () => unknown): any {
  try {
    block();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}

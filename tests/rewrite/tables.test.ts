import { describe, expect, it } from "vitest";
import { checkedRewrite, itRewrites, pathOf } from "./harness.ts";

/** An async block of two steps stays in its `try`. */
const inLongTry = (handler: string, types = "") => `
export async function subject(flag${types && ": boolean"})${types} {
  try {
    const size = await riskyLater();
    return use(size);
  } catch (error) {
    ${handler.trim().replaceAll("\n  ", "\n")}
  }
}`;

const table = (handler: string, types?: string) => ({
  outcomes: "match-error",
  code: inLongTry(handler, types),
});

const THROWS = `
      if (error instanceof Timeout) {
        throw error;
      }
      if (error instanceof Net && error.host === "a") {
        throw new RangeError(error.message);
      }
      if (error instanceof Disk) {
        note(error.path);
        throw new RangeError("disk");
      }
      throw new Error("other", { cause: error });`;

const NESTED = `
      if (error instanceof Net) {
        // The near host.
        if (error.host === "a") return 1;
        if (error.message.length > 2) return 2;
        return 3;
      }
      throw error;`;

describe("a table", () => {
  itRewrites(
    "js",
    {
      "lifts its throw": table(THROWS),
      "returns, and throws from some rows": table(`
      if (error instanceof Timeout) throw new RangeError(error.message);
      if (error instanceof Net) return 1;
      // Nothing else is expected.
      throw error;`),
      "leaves a throw that an inner try would catch": table(`
      if (error instanceof Net) {
        try {
          throw new Disk("inner");
        } catch (inner) {
          throw new RangeError(inner.message);
        }
      }
      throw new RangeError("other");`),
      "has no clause for errors that would be rethrown anyway": table(`
      if (error instanceof RangeError) throw error;
      if (error instanceof TypeError) return 1;
      if (error instanceof SyntaxError) throw error;
      throw error;`),
      "keeps a commented branch apart from its twin": table(`
      // Worth another try.
      if (error instanceof Net) return 1;
      if (error instanceof Disk) return 1;
      return 2;`),
      "flattens nested field tests": table(NESTED),
      "lets a class's other codes run on": table(`
      if (error instanceof Net) {
        if (error.host === "b") return 1;
      }
      if (error instanceof Timeout) return 2;
      return 3;`),
      "flattens what follows a guard": table(`
      if (!(error instanceof Net)) throw error;
      if (error.message === "far") return 1;
      if (error.host !== "a") throw error;
      return 2;`),
      "keeps nested tests that share the code below them": table(`
      if (error instanceof Net) {
        if (error.host === "a") note("near");
        return 1;
      }
      throw error;`),
      "compares with a variable only when its test is reached": table(`
      let host = "a";
      if (error instanceof Disk && (host = "b")) return 0;
      if (error instanceof Net && error.host === host) return 1;
      throw error;`),
      "has no dead return": {
        outcomes: "match-error",
        code: `
        export function subject(flag) {
          riskyLater().catch((error) => {
            if (error instanceof Net) {
              note("net");
              return;
            }
            if (error instanceof Disk) {
              note("disk");
              note(error.path);
              return;
            }
            note(error);
          });
        }`,
      },
      "stands in a mapper, and assigns": {
        outcomes: "match-error",
        code: `
        function report(flag, error) {
          let status;
          if (error instanceof Net) status = 502;
          else if (error instanceof Disk) status = 507;
          else status = 500;
          note(status);
        }
        export const subject = (flag) => riskyLater().catch((thrown) => report(flag, thrown));`,
      },
      "is not made of a function that tests other things than errors": {
        outcomes: "",
        code: `
        export function subject(value) {
          if (value instanceof Map) return 1;
          if (value instanceof Set) return 2;
          return 3;
        }`,
      },
    },
    false,
  );
});

describe("a typed table", () => {
  itRewrites(
    "ts",
    {
      "lifts its throw": table(THROWS, ": Promise<number>"),
      "flattens nested field tests": table(NESTED, ": Promise<number>"),
      "takes a guard's type": table(
        `
      if (error instanceof Net) return 1;
      if (isCoded(error)) return error.code.length;
      throw error;`,
        ": Promise<number>",
      ),
    },
    false,
  );
});

describe("an async call", () => {
  const around = (handler: string, after: string) => `
export async function subject(flag) {
  let size;
  try {
    size = await riskyLater();
  } catch (error) {
    ${handler}
    else throw error;
  }${after}
}`;
  itRewrites(
    "js",
    {
      "may pause after a branch that only gives a constant": {
        outcomes: "call",
        code: around("if (error instanceof Net) size = 0;", "\n  note(size);"),
      },
      "does not pause between a branch's effect and the code below": {
        outcomes: "match-error",
        code: around(
          "if (error instanceof Net) size = shared.total += 1;",
          "\n  note(size, shared.total);",
        ),
      },
      "does not pause between a test of shared state and the code below": {
        outcomes: "match-error",
        code: around(
          "if (error instanceof Net && shared.total === 0) size = 0;",
          "\n  shared.total += 1;",
        ),
      },
      "is not written for a branch that awaits and is followed": {
        outcomes: "pause",
        code: around(
          "if (error instanceof Net) size = (await later()) + shared.total;",
          "\n  shared.total = size;",
        ),
      },
      "is returned without await": {
        outcomes: "call",
        code: `
        export async function subject(flag) {
          try {
            return await riskyLater();
          } catch (error) {
            if (error instanceof Net) return null;
            if (error instanceof Disk) throw new RangeError(error.path);
            throw error;
          }
        }`,
      },
    },
    false,
  );
});

it("keeps a JSDoc cast that opens a field test", () => {
  const code = `import { Net } from "./world.ts";
export function load() {
  try {
    return read();
  } catch (error) {
    if (error instanceof Net && /** @type {Coded} */ (error).code === "A") return 1;
    throw error;
  }
}
`;
  expect(checkedRewrite(pathOf("cast.js"), code).text).toContain(
    '(error) => /** @type {Coded} */ (error).code === "A"',
  );
});

import { describe } from "vitest";
import { itRewrites } from "./harness.ts";

describe("positions", () => {
  itRewrites("js", {
    "every path returns or throws": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net) return 1;
            if (e instanceof Disk) return 2;
            throw e;
          }
        }`,
    },
    async: {
      outcomes: "call",
      code: `
        export async function subject(flag) {
          try {
            return await riskyLater();
          } catch (e) {
            if (e instanceof Net) return await later();
            if (e instanceof Disk) return e.path;
            throw e;
          }
        }`,
    },
    "the try ends its function": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            risky();
          } catch (e) {
            if (e instanceof Net) return 1;
            if (e instanceof Disk) return 2;
            throw e;
          }
        }`,
    },
    "bare returns at the end of a function": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            risky();
          } catch (e) {
            if (e instanceof Net) {
              note(e);
              return;
            }
            throw e;
          }
        }`,
    },
    "no path returns": {
      outcomes: "call",
      code: `
        export async function subject(flag) {
          try {
            await riskyLater();
          } catch (e) {
            if (e instanceof Net) note("net");
            else if (e instanceof Disk) note("disk");
            else throw e;
          }
        }`,
    },
    "a declaration joins the call": {
      outcomes: "call",
      code: `
        export async function subject(flag) {
          let x;
          try {
            x = await riskyLater();
          } catch (e) {
            if (e instanceof Net) x = 1;
            else if (e instanceof Disk) x = 2;
            else throw e;
          }
          return x;
        }`,
    },
    "a declaration that is assigned again stays let": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          let x;
          try {
            x = risky();
          } catch (e) {
            if (e instanceof Net) x = 1;
            else throw e;
          }
          x += 1;
          return x;
        }`,
    },
    "a declaration moves down past other statements": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          let x;
          let a, y;
          note(1);
          try {
            x = risky();
          } catch (e) {
            if (e instanceof Net) note("net");
            else throw e;
          }
          return [x, a, y];
        }`,
    },
    "one declarator of several moves": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          let a, x;
          try {
            x = risky();
          } catch (e) {
            if (e instanceof Net) note("net");
            else throw e;
          }
          return [x, a];
        }`,
    },
    "a declaration that is read earlier stays": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          let x;
          const peek = () => note(x);
          try {
            peek();
            x = risky();
          } catch (e) {
            if (e instanceof Net) x = 1;
            else throw e;
          }
          return x;
        }`,
    },
    "a declaration that a hoisted function reads stays": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          let x;
          try {
            peek();
            x = risky();
          } catch (e) {
            if (e instanceof Net) x = 1;
            else throw e;
          }
          function peek() {
            note(x);
          }
        }`,
    },
    "a branch that assigns nothing keeps the old value": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          let x = 5;
          try {
            x = risky();
          } catch (e) {
            if (e instanceof Net) note("net");
            else throw e;
          }
          return x;
        }`,
    },
    "an assignment that is not the last step": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          let x;
          try {
            x = use(1);
            risky();
          } catch (e) {
            if (e instanceof Net) note("net");
            else throw e;
          }
          return x;
        }`,
    },
    finally: {
      outcomes: "call",
      code: `
        export async function subject(flag) {
          try {
            return await riskyLater();
          } catch (e) {
            if (e instanceof Net) return 1;
            if (e instanceof Disk) return 2;
            throw e;
          } finally {
            note("finally");
          }
        }`,
    },
    "finally with an assignment": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          let x;
          try {
            x = risky();
          } catch (e) {
            if (e instanceof Net) x = 1;
            else throw e;
          } finally {
            note(x);
          }
          return x;
        }`,
    },
    "nested sites": {
      outcomes: "call call",
      code: `
        export function subject(flag) {
          try {
            try {
              risky();
            } catch (e) {
              if (e instanceof Net) note("net");
              else throw e;
            }
            return use(2);
          } catch (e) {
            if (e instanceof Net) return 1;
            if (e instanceof Disk) return 2;
            throw e;
          }
        }`,
    },
  });
});

describe("branches", () => {
  itRewrites("js", {
    "equal neighbours share a clause": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Timeout) return "retry";
            // Disks recover too.
            if (e instanceof Disk) return "retry";
            if (e instanceof Net) return 2;
            if (e instanceof RangeError) return "retry";
            throw e;
          }
        }`,
    },
    "a class and its parent keep their own clauses": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Timeout) return "retry";
            if (e instanceof Net) return "retry";
            throw e;
          }
        }`,
    },
    "lists, dotted names and conditions": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof errors.Timeout || e instanceof Disk) return 1;
            if (e instanceof Net && e.host === "a" && flag) return 2;
            if (e instanceof Net && !flag) return 3;
            throw e;
          }
        }`,
    },
    "guards and other tests among the classes": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net) return 1;
            if (e === "text") return 2;
            if (e instanceof Disk) return 3;
            if (isCoded(e)) return e.code;
            if (flag) return 5;
            throw e;
          }
        }`,
    },
    "a negated guard": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (!(e instanceof Net) && !(e instanceof Disk)) throw e;
            note(e);
            return 1;
          }
        }`,
    },
    "a negated guard with a condition": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (!(e instanceof Net) || e.host !== "a") throw e;
            return 1;
          }
        }`,
    },
    "a negated guard with a value": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e !== "text" && !(e instanceof Net)) throw e;
            return 1;
          }
        }`,
    },
    "branches that run on into the rethrow": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net) note("net");
            else if (e instanceof Disk) {
              if (flag) return 1;
            }
            throw e;
          }
        }`,
    },
    "unknown errors are handled": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net) return 1;
            note(e);
            return 0;
          }
        }`,
    },
    "unknown errors fall off the end": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            risky();
          } catch (e) {
            if (e instanceof Net) note("net");
          }
          note("after");
        }`,
    },
    "a switch": {
      outcomes: "branch-shape",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            switch (true) {
              case e instanceof Net:
                return 1;
              case e instanceof Disk:
                return 2;
              default:
                throw e;
            }
          }
        }`,
    },
    "class tests after a negated guard": {
      outcomes: "match-error",
      resultOutcomes: "result",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (!(e instanceof Error)) throw e;
            if (e instanceof Net) return 1;
            if (e instanceof Disk) return 2;
            throw e;
          }
        }`,
    },
    "a negated test of a class that is taken": {
      outcomes: "branch-shape",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net) return 1;
            if (!(e instanceof Timeout)) return 2;
            return 3;
          }
        }`,
    },
    "a class behind an effect": {
      outcomes: "branch-shape",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (use(1) && e instanceof Net) return 1;
            throw e;
          }
        }`,
    },
    "tests that are not exclusive": {
      outcomes: "shared-code",
      code: `
        export function subject(flag) {
          try {
            risky();
          } catch (e) {
            if (e instanceof Net) note("net");
            if (e instanceof Timeout) note("timeout");
          }
        }`,
    },
  });
});

describe("matchError", () => {
  itRewrites("js", {
    "statements before the tests": {
      outcomes: "match-error",
      resultOutcomes: "result",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            note(e);
            if (e instanceof Net) return 1;
            if (e instanceof Disk) return 2;
            throw e;
          }
        }`,
    },
    "a constant before the tests": {
      outcomes: "match-error",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            const base = use(2);
            if (e instanceof Net) return base;
            if (e instanceof Disk) return -base;
            throw e;
          }
        }`,
    },
    "an alias of the error": {
      outcomes: "match-error",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            const error = e;
            if (error instanceof Net) return error.host;
            if (error instanceof Disk) return e.path;
            throw e;
          }
        }`,
    },
    "only the branches return": {
      outcomes: "match-error",
      code: `
        export function subject(flag) {
          try {
            risky();
          } catch (e) {
            if (e instanceof Net) return 1;
            if (e instanceof Disk) return 2;
            throw e;
          }
          return 0;
        }`,
    },
    "only the branches throw": {
      outcomes: "match-error",
      code: `
        export function subject(flag) {
          try {
            if (flag) return risky();
          } catch (e) {
            if (e instanceof Net) throw new RangeError("net");
            if (e instanceof Disk) throw new RangeError("disk");
            throw e;
          }
          return 0;
        }`,
    },
    "the block cannot move": {
      outcomes: "match-error",
      code: `
        export function subject(flag) {
          for (const turn of [1, 2]) {
            try {
              risky();
              if (flag) break;
            } catch (e) {
              if (e instanceof Net) note("net");
              else if (e instanceof Disk) note("disk");
              else throw e;
            }
            note(turn);
          }
        }`,
    },
    "a shared tail stays": {
      outcomes: "match-error",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            let x;
            if (e instanceof Net) x = 1;
            else if (e instanceof Disk) x = 2;
            else x = 3;
            note(x);
            return x;
          }
        }`,
    },
    "a promise callback": {
      outcomes: "match-error",
      resultOutcomes: "result",
      code: `
        export function subject(flag) {
          return riskyLater().catch((e) => {
            if (e instanceof Net) return 1;
            if (e instanceof Disk) return 2;
            throw e;
          });
        }`,
    },
    "a callback with one class": {
      outcomes: "match-error",
      resultOutcomes: "result",
      code: `
        export function subject(flag) {
          return riskyLater().catch((e) => {
            if (e instanceof Net) return 1;
            throw e;
          });
        }`,
    },
    "a lone if": {
      outcomes: "match-error",
      code: `
        export function subject(flag) {
          try {
            risky();
          } catch (e) {
            if (e instanceof Net) return 1;
            throw e;
          }
          return 0;
        }`,
    },
    "some branches return and others go on": {
      outcomes: "mixed-exits",
      code: `
        export function subject(flag) {
          try {
            risky();
          } catch (e) {
            if (e instanceof Net) return 1;
            else if (e instanceof Disk) note("disk");
            else throw e;
          }
          return 0;
        }`,
    },
  });
});

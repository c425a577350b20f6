import { describe } from "vitest";
import { itRewrites } from "./harness.ts";

describe("promises", () => {
  itRewrites("js", {
    "an un-awaited return in an awaiting block": {
      outcomes: "match-error",
      code: `
        export async function subject(flag) {
          try {
            await later();
            return riskyLater();
          } catch (e) {
            if (e instanceof Net) return 1;
            throw e;
          }
        }`,
    },
    "the same with two classes": {
      outcomes: "match-error",
      code: `
        export async function subject(flag) {
          try {
            await later();
            return riskyLater();
          } catch (e) {
            if (e instanceof Net) return 1;
            if (e instanceof Disk) return 2;
            throw e;
          }
        }`,
    },
    "an un-awaited assignment in an awaiting block": {
      outcomes: "match-error",
      code: `
        export async function subject(flag) {
          let x;
          try {
            await later();
            x = riskyLater();
          } catch (e) {
            if (e instanceof Net) note("net");
            else throw e;
          }
          note(x);
        }`,
    },
    // The assignment stays in the block: returning the promise would draw `no-bypassed-catch`.
    "a promise that a sync block stores": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          let x;
          try {
            risky();
            x = riskyLater();
          } catch (e) {
            if (e instanceof Net) note("net");
            else throw e;
          }
          note(x);
        }`,
    },
    "values that are provably no promise": {
      outcomes: "call",
      code: `
        export async function subject(flag) {
          try {
            const size = await riskyLater();
            if (flag) return size;
            return { size, text: \`\${size}\` };
          } catch (e) {
            if (e instanceof Net) return 1;
            throw e;
          }
        }`,
    },
    "a thenable literal": {
      outcomes: "match-error",
      code: `
        export async function subject(flag) {
          try {
            await later();
            return { then: (resolve) => resolve(risky()) };
          } catch (e) {
            if (e instanceof Net) return 1;
            throw e;
          }
        }`,
    },
    "a promise from a sync block is not caught": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            return riskyLater();
          } catch (e) {
            if (e instanceof Net) return 1;
            if (e instanceof Disk) return 2;
            throw e;
          }
        }`,
    },
    "a statement in a branch is not awaited": {
      outcomes: "match-error",
      code: `
        export async function subject(flag) {
          try {
            await riskyLater();
          } catch (e) {
            if (e instanceof Net) later();
            else throw e;
          }
          note("after");
        }`,
    },
    "a branch's promise before a finally": {
      outcomes: "match-error",
      code: `
        export async function subject(flag) {
          try {
            return await riskyLater();
          } catch (e) {
            if (e instanceof Net) return later();
            throw e;
          } finally {
            note("finally");
          }
        }`,
    },
    "a branch's promise inside another try": {
      outcomes: "match-error",
      code: `
        export async function subject(flag) {
          try {
            try {
              return await riskyLater();
            } catch (e) {
              if (e instanceof Net) return riskyLater();
              throw e;
            }
          } catch (outer) {
            return "outer";
          }
        }`,
    },
    "a branch's promise inside a using scope": {
      outcomes: "match-error",
      code: `
        export async function subject(flag) {
          using resource = { [Symbol.dispose]: () => note("closed") };
          try {
            return await riskyLater();
          } catch (e) {
            if (e instanceof Net) return later();
            throw e;
          }
        }`,
    },
    "a branch's promise where the function awaits it anyway": {
      outcomes: "call",
      code: `
        export async function subject(flag) {
          try {
            return await riskyLater();
          } catch (e) {
            if (e instanceof Net) return later();
            throw e;
          }
        }`,
    },
    "an await only in a branch": {
      outcomes: "call",
      resultOutcomes: "match-error",
      code: `
        export async function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net) return await later();
            if (e instanceof Disk) return 2;
            throw e;
          }
        }`,
    },
    "a return in an async generator": {
      outcomes: "match-error",
      code: `
        async function* steps() {
          try {
            return riskyLater();
          } catch (e) {
            if (e instanceof Net) return 1;
            throw e;
          }
        }
        export function subject(flag) {
          return steps().next();
        }`,
    },
  });
});

describe("classes that are read early", () => {
  itRewrites("js", {
    "declared later": {
      outcomes: "unstable-class",
      code: `
        export function subject() {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Late) return 1;
            throw e;
          }
        }
        class Late extends Error {}`,
    },
    "declared earlier, but used by a hoisted function before that": {
      outcomes: "unstable-class",
      code: `
        note(attempt());
        class Early extends Error {}
        function attempt() {
          try {
            return use(1);
          } catch (e) {
            if (e instanceof Early) return 1;
            throw e;
          }
        }
        export function subject(flag) {
          return attempt();
        }`,
    },
    "declared earlier": {
      outcomes: "call",
      code: `
        class Early extends Error {}
        const { Disk: Drive } = errors;
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Early || e instanceof Drive) return 1;
            throw e;
          }
        }`,
    },
    reassigned: {
      outcomes: "unstable-class",
      code: `
        export function subject(flag) {
          let Kind = Net;
          try {
            Kind = Disk;
            return risky();
          } catch (e) {
            if (e instanceof Kind) return 1;
            throw e;
          }
        }`,
    },
    "a member that is assigned": {
      outcomes: "unstable-class",
      code: `
        export function subject(flag) {
          const kinds = {};
          try {
            kinds.Wanted = Disk;
            return risky();
          } catch (e) {
            if (e instanceof kinds.Wanted) return 1;
            throw e;
          }
        }`,
    },
    computed: {
      outcomes: "unstable-class",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof errors[flag ? "Net" : "Disk"]) return 1;
            throw e;
          }
        }`,
    },
    "a member of what may be missing": {
      outcomes: "unstable-class",
      code: `
        export function subject(flag) {
          const kinds = flag ? errors : undefined;
          try {
            return risky();
          } catch (e) {
            if (e instanceof kinds.Net) return 1;
            throw e;
          }
        }`,
    },
    "guarded by a test that it exists": {
      outcomes: "branch-shape",
      code: `
        export function subject(flag) {
          const Expected = flag ? Net : undefined;
          try {
            return risky();
          } catch (e) {
            if (Expected && e instanceof Expected) return 1;
            throw e;
          }
        }`,
    },
    "used by a function that escapes before its declaration": {
      outcomes: "unstable-class",
      code: `
        const steps = { attempt };
        steps.attempt();
        class Early extends Error {}
        function attempt() {
          try {
            return use(1);
          } catch (e) {
            if (e instanceof Early) return 1;
            throw e;
          }
        }
        export function subject(flag) {
          return attempt();
        }`,
    },
    "a member that the block adds": {
      outcomes: "unstable-class",
      code: `
        export function subject(flag) {
          const kinds = {};
          try {
            Object.assign(kinds, errors);
            return risky();
          } catch (e) {
            if (e instanceof kinds.Net) return 1;
            throw e;
          }
        }`,
    },
    "a global that some platforms lack": {
      outcomes: "unstable-class",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof DOMException) return 1;
            throw e;
          }
        }`,
    },
  });
});

describe("code that is bound to its place", () => {
  itRewrites("js", {
    "continue in a branch": {
      outcomes: "jump",
      code: `
        export function subject(flag) {
          for (const turn of [1, 2]) {
            try {
              risky();
            } catch (e) {
              if (e instanceof Net) continue;
              if (e instanceof Disk) break;
              throw e;
            }
            note(turn);
          }
        }`,
    },
    "a loop inside the block": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            for (const turn of [1, 2]) {
              if (flag) break;
              risky();
            }
          } catch (e) {
            if (e instanceof Net) note("net");
            else if (e instanceof Disk) note("disk");
            else throw e;
          }
        }`,
    },
    yield: {
      outcomes: "match-error",
      code: `
        function* steps() {
          try {
            yield risky();
          } catch (e) {
            if (e instanceof Net) return 1;
            throw e;
          }
        }
        export function subject(flag) {
          return [...steps()];
        }`,
    },
    "super()": {
      outcomes: "match-error",
      code: `
        class Child extends Object {
          constructor() {
            try {
              super();
              risky();
            } catch (e) {
              if (e instanceof Net) note("net");
              else throw e;
            }
          }
        }
        export function subject(flag) {
          new Child();
        }`,
    },
    "a var that is read outside": {
      outcomes: "match-error",
      code: `
        export function subject(flag) {
          try {
            var size = risky();
          } catch (e) {
            if (e instanceof Net) note("net");
            else throw e;
          }
          return size;
        }`,
    },
    "a var that is not": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            var size = risky();
            note(size);
          } catch (e) {
            if (e instanceof Net) note("net");
            else throw e;
          }
        }`,
    },
    "a function that an earlier branch uses": {
      outcomes: "scope",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net) return fallback();
            return 0;
            function fallback() {
              return 1;
            }
          }
        }`,
    },
    "a using before the tests": {
      outcomes: "match-error",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            using span = { [Symbol.dispose]: () => note("closed") };
            if (e instanceof Net) return use(1);
            if (e instanceof Disk) return use(2);
            throw e;
          }
        }`,
    },
    "an alias that is not always set": {
      outcomes: "branch-shape",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (flag) {
              var error = e;
            }
            if (error instanceof Net) return 1;
            if (error instanceof Disk) return 2;
            throw e;
          }
        }`,
    },
    "a reassigned error": {
      outcomes: "reassigned-error",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Timeout) e = new Disk();
            throw e;
          }
        }`,
    },
    "a branch that hides the error": {
      outcomes: "scope",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net) {
              const e = 1;
              note(e);
            }
            throw e;
          }
        }`,
    },
    "this and arguments": {
      outcomes: "call",
      code: `
        const store = {
          base: 4,
          read() {
            try {
              return risky() + this.base;
            } catch (e) {
              if (e instanceof Net) return arguments.length + this.base;
              throw e;
            }
          },
        };
        export function subject(flag) {
          return store.read(1, 2);
        }`,
    },
    "an optional package": {
      outcomes: "match-error",
      code: `
        export function subject(flag) {
          try {
            return require("pretty-colours").risky();
          } catch (e) {
            if (e instanceof Net) return 1;
            throw e;
          }
        }`,
    },
    "page.evaluate": {
      outcomes: "serialised-function",
      code: `
        export function subject(flag) {
          const page = { evaluate: (run) => run() };
          return page.evaluate(() => {
            try {
              return risky();
            } catch (e) {
              if (e instanceof Net) return 1;
              if (e instanceof Disk) return 2;
              throw e;
            }
          });
        }`,
    },
    "a function whose text is taken": {
      outcomes: "serialised-function",
      code: `
        export function subject(flag) {
          function run() {
            try {
              return risky();
            } catch (e) {
              if (e instanceof Net) return 1;
              if (e instanceof Disk) return 2;
              throw e;
            }
          }
          run.toString();
          return run();
        }`,
    },
    "a mock factory": {
      outcomes: "serialised-function",
      code: `
        export function subject(flag) {
          const vi = { mock: (name, make) => make() };
          return vi.mock("a", () => {
            try {
              return risky();
            } catch (e) {
              if (e instanceof Net) return 1;
              if (e instanceof Disk) return 2;
              throw e;
            }
          });
        }`,
    },
  });
});

describe("text that must not change", () => {
  itRewrites("js", {
    "template literals and continued strings": {
      outcomes: "call",
      code: `
        export function subject() {
          try {
            note(\`one
          two \${risky()}

        three\`, "four \\
          five");
          } catch (e) {
            if (e instanceof Net) return \`six
              seven\`;
            throw e;
          }
        }`,
    },
    "JSX text": {
      outcomes: "call",
      code: `
        export function subject() {
          try {
            note(1);
            return (
              <p>
                size {risky()}
              </p>
            );
          } catch (e) {
            if (e instanceof Net) return <p>none</p>;
            throw e;
          }
        }`,
    },
    "a next line that would join the call": {
      outcomes: "call",
      code: `
        export function subject() {
          note(1)
          note(2)
          try {
            risky()
          } catch (e) {
            if (e instanceof Net) note(e)
            else throw e
          }
          [3].forEach((size) => use(size))
        }`,
    },
    "comments everywhere": {
      outcomes: "call",
      code: `
        export function subject() {
          // above
          try /* a */ { // b
            return risky(); // c
            // d
          } /* e */ catch (/* f */ e) { // g
            /*
             * h
             */
            if (/* i */ e instanceof Net /* j */) /* k */ return 1; // l
            // m
            else if (e instanceof Disk && /* n */ e.path) {
              // o
              return /* p */ 2;
            } // q
            // r
            throw e; // s
          } // below
        }`,
    },
    "directives inside a branch": {
      outcomes: "call",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net) {
              // eslint-disable-next-line no-console
              note(e);
              return 1; // eslint-disable-line no-magic-numbers
            }
            throw e;
          }
        }`,
    },
    "a directive above a test": {
      outcomes: "directive-comment",
      code: `
        export function subject(flag) {
          try {
            return risky();
          } catch (e) {
            // eslint-disable-next-line no-restricted-syntax
            if (e instanceof Net) return 1;
            if (e instanceof Disk) return 2;
            throw e;
          }
        }`,
    },
  });
});

import { describe } from "vitest";
import { itRewrites } from "./harness.ts";

describe("narrowing", () => {
  itRewrites("ts", {
    "a property that was tested above": {
      outcomes: "match-error",
      code: `
        export function subject(flag: boolean) {
          const box: { size?: number } = {};
          if (!box.size) return 0;
          try {
            return use(box.size);
          } catch (e) {
            if (e instanceof Net) return 1;
            throw e;
          }
        }`,
    },
    "the same with two classes": {
      outcomes: "match-error",
      code: `
        export function subject(flag: boolean): number {
          const box: { size?: number } = {};
          if (!box.size) return 0;
          try {
            return use(box.size);
          } catch (e) {
            if (e instanceof Net) return 1;
            if (e instanceof Disk) return 2;
            throw e;
          }
        }`,
    },
    "a property that is destructured": {
      outcomes: "match-error",
      code: `
        export function subject(flag: boolean) {
          const box: { size?: number } = {};
          if (!box.size) return 0;
          try {
            const { size } = box;
            return use(size);
          } catch (e) {
            if (e instanceof Net) return 1;
            throw e;
          }
        }`,
    },
    "a property that is compared afterwards": {
      outcomes: "match-error",
      code: `
        export function subject(flag: boolean) {
          const job: { state?: "busy" | "done" } = {};
          job.state = "busy";
          try {
            risky();
            job.state = "done";
            note(1);
          } catch (e) {
            if (e instanceof Net) note("net");
            else throw e;
          }
          return job.state === "done";
        }`,
    },
    "a negated guard between the classes": {
      outcomes: "narrowing",
      code: `
        export function subject(flag: boolean) {
          try {
            return String(risky());
          } catch (e) {
            if (e instanceof Net) return e.host;
            if (!isCoded(e)) throw e;
            if (e instanceof Disk) return e.path;
            return e.code;
          }
        }`,
    },
    "a constant that was tested above": {
      outcomes: "call",
      code: `
        export function subject(flag: boolean): number {
          const size = flag ? 1 : undefined;
          if (!size) return 0;
          try {
            return use(size);
          } catch (e) {
            if (e instanceof Net) return 1;
            throw e;
          }
        }`,
    },
    "a variable that is assigned later": {
      outcomes: "match-error",
      code: `
        export function subject(flag: boolean) {
          let size = flag ? 1 : undefined;
          if (!size) return;
          try {
            use(size);
          } catch (e) {
            if (e instanceof Net) note("net");
            else throw e;
          }
          size = undefined;
        }`,
    },
    "definite assignment": {
      outcomes: "match-error",
      code: `
        export function subject(flag: boolean) {
          let size: number;
          try {
            size = risky();
            note(size);
          } catch (e) {
            if (e instanceof Net) size = 0;
            else throw e;
          }
          return size;
        }`,
    },
    "a flag that the block sets": {
      outcomes: "match-error",
      code: `
        export function subject(flag: boolean) {
          let isDone = false;
          try {
            risky();
            isDone = true;
          } catch (e) {
            if (e instanceof Net) note("net");
            else throw e;
          }
          return isDone === true;
        }`,
    },
    "a counter that the block sets": {
      outcomes: "call",
      code: `
        export function subject(flag: boolean) {
          let count = 0;
          try {
            risky();
            count = 1;
          } catch (e) {
            if (e instanceof Net) note("net");
            else throw e;
          }
          return count === 1;
        }`,
    },
    "what the block proves": {
      outcomes: "match-error",
      code: `
        export function subject(flag: boolean) {
          const size = flag ? 1 : undefined;
          try {
            if (!size) throw new Disk();
          } catch (e) {
            if (e instanceof Net) throw new Disk();
            throw e;
          }
          return use(size);
        }`,
    },
    "a condition that narrows its branch": {
      outcomes: "narrowing",
      code: `
        export function subject(flag: boolean): number {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net && e.response) return e.response.status;
            throw e;
          }
        }`,
    },
    "a condition that does not": {
      outcomes: "call",
      code: `
        export function subject(flag: boolean): number {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net && e.host === "a") return e.stack?.length ? 1 : 2;
            if (isCoded(e)) return e.code.length;
            throw e;
          }
        }`,
    },
    "an array that takes its type from the flow": {
      outcomes: "match-error",
      code: `
        export function subject(flag: boolean) {
          const sizes = [];
          try {
            sizes.push(risky());
            note(sizes);
          } catch (e) {
            if (e instanceof Net) note("net");
            else throw e;
          }
          return sizes;
        }`,
    },
    "branches that all throw": {
      outcomes: "match-error",
      code: `
        export function subject(flag: boolean) {
          let size: number;
          try {
            size = risky();
            note(size);
          } catch (e) {
            if (e instanceof Net) throw new Disk();
            if (e instanceof Disk) throw new Net();
            throw e;
          }
          return size;
        }`,
    },
    "branches that end in a call that never returns": {
      outcomes: "match-error",
      code: `
        export function subject(flag: boolean) {
          let size: number;
          try {
            size = risky();
            note(size);
          } catch (e) {
            if (e instanceof Net) stop(1);
            else if (e instanceof Disk) stop(2);
            else throw e;
          }
          return size;
        }`,
    },
    "a constructor's fields": {
      outcomes: "narrowing",
      code: `
        class Store {
          readonly size: number;
          constructor() {
            try {
              this.size = risky();
            } catch (e) {
              if (e instanceof Net) this.size = 0;
              else throw e;
            }
          }
        }
        export function subject(flag: boolean) {
          return new Store().size;
        }`,
    },
    "a field that was assigned above": {
      outcomes: "match-error",
      code: `
        class Store {
          size = 0;
          fill() {
            this.size = 1;
            try {
              this.size = use(this.size);
              risky();
            } catch (e) {
              if (e instanceof Net) note("net");
              else throw e;
            }
            return use(this.size);
          }
        }
        export function subject(flag: boolean) {
          return new Store().fill();
        }`,
    },
    "a subclass that is ruled out": {
      outcomes: "call",
      code: `
        export function subject(flag: boolean) {
          try {
            return String(risky());
          } catch (e) {
            if (e instanceof Net && !(e instanceof Timeout)) return e.host;
            throw e;
          }
        }`,
    },
    "a setter": {
      outcomes: "call",
      code: `
        const store = {
          set size(size: number) {
            try {
              risky();
              if (size) return;
            } catch (e) {
              if (e instanceof Net) note("net");
              else if (e instanceof Disk) note("disk");
              else throw e;
            }
          },
        };
        export function subject(flag: boolean) {
          store.size = 1;
        }`,
    },
  });
});

describe("the error's type", () => {
  itRewrites("ts", {
    "any, read in the fallback": {
      outcomes: "match-error",
      code: `
        export function subject(flag: boolean) {
          try {
            return risky();
          } catch (e: any) {
            if (e instanceof Net) return 1;
            if (e instanceof Disk) return 2;
            return e.code;
          }
        }`,
    },
    "a project that is not strict": {
      outcomes: "match-error",
      strict: false,
      code: `
        export function subject(flag: boolean) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net) return 1;
            return e.code;
          }
        }`,
    },
    "a project that is not strict, with a plain rethrow": {
      outcomes: "call",
      strict: false,
      code: `
        export function subject(flag: boolean) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net) return e.host;
            throw new Error(String(e), { cause: e });
          }
        }`,
    },
    "equal branches that need their own overloads": {
      outcomes: "call",
      code: `
        function show(e: Net): number;
        function show(e: Disk): number;
        function show(e: Error) {
          return e.message.length;
        }
        export function subject(flag: boolean) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net) return show(e);
            if (e instanceof Disk) return show(e);
            throw e;
          }
        }`,
    },
    "equal branches that take a union": {
      outcomes: "call",
      code: `
        export function subject(flag: boolean) {
          try {
            return String(risky());
          } catch (e) {
            if (e instanceof Net) return e.message;
            if (e instanceof Disk) return e.message;
            throw e;
          }
        }`,
    },
  });
});

describe("the outcome's type", () => {
  itRewrites("ts", {
    "a declared union": {
      outcomes: "call",
      code: `
        export function subject(flag: boolean): Outcome {
          try {
            return { kind: "ok", size: risky() };
          } catch (e) {
            if (e instanceof Net) return { kind: "failed" };
            if (e instanceof Disk) return "skipped";
            throw e;
          }
        }`,
    },
    "an annotated variable": {
      outcomes: "call",
      resultOutcomes: "match-error",
      code: `
        export function subject(flag: boolean): Outcome {
          let outcome: Outcome;
          try {
            outcome = { kind: "ok", size: risky() };
          } catch (e) {
            if (e instanceof Net) outcome = "skipped";
            else throw e;
          }
          return outcome;
        }`,
    },
    "a variable that the assignment narrows": {
      outcomes: "call",
      resultOutcomes: "match-error",
      code: `
        export function subject(flag: boolean) {
          let outcome: Outcome | null;
          try {
            outcome = { kind: "ok", size: risky() };
          } catch (e) {
            if (e instanceof Net) throw new Disk();
            throw e;
          }
          return outcome.size;
        }`,
    },
    "a bare return": {
      outcomes: "call",
      code: `
        export function subject(flag: boolean): number | void {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net) return;
            throw e;
          }
        }`,
    },
    "a branch that gives nothing": {
      outcomes: "call",
      code: `
        export function subject(flag: boolean) {
          let size: number | undefined;
          try {
            size = risky();
          } catch (e) {
            if (e instanceof Net) note("net");
            else throw e;
          }
          return size;
        }`,
    },
    "a branch that never returns": {
      outcomes: "call",
      code: `
        export function subject(flag: boolean): number {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net) return 1;
            stop(e);
          }
        }`,
    },
    "a variable that takes another type later": {
      outcomes: "call",
      code: `
        export function subject(flag: boolean) {
          let size;
          try {
            size = risky();
          } catch (e) {
            if (e instanceof Net) size = 0;
            else throw e;
          }
          if (flag) size = undefined;
          return size;
        }`,
    },
    "a branch that calls an import which returns": {
      outcomes: "call",
      code: `
        export function subject(flag: boolean) {
          let size;
          try {
            size = risky();
          } catch (e) {
            if (e instanceof Net) note("net");
            else throw e;
          }
          return size;
        }`,
    },
    "an empty array beside an inferred one": {
      outcomes: "outcome-type",
      code: `
        export function subject(flag: boolean) {
          try {
            return [risky()];
          } catch (e) {
            if (e instanceof Net) return [];
            throw e;
          }
        }`,
    },
    "null without strictNullChecks": {
      outcomes: "call",
      strict: false,
      code: `
        export function subject(flag: boolean): number[] {
          try {
            return [risky()];
          } catch (e) {
            if (e instanceof Net) return null;
            throw e;
          }
        }`,
    },
    "a call that infers from the expected type": {
      outcomes: "call",
      code: `
        function read<T>(): T {
          return risky() as T;
        }
        export function subject(flag: boolean): number {
          try {
            return read();
          } catch (e) {
            if (e instanceof Net) return 1;
            throw e;
          }
        }`,
    },
    "a template literal type": {
      outcomes: "call",
      code: `
        type Id = \`id-\${number}\`;
        export function subject(flag: boolean): Id {
          try {
            return \`id-\${risky()}\`;
          } catch (e) {
            if (e instanceof Net) return "id-0";
            throw e;
          }
        }`,
    },
    "a value on only some paths": {
      outcomes: "match-error",
      code: `
        export function subject(flag: boolean) {
          try {
            if (flag) return risky();
            note(1);
          } catch (e) {
            if (e instanceof Net) return note(e);
            throw e;
          }
        }`,
    },
    "inferred literals": {
      outcomes: "call",
      code: `
        export function subject(flag: boolean) {
          try {
            risky();
            return "stored";
          } catch (e) {
            if (e instanceof Net) return "offline";
            if (e instanceof Disk) return "full";
            throw e;
          }
        }`,
    },
    "inferred literals of a constant": {
      outcomes: "call",
      code: `
        const load = () => {
          try {
            risky();
            return "stored";
          } catch (e) {
            if (e instanceof Net) return "offline";
            throw e;
          }
        };
        export function subject(flag: boolean) {
          return load();
        }`,
    },
    "one inferred literal beside undefined": {
      outcomes: "call",
      code: `
        export function subject(flag: boolean) {
          try {
            risky();
            return;
          } catch (e) {
            if (e instanceof Net) return "offline";
            throw e;
          }
        }`,
    },
    "an inferred literal beside other values": {
      outcomes: "call",
      code: `
        export function subject(flag: boolean) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net) return "offline";
            throw e;
          }
        }`,
    },
    "inferred objects that share their keys": {
      outcomes: "outcome-type",
      code: `
        export function subject(flag: boolean) {
          try {
            return { size: risky() };
          } catch (e) {
            if (e instanceof Net) return { error: e };
            if (e instanceof Disk) return {};
            throw e;
          }
        }`,
    },
    "a function that calls itself": {
      outcomes: "outcome-type",
      code: `
        function retry(left: number) {
          try {
            return risky();
          } catch (e) {
            if (e instanceof Net && left > 0) return retry(left - 1);
            throw e;
          }
        }
        export function subject(flag: boolean) {
          return retry(1);
        }`,
    },
    "a callback's contextual type": {
      outcomes: "outcome-type",
      code: `
        function run<T extends Outcome>(step: () => T) {
          return step();
        }
        export function subject(flag: boolean) {
          return run(() => {
            try {
              return { kind: "ok", size: risky() };
            } catch (e) {
              if (e instanceof Net) return { kind: "ok", size: 0 };
              throw e;
            }
          });
        }`,
    },
    "a constant's contextual type": {
      outcomes: "call",
      resultOutcomes: "match-error",
      code: `
        const load: () => Outcome = () => {
          try {
            return { kind: "ok", size: risky() };
          } catch (e) {
            if (e instanceof Net) return { kind: "ok", size: 0 };
            throw e;
          }
        };
        export function subject(flag: boolean) {
          return load();
        }`,
    },
    "an error that is expected on a value": {
      outcomes: "match-error",
      code: `
        export function subject(flag: boolean): number {
          try {
            risky();
            // @ts-expect-error: not a number
            return "text";
          } catch (e) {
            if (e instanceof Net) return 1;
            throw e;
          }
        }`,
    },
  });
});

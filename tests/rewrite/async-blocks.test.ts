import { describe } from "vitest";
import { itRewrites } from "./harness.ts";

const RETURNS =
  "if (error instanceof Net) return 1;\nif (error instanceof Disk) return 2;\nthrow error;";
const NOTES = RETURNS.replace("return 1;", '{ note("net"); return 1; }');

const subject = (body: string) => `export async function subject(flag) {\n${body}\n}`;
const caught = (block: string, handler: string, after = "") =>
  subject(`let x;\ntry {\n${block}\n} catch (error) {\n${handler}\n}${after}`);

describe("an async block of several steps", () => {
  const assigns = "if (error instanceof Net) x = 1;\nelse throw error;";
  itRewrites("js", {
    "moves where nothing follows": {
      outcomes: "call",
      code: caught(
        "note(1);\nconst size = await riskyLater();\nreturn { size: risky() + size };",
        NOTES,
      ),
    },
    "moves before more code if it ends in an await": {
      outcomes: "call",
      code: caught("await later();\nnote(1);\nx = await riskyLater();", assigns, "\nnote(x);"),
    },
    "stays if its last step would be cut off from the code below": {
      outcomes: "match-error",
      code: caught("await riskyLater();\nshared.total += 1;", assigns, "\nnote(shared.total);"),
    },
    "stays if a throw would be cut off from the handler that undoes a write": {
      outcomes: "match-error",
      code: caught(
        "await later();\nshared.total += 1;\nrisky();",
        "if (error instanceof Net) { note(shared.total); shared.total -= 1; }\nelse throw error;",
      ),
    },
    "stays if a throw follows a call that the handler may undo": {
      outcomes: "match-error",
      code: caught('note("lock");\nrisky();\nreturn await later();', NOTES),
    },
    "moves if an await comes between the two": {
      outcomes: "call",
      code: caught('note("lock");\nawait later();\nrisky();\nreturn await later();', NOTES),
    },
    "stays if that await may be passed over": {
      outcomes: "match-error",
      code: caught('await later();\nnote("lock");\nif (flag) await later();\nrisky();', NOTES),
    },
    "stays if it may return a promise, which the handler never saw fail": {
      outcomes: "match-error",
      code: caught(
        "const job = { done: riskyLater() };\nawait later();\nreturn job.done;",
        RETURNS,
      ),
    },
  });
});

describe("a promise's catch callback", () => {
  const chain = (promise: string, handler = RETURNS) =>
    `${promise}.catch((error) => {\n${handler}\n})`;
  const result = (code: string) => ({ outcomes: "match-error", resultOutcomes: "result", code });
  itRewrites("js", {
    "becomes a chain": result(subject(`return ${chain("riskyAsync(flag)")};`)),
    "leaves a throw that comes before the promise uncaught": result(
      subject(`const size = await ${chain("hasty()")};\nreturn size;`),
    ),
    "gives nothing for a branch that only awaits": result(
      subject(
        `return ${chain("riskyAsync(flag)", "if (error instanceof Net) await later();\nelse throw error;").replace("(error) =>", "async (error) =>")};`,
      ),
    ),
    "gives each promise a constant of its own": {
      outcomes: "match-error match-error match-error",
      resultOutcomes: "result result result",
      code: `export async function other() {\nreturn ${chain("hasty()")};\n}\n${subject(
        `const first = await ${chain("hasty()")};\nconst second = await ${chain("hasty()")};\nreturn first + second;`,
      )}`,
    },
    "stays where no constant can hold the promise": {
      outcomes: "match-error",
      code: subject(`return flag && (await ${chain("hasty()")});`),
    },
    "stays if it has a this of its own": {
      outcomes: "match-error",
      code: subject(
        `return riskyAsync(flag).catch(function (error) {\n${RETURNS.replace("1", "typeof this")}\n});`,
      ),
    },
  });
  itRewrites("ts", {
    "keeps the type that is declared": result(
      `export function subject(flag: boolean): Promise<number | "net"> {\nreturn ${chain("riskyAsync(flag)", RETURNS.replace("1", '"net"'))};\n}`,
    ),
    "keeps the literals that are inferred": result(
      `export function subject(flag: boolean) {\nreturn ${chain("riskyAsync(flag)", RETURNS.replace("1", '"net"'))};\n}`,
    ),
  });
});

describe("a condition", () => {
  const mapper = (test: string) =>
    `export function subject(flag) {\nconst { account, driver } = servicesIf(flag);\ntry {\nreturn risky();\n} catch (error) {\nif (error instanceof RangeError) return 0;\nif (${test}) return 1;\nreturn 2;\n}\n}`;
  itRewrites("js", {
    "may stand below a guard for Error": {
      outcomes: "match-error",
      resultOutcomes: "result",
      code: mapper("error instanceof Net").replace(
        "if (",
        "if (!(error instanceof Error)) throw error;\nif (",
      ),
    },
    "may hold a promise": {
      outcomes: "call",
      code: mapper("error instanceof Net && shared.renewal"),
    },
    "may be a call that gives one": {
      outcomes: "call",
      code: mapper("renewalFor(error) || error instanceof Disk"),
    },
    "may read a field of something missing": {
      outcomes: "call",
      code: mapper("error instanceof Net && error.host === account.host"),
    },
    "may take its class from something missing": {
      outcomes: "unstable-class",
      code: mapper("error instanceof driver.Disk"),
    },
  });
});

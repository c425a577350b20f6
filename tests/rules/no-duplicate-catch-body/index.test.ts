import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import rule from "../../../rules/no-duplicate-catch-body/index.ts";
import { tokenCountOf } from "../../../src/analysis/cascades/token-count.ts";
import { fileOf } from "../../syntax/sample-file.ts";
import { inFunction, tryCatch, withLibrary } from "../handler-samples.ts";
import { describeRule } from "../harness.ts";

const long = (name: string, metric = "failures") =>
  `logger.error("no reply", { error: ${name}, attempt });\nmetrics.count("${metric}", 1);\nthrow new Net("no reply", { cause: ${name} });`;
const catches = (...handlers: string[]) =>
  inFunction(handlers.map((handler) => tryCatch(handler)).join("\n"));
const logged = (step: string) => `try { ${step}(); } catch (e) { log.warn("No ${step}", e); }`;
const dispatch = (...clauses: string[]) => `multiCatch(load, ${clauses.join(", ")});`;
const CLAUSE = `on(Net, (e) => {\n${long("e")}\n})`;

describeRule(rule, {
  silent: {
    "short rethrows": catches("undo();\nthrow e;", "undo();\nthrow e;"),
    "bodies that differ in a string": catches(long("e"), long("e", "retries")),
    "the error in one body, another variable in the other": inFunction(
      `${tryCatch(long("e"))}\n${tryCatch(long("e"), "catch (why)")}`,
    ),
    "a body below minTokens": { code: catches(long("e"), long("e")), options: [{ minTokens: 60 }] },
    "a shared function": `function report(e) {\n${long("e")}\n}\none().catch(report);\ntwo().catch(report);`,
    "two logging handlers": inFunction(["mail", "cache"].map(logged).join("\n")),
    "logging handlers in different blocks": ["mail", "cache", "index"]
      .map((step) => `{ ${logged(step)} }`)
      .join("\n"),
    "calls that share only one clause, as two catches may share a branch": withLibrary(
      `${dispatch(CLAUSE, "on(Disk, () => 1)")}\n${dispatch(CLAUSE, "on(Disk, () => 2)")}`,
    ),
  },
  reported: {
    "one body under two error names": {
      code: inFunction(`${tryCatch(long("e"))}\n${tryCatch(long("why"), "catch (why)")}`),
      message: "lines 4, 11",
    },
    "three repeats, once": { code: catches(long("e"), long("e"), long("e")), message: "3 times" },
    "other layout, comments and local names": catches(
      `const wait = backoff();\n${long("e")}\nsleep(wait);`,
      `// Again.\nconst ms =\n  backoff();\n${long("e")}\nsleep(ms);`,
    ),
    "a catch and a callback": inFunction(
      `${tryCatch(long("e"))}\nflush().catch((why) => {\n${long("why")}\n});`,
    ),
    "only the outer of nested repeats": catches(tryCatch(long("e")), tryCatch(long("e"))),
    "a short body, with a low minTokens": {
      code: catches("undo();\nthrow e;", "undo();\nthrow e;"),
      options: [{ minTokens: 5 }],
    },
    "three logging handlers": {
      code: inFunction(["mail", "cache", "index"].map(logged).join("\n")),
      message: "catchAll",
    },
    "repeated clauses": withLibrary(`${dispatch(CLAUSE)}\n${dispatch(CLAUSE)}`),
  },
});

const PAIR = 'logger.error("no reply", { error: e, attempt });\nthrow new Net("no", { cause: e });';
const FORK = 'if (e instanceof Net) throw new Gone(404, "no such row", { cause: e });\nthrow e;';
const ONE_LINE = 'logger.error({ error: e, id, user, attempt, place, time, more }, "no reply");';
const POLICY = `if (e instanceof Disk) {\n${long("e")}\n}\n${FORK}`;
const sized = (tokens: number) => `report(${"!".repeat(tokens - 5)}e);`;
const lenient = (code: string, filename?: string) => ({
  code,
  filename,
  options: [{ allowSmallRepeats: true }],
});

describe("with allowSmallRepeats", () => {
  describeRule(rule, {
    silent: {
      "a short pair that branches": lenient(catches(FORK, FORK)),
      "three short copies": lenient(catches(PAIR, PAIR, PAIR)),
      "an idiom, however often": lenient(catches(...Array<string>(20).fill(FORK))),
      "a pair that saves one token too few": lenient(catches(sized(54), sized(54))),
      "a row of loggers": lenient(inFunction(["mail", "cache", "index"].map(logged).join("\n"))),
      "one long log line, three times": lenient(`{${catches(ONE_LINE).slice(7)}}`.repeat(3)),
      "a file of tests": lenient(catches(POLICY, POLICY), "store.test.ts"),
      "tests in any file": lenient(`it("fails", async () => {${tryCatch(POLICY)}});`.repeat(3)),
    },
    reported: {
      "two cascades that do work": lenient(catches(POLICY, POLICY)),
      "a pair that saves just enough": lenient(catches(sized(55), sized(55))),
      "five short copies, once": lenient(catches(...Array<string>(5).fill(sized(33)))),
      "four clauses": lenient(withLibrary(dispatch(CLAUSE).repeat(4))),
    },
  });
});

it("counts tokens as ESLint does", () => {
  const code =
    "if (e?.code !== 1.5 && !/a b/.test(`x ${e.y} z`)) /* why */ this.#n += f(...all, (a) => a ?? 'b c');";
  const text = `class A { #n; m() { ${code} } }`;
  const linter = new Linter();
  linter.verify(text, {});
  const file = fileOf(text);
  expect(tokenCountOf(file, file.ast.body[0])).toBe(linter.getSourceCode().ast.tokens.length);
});

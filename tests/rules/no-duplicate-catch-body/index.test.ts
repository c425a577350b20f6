import rule from "../../../rules/no-duplicate-catch-body/index.ts";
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

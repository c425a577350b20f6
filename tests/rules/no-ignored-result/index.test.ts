import { describe } from "vitest";
import rule from "../../../rules/no-ignored-result/index.ts";
import { withLibrary } from "../error-classes.ts";
import { describeRule } from "../harness.ts";

const ended = (before, after) => withLibrary(before, { suggested: [withLibrary(after).code] });

describeRule(rule, {
  reported: {
    "a chain that handles one class": ended(
      "runCatching(load).onException(Net, a);",
      "runCatching(load).onException(Net, a).getOrThrow();",
    ),
    "an awaited Result": ended(
      "await runCatchingAsync(flush);",
      "await runCatchingAsync(flush).getOrThrow();",
    ),
    "a Result that is not even awaited": withLibrary("runCatchingAsync(flush);"),
    "one call a line": ended(
      "runCatching(load)\n\t.onSuccess(show)",
      "runCatching(load)\n\t.onSuccess(show)\n\t.getOrThrow()",
    ),
    "a dropped `getOrNull`": ended(
      "runCatching(load).getOrNull();",
      "runCatching(load).getOrThrow();",
    ),
    "a chain on an awaited Result": withLibrary("(await runCatchingAsync(load)).map(shape);"),
    "a Result behind a condition": withLibrary("dirty && runCatching(save);"),
    "a stored Result with one blind use": withLibrary(
      "const r = runCatching(load);\nr.onSuccess(show);",
    ),
    "a function that returns a Result": withLibrary(
      "const attempt = () => runCatching(load);\nattempt();",
    ),
    "an async function that returns a Result": withLibrary(
      "async function attempt() { return runCatching(load); }\nawait attempt();",
    ),
    "an alias from `require`": `const { runCatching: attempt } = require("catchwise");\nattempt(load);`,
    "a Result by its type": {
      code: `import { attempt } from "./attempt";\nattempt();`,
      typed: true,
      files: {
        "attempt.ts": `import { runCatching } from "catchwise";\nexport const attempt = () => runCatching();`,
        "node_modules/catchwise/index.d.ts":
          "export function runCatching(): { onExceptionCatching(): void };",
      },
    },
    "a Result in a dropped Promise.all": withLibrary(
      "await Promise.all([runCatchingAsync(flush), save()]);",
    ),
  },
  silent: {
    "a failure observed in mid-chain": withLibrary(
      "runCatching(load).onFailure(report).onSuccess(show);",
    ),
    "a stored Result that is checked": withLibrary(
      "const r = runCatching(load);\nr.onSuccess(show);\nif (r.isFailure) return explain(r.error);\nreturn r.value;",
    ),
    "a Result that is returned or passed on": withLibrary(
      "keep(runCatching(a));\nreturn runCatching(b);",
    ),
    "every method that sees the failure": withLibrary(
      ["recover(a)", "fold(a, b)", "getOrThrow()", "getOrElse(a)", "also(a)"]
        .map((method) => `runCatching(load).${method};`)
        .join("\n"),
    ),
    "a promise callback": withLibrary("runCatchingAsync(load).then(show);"),
    "`void`": withLibrary("void runCatching(load);"),
    "a fallback in use": withLibrary("const user = runCatching(load).getOrNull();"),
    "a function that has seen the failure": withLibrary(
      "const attempt = () => runCatching(load).onFailure(log);\nattempt();",
    ),
    "a recursive function": withLibrary("const again = () => again();\nagain();"),
    "another library's function": `import { runCatching } from "other";\nrunCatching(load);`,
  },
});

describe("beyond one call", () => {
  const LIBRARY = 'import { runCatchingAsync, type Result } from "catchwise-runtime";\n';
  const calling = (body: string, files = {}) => ({
    code: 'import { check } from "./barrel";\nawait check();',
    files: {
      "barrel.ts": 'export * from "./check";',
      "check.ts": `${LIBRARY}export ${body}`,
      ...files,
    },
  });
  describeRule(rule, {
    reported: {
      "an imported function": calling("const check = () => runCatchingAsync(load);"),
      "a declared Result": calling("declare function check(): Promise<Result<void>>;"),
      "a package that ships the library": calling("const check = () => runCatchingAsync(load);", {
        "package.json": '{ "dependencies": { "catchwise": "1" } }',
      }),
      "a gathered map": `${LIBRARY}await Promise.all(all.map((one) => runCatchingAsync(one)));`,
      "a forEach": `${LIBRARY}all.forEach((one) => runCatchingAsync(one));`,
    },
    silent: {
      "an import that ends its chain": calling(
        "const check = () => runCatchingAsync(load).getOrThrow();",
      ),
      "a list that is kept": `${LIBRARY}report(await Promise.all(all.map((one) => runCatchingAsync(one))));`,
      "a list whose failures are seen": `${LIBRARY}await Promise.all(all.map((one) => runCatchingAsync(one).onFailure(log)));`,
    },
  });
});

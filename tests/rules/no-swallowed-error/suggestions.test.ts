import rule from "../../../rules/no-swallowed-error/index.ts";
import { inCatch, inFunction } from "../handler-samples.ts";
import { describeRule } from "../harness.ts";

const PINO = 'import pino from "pino";\nconst logger = pino();\n';

function logs(before: string, after?: string, head = "") {
  return { code: head + inCatch(before), suggested: after ? [head + inCatch(after)] : [] };
}

function noRethrow(code: string) {
  return { code, options: [{ allowLogOnly: false }], suggested: [] };
}

describeRule(rule, {
  reported: {
    "the console": logs('console.error("No", id);', 'console.error("No", id, e);'),
    pino: logs('logger.error("No");', 'logger.error(e, "No");', PINO),
    "pino from another file": {
      ...logs('logger.error("No");', 'logger.error(e, "No");', 'import { logger } from "./log";\n'),
      files: { "log.ts": `${PINO}export { logger };` },
    },
    "fields before the message": logs('log.warn({ id }, "No");', 'log.warn({ err: e, id }, "No");'),
    "a logger whose next argument is not known": logs('Logger.error("No", "Billing");'),
    "a function with no place for it": logs('log("No");', undefined, "function log(text) {}\n"),
    "a logger that takes one record": logs('logger.error({ text: "No" });'),
    "a logger with a type of the project": logs(
      'logger.warn("No");',
      undefined,
      'import type { Sink } from "./sink";\ndeclare const logger: Sink;\n',
    ),
    "a stand-in for the code below": noRethrow(
      inFunction(
        "if (stale) {\n  try { setTheme(await load()); } catch (e) { setTheme(PLAIN); }\n}\npaint();",
      ),
    ),
    "a message on screen": noRethrow(inCatch('editor.showHint("Pick another file");')),
    "an assertion that the handler ran": noRethrow(
      inFunction("await load().catch((e) => { assert.ok(true); });"),
    ),
    "a stream": logs('process.stderr.write("No");'),
    "a recovery below the try": noRethrow(
      inFunction("try { return cached(); } catch (e) { log(e); }\nreturn fresh();"),
    ),
    "a line that says it goes on": noRethrow(inCatch('log("Falling back to the disk", e);')),
    "a recovery in the handler": noRethrow(inCatch("await createFolder();")),
  },
});

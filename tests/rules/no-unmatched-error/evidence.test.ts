import { describe } from "vitest";
import rule from "../../../rules/no-unmatched-error/index.ts";
import { inCatch, inFunction } from "../handler-samples.ts";
import { describeRule } from "../harness.ts";

const MARK = "if (e instanceof Taken) mark();";
const lenient = (code) => ({ code, options: [{ allowReactions: true }] });
const unedited = (code) => ({ code, suggested: [] });

describe("errors that cannot occur", () => {
  const withFs = (block, handler) =>
    `import fs from "node:fs";\n${inFunction(`try { ${block} } catch (e) { ${handler} }`)}`;
  const withZod = (block, handler = "if (e instanceof z.ZodError) mark();") =>
    `import { z } from "zod";\nconst Name = z.string().min(1);\n${inFunction(`const [, setName] = useState();\ntry { ${block} } catch (e) { ${handler} }`)}`;
  const GUARD = 'if (e.code && e.code !== "EEXIST") throw e;';
  describeRule(rule, {
    silent: {
      "an error of fs without a code": withFs("fs.mkdirSync(dir);", GUARD),
      "the same, from a promise": withFs("await fs.promises.mkdir(dir);", GUARD),
      "the same, tested with in": withFs(
        "fs.mkdirSync(dir);",
        'if ("code" in e && e.code !== "EEXIST") throw e;',
      ),
      "another error of a schema": withZod("setName(Name.parse(text));"),
    },
    reported: {
      "another code of fs": withFs("fs.mkdirSync(dir);", 'if (e.code === "EEXIST") mark();'),
      "a parser beside fs": withFs("JSON.parse(fs.readFileSync(name));", GUARD),
      "a call beside a schema": withZod("await save(Name.parse(text));"),
      "a schema and a test for another class": withZod("Name.parse(text);", MARK),
    },
  });
});

describe("reactions that all errors share", () => {
  const mutation = (after) =>
    lenient(
      inFunction(
        `const add = useMutation();\ntry { await add.mutateAsync(); } catch (e) { ${MARK} }\n${after}`,
      ),
    );
  describeRule(rule, {
    silent: {
      "a log behind a negated disjunction": inCatch(
        "if (!(isStopped || e instanceof Abort)) log(e);",
      ),
      "a log in the else of a disjunction": inCatch(
        "if (isStopped || e instanceof Abort) stop();\nelse log(e);",
      ),
      "a toast before the test": lenient(inCatch(`toast.error("Not saved");\n${MARK}`)),
      "a failed state": lenient(inCatch(`setStatus("failed");\n${MARK}`)),
      "a default message": lenient(
        inCatch('let text = "Failed";\nif (e instanceof Taken) text = "Taken";\nshow(text);'),
      ),
      "a timer for the next attempt": lenient(
        `function poll() { try { ask(); } catch (e) { ${MARK} setTimeout(poll, 9); } }`,
      ),
      "a default after the try": lenient(
        inFunction(`try { return await load(); } catch (e) { ${MARK} }\nreturn "None";`),
      ),
      "a field that is awaited elsewhere": `class Job { start() { this.done = run(); this.done.catch((e) => { ${MARK} }); } async end() { await this.done; } }`,
      "a mutation whose error is read": mutation("show(add.error);"),
      "a promise with a toast": lenient(
        inFunction(
          `const job = save();\ntoast.promise(job);\ntry { await job; } catch (e) { ${MARK} }`,
        ),
      ),
    },
    reported: {
      "an empty result after the try": lenient(
        inFunction(`try { return await load(); } catch (e) { ${MARK} }\nreturn null;`),
      ),
      "a message that is cleared": lenient(inCatch(`setError(null);\n${MARK}`)),
      "a mutation whose error is not read": mutation("show(add.data);"),
    },
  });
});

describe("no rethrow", () => {
  describeRule(rule, {
    reported: {
      "of the ignored error": unedited(
        inCatch('if ("code" in e && e.code !== "EPIPE") { log(e); }'),
      ),
      "before clean-up": unedited(
        inCatch("if (e instanceof Net) { log(e); } else { note(); }\nclose();"),
      ),
      "before the clean-up of an outer block": unedited(
        inCatch(`if (isOpen) { ${MARK} }\nclose();`),
      ),
      "before a second source": unedited(
        inFunction(
          `let page;\ntry { page = await cached(); } catch (e) { ${MARK} }\nif (!page) page = await fresh();`,
        ),
      ),
    },
  });
});

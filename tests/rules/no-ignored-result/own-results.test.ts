import { describe } from "vitest";
import rule from "../../../rules/no-ignored-result/index.ts";
import { describeRule } from "../harness.ts";

const UNION = `export type Result<T> = { ok: true; value: T } | { ok: false; error: Error };
  export const ok = <T>(value: T): Result<T> => ({ ok: true, value });
  export const err = (error: Error): Result<never> => ({ ok: false, error });
  export async function attempt<T>(work: Promise<T>): Promise<Result<T>> {
    try { return ok(await work); } catch (error) { return err(error); }
  }`;
const CLASS = `export class Result<T> {
  static ok<T>(value: T): Result<T> { return new Result(); }
  static fail(error: string): Result<never> { return new Result(); }
  onError(handle): Result<T> { return this; }
}`;

const calling = (save: string, body = "await save();", result = UNION) => ({
  code: `import { attempt } from "./result";\nimport { save } from "./save";\n${body}`,
  files: {
    "result.ts": result,
    "save.ts": `import { attempt, err, ok, Result } from "./result";\nexport ${save}`,
  },
});
const declared = (body: string) => `async function save(): Promise<Result<void>> { ${body} }`;
const FAILS = declared("if (full) return err(new Error()); return ok(undefined);");
const LOGS = declared(
  "if (full) { logger.error('Full'); return err(new Error()); } return ok(undefined);",
);
const OF_CLASS =
  "function save(): Result<void> { return full ? Result.fail('Full') : Result.ok(1); }";

describe("a project's own Result", () => {
  describeRule(rule, {
    reported: {
      "a union": calling(FAILS),
      "a class": calling(OF_CLASS, "save();", CLASS),
      "an object literal": calling(declared("return { ok: false, error };")),
      "an alias": calling(
        "type Saved = Result<void>;\nexport const save = async (): Promise<Saved> => err(full);",
      ),
      "one that is handed on": calling(declared("return attempt(db.save());")),
      "a flag and a message": calling(
        declared("return { success: false, message };"),
        "await save();",
        "export interface Result<T> { success: boolean; message?: string }",
      ),
      "a gathered map": calling(FAILS, "await Promise.all(rows.map((row) => save(row)));"),
      "a declaration": calling("declare function save(): Promise<Result<void>>;"),
      "a catch that waits for it, though the callee logs": {
        ...calling(LOGS, "try { await save(); } catch (error) { undo(error); }"),
        message: "never sees it",
      },
    },
    silent: {
      "one that is read": calling(FAILS, "if (!(await save()).ok) undo();"),
      void: calling(FAILS, "void save();"),
      "a callee that logs": calling(LOGS),
      "a helper that logs": calling(
        `function fail(error): Result<void> { console.error(error); return err(error); }\nexport ${declared("return fail(full);")}`,
      ),
      "a Result that is handed back": calling(
        "function save(given): Result<void> { return given; }",
      ),
      "a callee that cannot fail": calling(declared("return ok(undefined);")),
      "a wrapper that ignores a failure on purpose": calling(FAILS, "await attempt(db.close());"),
      "the Result's own handler": calling(OF_CLASS, "save().onError(report);", CLASS),
      "another type of that name": calling(
        "declare function save(): Result<void>;",
        "save();",
        "export type Result<T> = { stdout: T; stderr: T };",
      ),
      "a test": { ...calling(FAILS), filename: "main.test.ts" },
    },
  });
});

describe("neverthrow", () => {
  const using = (save: string, body = "await save();") =>
    `import { errAsync, okAsync, ResultAsync } from "neverthrow";\n${save}\n${body}`;
  const INFERRED = "const save = () => ResultAsync.fromPromise(db.save(), wrap);";
  describeRule(rule, {
    reported: {
      "a declared type": using("declare function save(): ResultAsync<void, Error>;"),
      "an inferred type": using(INFERRED),
      "a chain that only maps the value": using(INFERRED, "await save().andThen(send).map(show);"),
      "a returned failure": using(
        "function save() { return full ? errAsync('Full') : okAsync(1); }",
      ),
    },
    silent: {
      "a chain that sees the failure": using(
        INFERRED,
        "await save().mapErr(report);\nawait save().match(show, report);",
      ),
      "a callee that logs as it wraps": using(
        "const save = () => ResultAsync.fromPromise(db.save(), (error) => logger.error(error));",
      ),
      "a success": using("const save = () => okAsync(1);"),
    },
  });
});

describe("allowBestEffort", () => {
  const lenient = (body: string) => ({
    ...calling(FAILS, `async function run() { ${body} }`),
    options: [{ allowBestEffort: true }],
  });
  describeRule(rule, {
    silent: {
      "the catch only logs": lenient("try { await save(); } catch (error) { log.debug(error); }"),
      "the catch is empty": lenient("try { await save(); } catch {}"),
      "the branch returns a failure": lenient("if (bad) { await save(); return { ok: false }; }"),
      "the branch throws": lenient("if (bad) { await save(); throw new Error(); }"),
    },
    reported: {
      "the catch undoes": lenient("try { await save(); } catch (error) { undo(error); }"),
      "the branch claims success": lenient("if (isNew) { await save(); return { ok: true }; }"),
      "it is off": calling(FAILS, "try { await save(); } catch {}"),
    },
  });
});

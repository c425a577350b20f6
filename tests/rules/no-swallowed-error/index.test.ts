import rule from "../../../rules/no-swallowed-error/index.ts";
import { inCatch, inFunction, withLibrary } from "../handler-samples.ts";
import { describeRule } from "../harness.ts";

describeRule(rule, {
  silent: {
    "clean-up in a catch that then throws": inCatch("try { undo(); } catch (second) {}\nthrow e;"),
    "clean-up in a callback that then rejects":
      "load().catch(async (e) => { await undo().catch(() => {}); return Promise.reject(e); });",
    "a rollback that the caller hears of": inCatch("await db.rollback();\nreturn false;", "catch"),
    "a reason in the doc comment": `/** Best effort: the next view renders it. */\n${inCatch("")}`,
    "a reason above a method":
      "class A {\n  /** Errors are ignored. */\n  warm() { try { load(); } catch {} }\n}",
    "a reason that says which error propagates":
      "// Ignore a failed drain, so that the next error propagates.\ndrain().catch(() => {});",
    "a framework's function that throws": `import { error } from "@sveltejs/kit";\n${inCatch('error(404, "Gone");')}`,
    "a status 500, with allowServerErrors": {
      code: inCatch("res.status(500).end();"),
      options: [{ allowServerErrors: true }],
    },
    "a false assertion": inCatch('assert(false, "no");'),
    "an imported helper that throws": {
      code: `import { stop } from "./stop";\n${inCatch('stop("no");')}`,
      files: { "stop.ts": "export function stop(text) { throw new Error(text); }" },
    },
    "a schema's fallback, under any options": {
      code: 'import { z } from "zod";\nimport { Tag } from "./tag";\nexport default [z.number().catch(() => 1), Tag.array().catch(() => [])];',
      files: { "tag.ts": 'import * as z from "zod/v4";\nexport const Tag = z.string();' },
      options: [{ allowFallbacks: false }],
    },
    "a comment with a reason": inCatch("// A cold cache fills on the next read."),
    "a reason after a reminder": inCatch("// TODO: add a metric\n\n// The cache is optional."),
    "a reason behind the clause": "try { warm(); } catch {} // Offline is fine.",
    "a comment above the try that speaks of ignoring": "// Best effort.\ntry { warm(); } catch {}",
    "a reason in a callback": "flush().catch(() => { /* The next flush sends it. */ });",
    "a reason above a callback's statement": "// The peer may be gone.\nflush().catch(() => {});",
    "a reason in a chain": "flush()\n  // The peer may be gone.\n  .catch(() => {});",
    "a reason in a named callback":
      "function skip() { /* Shown elsewhere. */ }\nflush().catch(skip);",
    "the name _": inCatch("", "catch (_)"),
    "the name ignored": "flush().catch((ignored) => {});",
    "the name expectedError": inCatch("stop();", "catch (expectedError)"),
    "a voided promise": "void flush().catch(() => {}).finally(stop);",
    "a stored promise": inFunction("const job = start();\njob.catch(() => {});\nreturn job;"),
    "a promise that is kept": "queue.tail = flush().catch(() => {});",
    "a probe": inFunction("try { new URL(text); return true; } catch { return false; }"),
    "a fallback value that is read": inFunction("const user = await find().catch(() => null);"),
    "a fallback value that is returned": inFunction("return find().catch(() => []);"),
    "a fallback value for the next step": "find().catch(() => null).then((user) => show(user));",
    "a fallback call": inFunction("return find().catch((e) => guest());"),
    "an assignment": inCatch("port = 80;"),
    "a recorded failure": inCatch("failed.push(id);"),
    "a continue": "for (const a of all) { try { use(a); } catch (e) { continue; } }",
    "a resolve": "new Promise((resolve) => { try { run(); } catch (e) { resolve(false); } });",
    "a fallback after the try": inFunction("try { return cached(); } catch {}\nreturn fresh();"),
    "a default value that stays": "let port = 80;\ntry { port = read(); } catch {}",
    "a missing value that is tested next":
      "let port;\ntry { port = read(); } catch {}\nif (!port) ask();",
    "a stored promise behind finally": "job.finally(stop).catch(() => {});",
    "a default that destructuring leaves": "let port = 80;\ntry { ({ port } = read()); } catch {}",
    "a throw": inCatch('throw new Error("no");'),
    "an exit": inCatch('console.error("no");\nprocess.exit(1);'),
    "work without a binding": inCatch("stop();", "catch"),
    "any function that gets the error": `import { audit } from "./audit";\n${inCatch("audit.failure(e);")}`,
    "a use through an alias": inCatch("const same = e as Error;\nreport(same);"),
    "a use in a closure": inCatch("later(() => report(e));"),
    "a destructured use": inCatch("show(message);", "catch ({ message })"),
    "a use of arguments": "flush().catch(function () { console.log(arguments[0]); });",
    "a test, which no-unmatched-error judges": inCatch("if (e instanceof Net) retry();"),
    "an eaten assertion, which no-swallowed-assertion reports":
      'it("fails", () => { try { run(); assert.fail(); } catch {} });',
    "removing a file in finally": inFunction(
      "try { use(); } finally { await fs.unlink(file).catch(() => {}); }",
    ),
    "closing in a teardown hook": "afterEach(() => client.close().catch(() => {}));",
    "closing in a method that stops":
      "class Pool { stop() { try { this.socket.destroy(); } catch {} } }",
    "cancelling before giving up": inFunction(
      "if (isTooLarge) { await reader.cancel().catch(() => {}); throw tooLarge; }",
    ),
    "closing what may be closed": "if (!stream.destroyed) { try { stream.close(); } catch {} }",
    "a pipe that nobody awaits": "source.pipeTo(sink).catch(() => {});",
    "a call whose error a hook keeps":
      "const { error, run } = useTask();\nrun(save).then(done).catch(() => {});",
    "a log line that says it skips":
      'try { parse(row); } catch { log.warn("Skipping an invalid row"); }',
    "a callback in a try with a reason":
      "try { drop()?.catch(() => {}); } catch { /* Stale entries expire. */ }",
    "a value that is filled in next":
      "let codec;\ntry { codec = fast(); } catch {}\ncodec ??= slow();",
    "an unknown callback": "flush().catch(report);",
    "an empty clause for one class": withLibrary("multiCatch(load, on(Net, () => {}));"),
    "an empty onException": withLibrary(
      "runCatching(load).onException(Net, () => {}).getOrThrow();",
    ),
    "otherwise with a reason": withLibrary(
      "multiCatch(load, otherwise(() => {\n  // No avatar.\n}));",
    ),
    "otherwise with work": withLibrary(
      "multiCatch(load, on(Net, a), otherwise(() => { stop(); }));",
    ),
    "getOrElse with a value": withLibrary("return runCatching(load).getOrElse(() => null);"),
    "an error that onFailure has seen": withLibrary(
      "runCatching(load).onFailure((e) => log(e)).getOrElse(() => {});",
    ),
    "an error logged before matchError": withLibrary(
      "try { load(); } catch (e) { log(e); matchError(e, on(Net, a), otherwise(() => {})); }",
    ),
    "another library's otherwise": 'import { otherwise } from "ramda";\notherwise(() => {});',
    "a status 400 as the fallback": inCatch("res.status(400).end();"),
    "removing a file on the way out": inCatch(
      "try { fs.unlinkSync(path); } catch (second) {}\nthrow e;",
    ),
    "an observer before getOrThrow": withLibrary(
      `runCatching(load).onFailure(() => console.log("failed")).getOrThrow();`,
    ),
  },
  reported: {
    "closing in the course of normal work": inFunction(
      "await file.close().catch(() => {});\nreturn done;",
    ),
    "other work in a finally": "try { use(); } finally { flush().catch(() => {}); }",
    "an awaited pipe": inFunction("await pipeline(source, sink).catch(() => {});"),
    "a hook whose error nobody reads": "const { run } = useTask();\nrun(save).catch(() => {});",
    "an empty catch, which a rethrow would make useless": { code: inCatch(""), suggested: [] },
    "a catch without a binding": {
      code: inCatch('log("no");', "catch"),
      suggested: [inCatch('log("no", error);', "catch (error)")],
    },
    "an error that is never thrown": {
      code: inCatch('new Error("no", { cause: e });'),
      suggested: [inCatch('throw new Error("no", { cause: e });')],
    },
    "a rollback": { code: inCatch('await db.run("ROLLBACK");', "catch"), message: "rolls back" },
    "a returned 500": inCatch("return Response.json({}, { status: 500 });", "catch"),
    "a rollback by method": inCatch("await transaction.rollback();", "catch"),
    "a named error that a log and a fallback leave out": inCatch('console.warn("no");\nreturn [];'),
    "one redirect for several failures": inFunction(
      'try { await a(); await b(); } catch (e) { context.redirect("/bad-code"); }',
    ),
    "one answer for many failures": inFunction(
      'try { await a(); await b(); await c(); } catch (e) { res.status(400).send("Bad code"); }',
    ),
    "a log and a bare return, without allowLogOnly": {
      code: inCatch("console.error(e);\nreturn;"),
      options: [{ allowLogOnly: false }],
    },
    "a logger of the team's": {
      code: inCatch('this.audit.note("no");', "catch"),
      settings: { catchwise: { loggers: ["audit"] } },
      message: "but not the error itself",
    },
    "a doc comment that gives no reason": `/** Takes an optional id. */\n${inCatch("")}`,
    "a promise from a schema": `import { z } from "zod";\n${inFunction("return z.string().parseAsync(a).catch(() => {});")}`,
    "only a TODO": inCatch("// TODO"),
    "a reminder over two lines": inCatch("// FIXME: tell the user\n// and try again"),
    "only a directive": inCatch("// eslint-disable-line no-empty"),
    "only disabled code": inCatch("// console.error(e);"),
    "an unrelated comment above the try": "// Warm the cache.\ntry { warm(); } catch {}",
    "a log without the error": {
      code: inCatch('console.log("failed");'),
      message: "but not the error itself",
    },
    "a logger without the error": inCatch('this.logger.warn("failed", error);', "catch"),
    "a name that is never used": {
      code: inCatch("setLoading(false);"),
      message: "`e` is never used",
    },
    "an alias that is never used": inCatch("const same = e;\nstop();"),
    "a name that is only shadowed": inCatch("items.forEach((e) => drop(e));"),
    "an unused pattern": { code: inCatch("stop();", "catch ({ message })"), suggested: [] },
    "a throw that belongs to a nested function": inCatch("later(() => { throw late; });"),
    "a catch within a catch that goes on": inCatch("report(e);\ntry { undo(); } catch (second) {}"),
    "a returning try with nothing after it": inFunction("try { return cached(); } catch {}"),
    "a missing value that is used untested":
      "let port;\ntry { port = read(); } catch {}\nlisten(port);",
    "an empty callback": inFunction("await flush().catch(() => {});"),
    "an empty callback that is returned": inFunction("return flush().catch(function () {});"),
    "the second callback of then": "flush().then(done, () => {});",
    "a value that is dropped": inFunction("await flush().catch(() => null);"),
    "a value that the next step ignores": "flush().catch(() => undefined).then(() => stop());",
    "values dropped together": inFunction("await Promise.all([flush().catch(() => null)]);"),
    "a local no-op": {
      code: inFunction("const skip = () => {};\nawait flush().catch(skip);"),
      suggested: [],
    },
    "an imported no-op": 'import _ from "lodash";\nflush().catch(_.noop);',
    "a callback that logs without the error": 'flush().catch(() => console.warn("failed"));',
    "a callback with an unused name": "flush().catch((e) => stop());",
    "one line without a semicolon": "try { run() } catch (e) { stop() }",
    "tabs, CRLF and no semicolons": "try {\r\n\trun()\r\n} catch {\r\n}\r\n",
    "an empty otherwise": withLibrary("multiCatch(load, on(Net, a), otherwise(() => {}));"),
    "an empty getOrElse": withLibrary("runCatching(load).onException(Net, a).getOrElse(() => {});"),
    "a dropped value of getOrElse": withLibrary("runCatching(load).getOrElse(() => null);"),
    "an empty otherwise in matchError": withLibrary(
      "try { load(); } catch (e) { matchError(e, on(Net, a), otherwise(() => {})); }",
    ),
    "the library under another module's name": {
      code: 'import * as errors from "@app/errors";\nerrors.multiCatch(load, errors.otherwise(() => {}));',
      settings: { catchwise: { importFrom: "@app/errors" } },
    },
    "a comment, without allowComments": {
      code: inCatch("// Optional."),
      options: [{ allowComments: false }],
    },
    "a fallback, without allowFallbacks": {
      code: inCatch("return null;"),
      options: [{ allowFallbacks: false }],
    },
    "a log, without allowLogOnly": {
      code: inCatch("console.error(e);"),
      options: [{ allowLogOnly: false }],
    },
    "a throw that belongs to an inner handler": inCatch(
      "try { undo(); } catch (second) { throw second; }",
    ),
    "a release whose error is named": inCatch(
      "report(e);\ntry { socket.close(); } catch (second) {}",
    ),
    "aborting a controller, which fails nothing": inCatch("controller.abort();"),
    "a reminder spelt in two words": inCatch("// To do: handle"),
    "a loop counter, which is no fallback": inCatch("for (let i = 0; i < 3; i++) undo(i);"),
    "a status 500 without the error": inCatch("res.status(500).end();"),
    "a log under a condition": inFunction(
      `try { load(); } catch { if (verbose) console.log("failed"); }`,
    ),
    "an awaited log": inFunction(`try { load(); } catch { await logger.error("failed"); }`),
    "a write to stderr": inFunction(`try { load(); } catch { process.stderr.write("failed"); }`),
    "a callback that gives a resolved promise": inFunction(
      "await load().catch(() => Promise.resolve());",
    ),
    "an optional call of then": inFunction("load().then?.(show, () => {});"),
    "a guard in the block, which is no exit on success": inFunction(
      "try { if (!id) return; load(); } catch {}\nshow();",
    ),
    "best-effort teardown, where fallbacks are not allowed": {
      code: inCatch("try { socket.close(); } catch {}\nthrow e;"),
      options: [{ allowFallbacks: false }],
    },
    "a counter in the block": inFunction("let sent = 0;\ntry { send(); sent += 1; } catch {}"),
    "an empty observer of a dropped Result": withLibrary(
      "runCatching(load).onFailure(() => {}).onSuccess(show);",
    ),
  },
});

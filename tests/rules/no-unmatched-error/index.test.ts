import { describe } from "vitest";
import rule from "../../../rules/no-unmatched-error/index.ts";
import { inCatch, inFunction, withLibrary } from "../handler-samples.ts";
import { describeRule } from "../harness.ts";

const RETRY = "if (e instanceof Net) retry();";
const EXIT = "if (e instanceof Net) return 1;";

describeRule(rule, {
  silent: {
    "a pause before the next attempt":
      "while (isOn) { try { await poll(); } catch (e) { if (isFatal(e)) break; await sleep(100); } }",
    "no test": inCatch("stop();"),
    "a test of something else": inCatch("if (attempt < 3) retry(e);"),
    "a closing rethrow": inCatch(`${EXIT}\nelse if (e instanceof Disk) return 2;\nthrow e;`),
    "a negated guard": inCatch("if (!(e instanceof Net)) throw e;\nretry();"),
    "a negated code": inCatch('if (e.code !== "ENOENT" && e.code !== "EISDIR") throw e;'),
    "a negated guard with a second condition": inCatch("if (!isBusy(e) || attempt > 3) throw e;"),
    "a use on every path": inCatch("if (e instanceof Net) warn(e);\nelse fatal(e);"),
    "a use before the test": inCatch(`log(e);\n${RETRY}`),
    "a use of a property": inCatch('const { code } = e;\nif (code === "A") return;\nlog(code);'),
    "a use in a nested try": inCatch(`${EXIT}\ntry { await report(e); } catch {}`),
    "a use in a closure": inCatch(`${EXIT}\nlater(() => report(e));`),
    "a new error": inCatch(`${EXIT}\nthrow new Error("failed");`),
    "an exit": inCatch(`${EXIT}\nprocess.exit(1);`),
    "a returned fallback": inCatch(`${EXIT}\nreturn 0;`),
    "an assigned fallback": inCatch("if (e instanceof Net) status = 502;\nelse status = 500;"),
    "a fallback in a ternary": inCatch("show(e instanceof Net ? 502 : 500);"),
    "a response": inCatch(
      "if (e instanceof Net) return res.sendStatus(502);\nres.sendStatus(500);",
    ),
    "a message to the user": inCatch(`${EXIT}\ntoast.error("Something went wrong");`),
    "a continue":
      "for (const a of all) try { use(a); } catch (e) { if (e instanceof Net) break; continue; }",
    "a fallback after the try": inFunction(
      "try { return cached(); } catch (e) { if (e instanceof Net) throw e; }\nreturn fresh();",
    ),
    "a throw on the last attempt": inCatch(`${EXIT}\nif (isLast) throw e;`),
    "a default that throws": inCatch(
      'switch (e.code) {\n  case "A": return 1;\n  default: throw e;\n}',
    ),
    "a throw after a switch": inCatch(
      'switch (e.code) {\n  case "A": return 1;\n  default: break;\n}\nthrow e;',
    ),
    "a default that runs on into a throw": inCatch(
      'switch (e.code) {\n  default:\n  case "A": throw e;\n}',
    ),
    "a guard for the unforeseen": inCatch("if (isUnexpected(e)) throw e;"),
    "a rejection after ||": 'flush().catch((e) => e.code === "A" || Promise.reject(e));',
    "a comment after the tests": inCatch("if (e instanceof Net) throw e;\n// No avatar is set."),
    "a comment in the else": inCatch(
      "if (e instanceof Net) {\n  retry();\n} else {\n  // No avatar is set.\n}",
    ),
    "a comment in the default": inCatch(
      'switch (e.code) {\n  case "A": return 1;\n  default:\n  // Harmless.\n}',
    ),
    "a comment above that names the others": inCatch(
      `// All others mean that it is gone.\n${RETRY}`,
    ),
    "an observer": withLibrary(`runCatching(load).onFailure((e) => { ${RETRY} }).getOrThrow();`),
    "a message made for the test, and then logged": inCatch(
      `const text = String(e);\nif (text.includes("busy")) retry();\nelse log(text);`,
    ),
    "a negated look-up that throws": inCatch("if (getCode(e) !== 1) throw e;"),
    "constants that hold each other": inCatch(
      "const a = b ?? c, b = a ?? c;\nif (a === 1) log(e);",
    ),
  },
  reported: {
    "a second test within a class's branch": inCatch(
      'if (e instanceof Net) {\n  if (e.code === "A") retry();\n} else throw e;',
    ),
    "a test within a clause for one class": withLibrary(
      'multiCatch(load, on(Net, (e) => { if (e.code === "A") retry(); }));',
    ),
    "a lone if": { code: inCatch(RETRY), suggested: [inCatch(`${RETRY}\nelse throw e;`)] },
    "a lone if that throws": {
      code: inCatch("if (e instanceof Net) throw wrap(e);"),
      suggested: [inCatch("if (e instanceof Net) throw wrap(e);\nthrow e;")],
    },
    "a chain without else": {
      code: inCatch(`${RETRY}\nelse if (e instanceof Disk) b();`),
      message: "`Net`, `Disk`",
    },
    "a chain whose first branch alone runs on": inCatch(
      `${RETRY}\nelse if (e instanceof Disk) return 2;`,
    ),
    "early exits": inCatch(`${EXIT}\nif (e instanceof Disk) return 2;`),
    "independent ifs, where no one place is right for the throw": {
      code: inCatch(`${RETRY}\nif (e instanceof Disk) b();`),
      suggested: [],
    },
    "a dotted class after a returning try": inFunction(
      "try {\n  return find();\n} catch (e) {\n  if (e instanceof models.Item.NotFound) {\n    throw new Missing();\n  }\n}",
    ),
    "a test behind a guard for Error": inCatch(
      'if (!(e instanceof Error)) throw e;\nif (e.message === "busy") return 1;',
    ),
    "a test within a branch for Error": inCatch(
      'if (e instanceof Error) {\n  if (e.name === "A") return 1;\n} else throw e;',
    ),
    "a lone test for Error, which loses other values": inCatch("if (e instanceof Error) log(e);"),
    "a code": inCatch('if (e.code === "ENOENT") return null;'),
    "a name behind a cast": inCatch('if ((e as Error)?.name === "AbortError") return;'),
    "a guard": inCatch("if (isTimeout(e)) retry();"),
    "a flag": inCatch("if (e.limitReached) return 1;"),
    "the class of a cause": inCatch("if (e.cause instanceof Net) return 1;"),
    "an alias": inCatch("const failure = e;\nif (failure instanceof Net) retry();"),
    "a stored property": inCatch('const { code } = e;\nif (code === "A") retry();'),
    "a stored test": inCatch("const isLate = isTimeout(e);\nif (isLate) retry();"),
    "a destructured parameter": inCatch('if (code === "A") retry();', "catch ({ code })"),
    "an extra condition": inCatch("if (e instanceof Net && attempt < 3) return retry();"),
    "an alternative condition, where one more throw would leave nothing else": {
      code: inCatch("if (e instanceof Net || force) throw e;"),
      suggested: [],
    },
    "a test behind a presence check": inCatch(
      'if (e && typeof e === "object" && e.code === "A") return 1;',
    ),
    "a test under another condition": inCatch(`if (isOnline) {\n  ${RETRY}\n}`),
    "an early exit before the test": inCatch(`if (aborted) return;\n${RETRY}`),
    "an assignment before the test": inCatch(`busy = false;\n${RETRY}`),
    "clean-up after the test": inCatch(`${EXIT}\nstop();`),
    "an empty else": inCatch("if (e instanceof Net) {\n  retry();\n} else {\n}"),
    "an else that logs without the error": inCatch(`${RETRY}\nelse console.log("failed");`),
    "a negated test that logs without the error": inCatch(
      'if (e.code !== "A") {\n  console.log("failed");\n}',
    ),
    "a switch without default": inCatch('switch (e.code) {\n  case "A":\n    retry();\n}'),
    "a switch whose cases return": inCatch(
      "switch (true) {\n  case e instanceof Net:\n    return 1;\n}",
    ),
    "a default that only breaks": inCatch(
      'switch (e.code) {\n  case "A":\n    return 1;\n  default:\n    break;\n}',
    ),
    "&& as a statement": inCatch("e instanceof Net && retry();"),
    "a comment in the other branch": inCatch(
      "if (e instanceof Net) {\n  // It restarts nightly.\n  retry();\n}",
    ),
    "a comment behind the other branch": inCatch(`${RETRY} // It restarts nightly.`),
    "a comment above the test": inCatch(
      `// Ignore a missing file.\nif (e.code === "ENOENT") return;`,
    ),
    "a comment above the second test": inCatch(
      `${EXIT}\n// The disk is full.\nif (e instanceof Disk) return 2;`,
    ),
    "a comment on only one of two paths": inCatch(
      `${EXIT}\nif (canWait) {\n  // It may pass.\n  wait();\n}`,
    ),
    "a TODO": inCatch(`${EXIT}\n// TODO: the rest`),
    "a comment that promises a rethrow": inCatch(`${EXIT}\n// Rethrow anything else.`),
    "a promise callback": inFunction(`await flush().catch((e) => { ${RETRY} });`),
    "a named callback, once": `function recover(e) {\n  ${RETRY}\n}\none().catch(recover);\ntwo().then(done, recover);`,
    "an inner catch only": inCatch(
      "try { undo(); } catch (inner) { if (inner instanceof Net) retry(); }\nthrow e;",
    ),
    otherwise: withLibrary(`multiCatch(load, on(Disk, a), otherwise((e) => { ${RETRY} }));`),
    "a comment, without allowComments": {
      code: inCatch(`${EXIT}\n// No avatar is set.`),
      options: [{ allowComments: false }],
    },
    "a status from one of two places": inCatch(
      "const status = e.response?.status ?? e.status;\nif (status === 404) retry();",
    ),
    "a message made for the test": inCatch(
      `const text = e instanceof Error ? e.message : String(e);\nif (text.includes("busy")) retry();`,
    ),
    "a message in lower case": inCatch(`if (e.message.toLowerCase().includes("busy")) retry();`),
    "a switch on what a getter reads": inCatch("switch (getCode(e)) {\n  case 1:\n    retry();\n}"),
    "a list of classes": inCatch("if ([Net, Disk].some((kind) => e instanceof kind)) retry();"),
    "an observer of a dropped Result": withLibrary(
      "runCatching(load).onFailure((e) => { if (e instanceof Net) retry(); });",
    ),
  },
});

const inTest = (body) => `it("fails", async () => {\n${body}\n});`;
const inClass = (body) => inCatch(`if (e instanceof Net) {\n  ${body}\n} else throw e;`);
const LOOSE = 'if (e.code && e.code !== "GONE") throw e;';
const LENIENT = [{ allowNonErrors: true, allowReactions: true }];
const lenient = (code) => ({ code, options: LENIENT });

describeRule(rule, {
  silent: {
    "a class that is handled as a whole, and one code further": inClass(
      'queue.add(job);\n  if (e.code === "A") retry();',
    ),
    "a class whose other codes reach the closing throw": inCatch(
      'if (e instanceof Net) {\n  if (e.code === "A") return 1;\n}\nthrow e;',
    ),
    "a class of which only the fatal errors are rethrown": inClass("if (e.isFatal) throw e;"),
    "a class whose other codes get a reason": inClass(
      'if (e.code === "A") return 1;\n  // The next poll tries again.',
    ),
    "a class whose other codes a later branch may take": inCatch(
      'if (e instanceof Net) {\n  if (e.code === "A") return 1;\n}\nif (e instanceof Base) throw e;\nlog(e);',
    ),
    "a clause that handles its class as a whole": withLibrary(
      'multiCatch(load, on(Net, (e) => { stop(); if (e.code === "A") retry(); }));',
    ),
    "a cause that is thrown": inCatch(
      'const inner = e.cause ?? e;\nif (inner.code === "A") return 1;\nthrow inner;',
    ),
    "a guard that is negated as a whole": inCatch(
      'if (!(e instanceof Net && e.code === "GONE")) throw e;\nreturn null;',
    ),
    "a loose guard after which the error is logged": inCatch(`${LOOSE}\nlog(e);\nreturn null;`),
    "a guard that throws one code, before a fallback": inCatch(
      'if (e instanceof Net && e.code === "FATAL") throw e;\nreturn null;',
    ),
    "a bare return of the others alone": inCatch(`${EXIT}\nreturn;`),
    "a framework's call that throws": `import { error } from "@sveltejs/kit";\n${inCatch('if ("status" in e) throw e;\nerror(500);')}`,
    "a test that checks what it caught": inTest(
      "let found;\ntry { run(); } catch (e) { if (e instanceof Net) found = e; }\nexpect(found.host).toBe(1);",
    ),
    "a test that counts its assertions": inTest(
      "expect.assertions(1);\nawait run().catch((e) => { if (e instanceof Net) expect(e.host).toBe(1); });",
    ),
    "a side branch of a returned promise": inFunction(
      `const job = start();\njob.catch((e) => { ${RETRY} });\nreturn job;`,
    ),
    "a side branch of an awaited promise": inFunction(
      `const job = start();\nvoid job.then(done, (e) => { ${RETRY} });\nawait job;`,
    ),
    "the one error that JSON.parse throws": inFunction(
      "try { rows.push(JSON.parse(text)); } catch (e) { if (e instanceof SyntaxError) return 1; }",
    ),
    "values that are no Error, if allowed": lenient(inCatch("if (e instanceof Error) show(e);")),
    "an else of its own, if allowed": lenient(inCatch(`${RETRY}\nelse stop();`)),
    "a log without the error, if allowed": lenient(inCatch(`${EXIT}\nconsole.warn("failed");`)),
    "a count of failures, if allowed": lenient(inCatch(`failures += 1;\n${RETRY}`)),
    "a recovery before a rethrow, if allowed": lenient(
      inCatch("try { undo(); } catch (inner) { if (inner instanceof Net) retry(); }\nthrow e;"),
    ),
  },
  reported: {
    "the other codes of a class": {
      code: inClass('if (e.code === "A") return 1;'),
      message: "Among the errors that match `Net`",
      suggested: [inClass('if (e.code === "A") return 1;\n  throw e;')],
    },
    "the other codes of a guard, in a switch": inCatch(
      'if (isNet(e)) {\n  switch (e.code) {\n    case "A":\n      return 1;\n  }\n} else throw e;',
    ),
    "the other codes behind a negated test": inCatch(
      'if (!(e instanceof Net)) throw e;\nif (e.code === "A") return 1;',
    ),
    "both a class's other codes and other classes": inCatch(
      'if (e instanceof Net) {\n  if (e.code === "A") return 1;\n}',
    ),
    "a test on an unwrapped cause": inCatch(
      'const inner = e.cause ?? e;\nif (inner.code === "A") return 1;',
    ),
    "a guard on an unwrapped cause": inCatch(
      "const inner = e instanceof Wrapper ? e.cause : e;\nif (isBusy(inner)) return 1;",
    ),
    "the class of the root cause": inCatch("if (rootCause(e) instanceof Net) return 1;"),
    "a stored search of the causes": inCatch(
      "const lock = findCause(e, Lock);\nif (lock) return lock.owner;",
    ),
    "a guard that lets errors without a code pass": {
      code: inCatch(`${LOOSE}\n// It was gone already.\nreturn null;`),
      message: "is treated as the expected error",
      suggested: [
        inCatch(
          'if (!(e.code && e.code === "GONE")) throw e;\n// It was gone already.\nreturn null;',
        ),
      ],
    },
    "the same guard, nested": inCatch(
      "if (isAxiosError(e)) {\n  if (e.status !== 404) throw e;\n}\nreturn null;",
    ),
    "the same guard, turned round": inCatch(
      'if (!(e instanceof Net) || e.code === "GONE") return null;\nthrow e;',
    ),
    "the same guard, in a callback": inFunction(
      'await drop().catch((e) => {\n  if (e instanceof Net && e.code !== "GONE") throw e;\n  return null;\n});',
    ),
    "a bare return that all errors share": lenient(
      inCatch("if (e instanceof Net) {\n  res.sendStatus(502);\n}\nreturn;"),
    ),
    "a stored promise that nothing else reads": inFunction(
      `const job = start();\njob.catch((e) => { ${RETRY} });`,
    ),
    "a test that never looks at what it caught": inTest(
      "let found;\ntry { run(); } catch (e) { if (e instanceof Net) found = e; }",
    ),
    "clean-up for all errors, whatever is allowed": {
      ...lenient(inCatch(`${RETRY}\nstop();`)),
      suggested: [],
    },
  },
});

describe("what follows the tests", () => {
  const lenient = (code) => ({ code, options: [{ allowReactions: true }] });
  const attempts = (block) =>
    inFunction(
      `for (const url of urls) { try { ${block} } catch (e) { if (e instanceof Net) throw e; } }`,
    );
  const probe = (value) =>
    inFunction(
      `let found = false;\ntry { ping(); found = ${value}; } catch (e) { ${RETRY} }\nreturn found;`,
    );
  const table = (after) =>
    `import { matchError, otherwise } from "catchwise";\n${inCatch(`matchError(e, otherwise((e) => { if (e instanceof Net) retry(); }));\n${after}`)}`;
  describeRule(rule, {
    silent: {
      "a throw after a table": table('throw new Error("Failed");'),
      "a reaction after an early return": lenient(
        inCatch("if (e instanceof Net) { queue.ack(); return; }\nqueue.nack();"),
      ),
      "a loop's next attempt": attempts("return await load(url);"),
      "a flag that keeps its default": lenient(probe("true")),
    },
    reported: {
      "a call that every error reaches": lenient(inCatch(`${RETRY}\nqueue.close();`)),
      "a table that nothing follows": table(""),
      "a loop's next item": attempts("await load(url);"),
      "a value that keeps its default": lenient(probe("read()")),
    },
  });
});

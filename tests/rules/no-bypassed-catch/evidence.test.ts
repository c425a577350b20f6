import { describe } from "vitest";
import rule from "../../../rules/no-bypassed-catch/index.ts";
import { describeRule } from "../harness.ts";

const SAVE = "async function save(row) { await db.put(row); }\n";
const FIND = `class Missing extends Error {}
async function find(id) { if (!id) throw new Missing(); }\n`;
const guarded = (block, handler = "show(error);") =>
  `async function run() { try { ${block} } catch (error) { ${handler} } }`;
const proven = (code) => ({ code, options: [{ requireEvidence: true }] });

describe("what the catch would do", () => {
  describeRule(rule, {
    reported: {
      "it cleans up first": SAVE + guarded("return save();", "undo(); throw error;"),
      "it picks out an error that may come":
        SAVE + guarded("return save();", "if (error.code === 1) return; throw error;"),
      "it is for another step": {
        code: FIND + guarded("await connect(); return find(id);"),
        suggested: [],
      },
      "it has no other step": {
        code: FIND + guarded("return find(id);"),
        suggested: [FIND + guarded("return await find(id);")],
      },
      "it names the error": {
        code:
          FIND +
          guarded(
            "await connect(); return find(id);",
            "if (error instanceof Missing) return 0; throw error;",
          ),
        suggested: [
          FIND +
            guarded(
              "await connect(); return await find(id);",
              "if (error instanceof Missing) return 0; throw error;",
            ),
        ],
      },
    },
    silent: {
      "it only rethrows": SAVE + guarded("return save();", "throw error;"),
      "it picks out another error":
        FIND + guarded("return find(id);", "if (error instanceof TypeError) return; throw error;"),
      "a retry by way of a wrapper": `function cached() { return remember(() => run()); }
        async function remember(make) { await make(); }
        ${guarded("return cached();")}`,
    },
  });
});

describe("in a test", () => {
  describeRule(rule, {
    reported: {
      "a throw that is a rejection": `${FIND}it("fails", () => { try { find(); } catch (error) { check(error); } });`,
    },
    silent: {
      "an async executor": `it("ends", () => new Promise(async (done) => { await open(done); }));`,
      "a throw before the promise": `function get(url) { if (!url) throw new Error(); return fetch(url); }
        it("fails", () => { try { get(); } catch (error) { check(error); } });`,
    },
  });
});

describe("requireEvidence", () => {
  const REPLY = "async function reply(text) { await session.flash(text); }\n";
  const LOAD = "async function load(url) { await fetch(url); }\n";
  const late = (parameters) =>
    `new Promise((${parameters}) => { start((error) => { if (error) throw error; resolve(); }); });`;
  describeRule(rule, {
    reported: {
      "a function that awaits": proven(SAVE + guarded("await open(); save();")),
      "one that is all the try holds": proven(`${SAVE}save(); ${guarded("save();")}`),
      "one that is awaited elsewhere": proven(`${SAVE}save(); ${guarded("await save(); save();")}`),
      "a fallback for the same failure": proven(
        LOAD + guarded("await open(); return load(main);", "return load(mirror);"),
      ),
      "a throw beside reject": proven(late("resolve, reject")),
    },
    silent: {
      "a function that is merely async": proven(
        `async function draw() { paint(); } ${guarded("load(); draw();")}`,
      ),
      "one that returns an unknown call": proven(
        `async function leave() { return router.back(); } ${guarded("await open(); leave();")}`,
      ),
      "one that is never awaited": proven(`${SAVE}save(); ${guarded("await open(); save();")}`),
      "a helper that the catch returns too": proven(
        REPLY + guarded("await open(); return reply('done');", "return reply('failed');"),
      ),
      "a throw without reject": proven(late("resolve")),
    },
  });
});

describeRule(rule, {
  silent: {
    "a function that only waits for a signal in a field": {
      code: `class Panel {
        async reply(text) { await this.ready; this.view.post(text); }
        async save() { try { await store(); this.reply("Saved"); } catch (error) { show(error); } }
      }`,
      options: [{ requireEvidence: true }],
    },
    "a function that the catch drops too": {
      code: `async function finish(error) { await flow.stop(error); }
        try { check(); finish(); } catch (error) { finish(error); }`,
      options: [{ requireEvidence: true }],
    },
  },
});

describe("a catch that is meant for another step", () => {
  const amended = "const body = JSON.parse(text); return fetch(url, { body });";
  const sending = (block, handler) => proven(`const url = find();\n${guarded(block, handler)}`);
  const STREAM = `async function* words() { try { yield await ask(); } catch { return; } }
    async function join() { const all = words(); for await (const word of all) use(word); }
    async function sum() { await join(); }\n`;
  const deferred = (names) => `function wait() {
    const { ${names} } = Promise.withResolvers(); listen(resolve);
    promise.finally(stop); return promise; }`;
  describeRule(rule, {
    silent: {
      "it sends the same request unamended": sending(amended, "return fetch(url);"),
      "a promise out of sight is dropped beside awaited work": proven(
        `declare function tell(): Promise<void>;\n${guarded("await work(); tell();")}`,
      ),
      "the callee only loops over a generator": proven(STREAM + guarded("await work(); sum();")),
      "a promise whose reject nobody has": deferred("promise, resolve"),
    },
    reported: {
      "it asks a mirror": sending(amended, "return fetch(mirror);"),
      "it tries the very same again": sending("open(); return fetch(url);", "return fetch(url);"),
      "a promise whose reject is taken": deferred("promise, resolve, reject"),
    },
  });
});

describe("where in the callee the failure is", () => {
  const calling = (body, more = "") =>
    proven(
      `${more}async function reply(code) { ${body} }\n${guarded("await work(); reply(200);")}`,
    );
  const load = (test) =>
    `function load(strict) { try { return JSON.parse(text); } catch (e) { if (${test}) throw e; } }\n`;
  describeRule(rule, {
    silent: {
      "in a branch": calling("if (code === 403) await bans.find();"),
      "in its own handler": calling("try { await send(); } catch (e) { await tell(e); }"),
      "behind a handler that rethrows on request": calling("load();", load("strict")),
    },
    reported: {
      "on its main path": calling("await bans.find();"),
      "a throw of its own": calling("if (!code) throw new Error();"),
      "behind a handler that rethrows some errors": calling("load();", load("!isMild(e)")),
    },
  });
});

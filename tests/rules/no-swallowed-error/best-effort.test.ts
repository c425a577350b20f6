import { describe } from "vitest";
import rule from "../../../rules/no-swallowed-error/index.ts";
import { inCatch, inFunction } from "../handler-samples.ts";
import { describeRule } from "../harness.ts";

const NO_OP = ".catch(() => {})";
const SAVE = "async function save() { await db.put(); }\n";

const harmless = {
  "work in a finally": inFunction(`try { use(); } finally { await giveBack()${NO_OP}; }`),
  "work in a finally callback": `use().finally(async () => { await giveBack()${NO_OP}; });`,
  "a step before a throw": inFunction(`if (isBad) { await undo()${NO_OP}; throw bad; }`),
  "a test hook": `afterAll(() => Promise.all(all.map((one) => drop(one)${NO_OP})));`,
  "a hook of Playwright": "test.beforeEach(async () => { try { await drop(); } catch {} });",
  "a test's step before its assertion": `it("counts", async () => { await dial()${NO_OP}; expect(n).toBe(1); });`,
  "an awaited stored promise": inFunction("try { await this.job; } catch {}"),
  "stored promises together": inFunction(`await Promise.all([a, b])${NO_OP};`),
  "a value or nothing": "function parse(text) { try { return new URL(text); } catch {} }",
  "a log line that may fail": 'try { logger.debug("listed"); } catch {}',
  "an unwanted body": inFunction(`await response.body?.cancel()${NO_OP};`),
  "a log where a default stays":
    'let title = "none";\ntry { title = decode(raw); } catch { log.info("Not decodable"); }',
  "a message to the user": inCatch('toast.error("Not saved");'),
  "one message after several steps": inFunction(
    'try { await a(); await b(); await c(); } catch (e) { addToast(t("sorry")); }',
  ),
  "a failure kept as state": inCatch("this.setState({ status: Status.Error });"),
  "web storage": 'try { window.localStorage.setItem("tab", JSON.stringify(tab)); } catch {}',
  "web storage by an alias": "const store = sessionStorage;\ntry { store.clear(); } catch {}",
  "a probe in a helper": "function keep() { localStorage.clear(); }\ntry { keep(); } catch {}",
  "a parse": "try { state.tab = JSON.parse(text); } catch {}",
  "an awaited function that catches all": `async function note() { try { await a(); } catch (e) { logger.warn(e); } }\n${inFunction(`await note()${NO_OP};`)}`,
  "a test's clean-up": `it("counts", async () => { expect(n).toBe(1); await drain()${NO_OP}; });`,
  "a promise that another chain reports": `const job = fetch(url);\njob.catch(report);\njob.then(show)${NO_OP};`,
  "an unknown function that nobody awaits": `track(name)${NO_OP};`,
  "the same in a listener": `const button = <a onClick={() => track(name)${NO_OP}} />;`,
  "a function that catches all": `async function note() { try { await a(); } catch (e) { log(e); } }\nnote()${NO_OP};`,
  "a function that is only declared": `declare function note(): Promise<void>;\nnote()${NO_OP};`,
};

const harmful = {
  "a plain empty catch": inCatch(""),
  "an awaited no-op": inFunction(`await flush()${NO_OP};`),
  "no-ops that are awaited together": inFunction(
    `await Promise.all(all.map((one) => drop(one)${NO_OP}));`,
  ),
  "a fetch that nobody awaits": `fetch(url)${NO_OP};`,
  "a function that is seen to reject": `${SAVE}save().then(done)${NO_OP};`,
  "a cancel of real work": inFunction(`await subscription.cancel()${NO_OP};`),
  "a test with nothing after the step": `it("dials", async () => { await dial()${NO_OP}; });`,
  "a wide try that gives nothing": inFunction(
    "try { const a = await one(); const b = await two(a); await three(b); return b; } catch {}",
  ),
  "a log where nothing falls back": inCatch('logger.error("No backup");', "catch"),
  "a failure that is cleared": inCatch("setState({ error: false, busy: false });\nsetError(null);"),
  "a status 500 that names a failure": inCatch('res.status(500).json({ error: "No" });'),
  "work beside a probe": "try { save(JSON.parse(text)); } catch {}",
  "a store that is not the browser's":
    "function keep(localStorage) { try { localStorage.setItem(a, b); } catch {} }",
  "an awaited method with an array's name": inFunction("try { await git.push(); } catch {}"),
  "a function that may throw": `async function keep() { db.put(); }\n${inFunction(`await keep()${NO_OP};`)}`,
  "two chains that both drop the error": `const job = fetch(url);\njob${NO_OP};\njob.then(b)${NO_OP};`,
};

function withOptions(cases: Record<string, string>, allowBestEffort: boolean) {
  return Object.fromEntries(
    Object.entries(cases).map(([title, code]) => [
      title,
      { code, filename: "main.tsx", options: [{ allowBestEffort }] },
    ]),
  );
}

describe("with allowBestEffort", () => {
  describeRule(rule, { silent: withOptions(harmless, true), reported: withOptions(harmful, true) });
});

describe("without it", () => {
  describeRule(rule, { reported: withOptions(harmless, false) });
});

import { describe } from "vitest";
import rule from "../../../rules/no-lost-details/index.ts";
import { describeRule, type Case } from "../harness.ts";

const options = [{ allowHarmlessJson: true, allowInTests: true }];
const LOG = "console.error(JSON.stringify(e));";
const ANSWER = 'res.status(500).json({ error: "Failed" });';
const files = {
  "calls.ts": `class Listed extends Error { toJSON() { return this.message; } }
    class Spoken extends Error { constructor(text) { super(); this.message = text; } }
    export async function listed() { throw new Listed("no"); }
    export async function spoken() { throw new Spoken("no"); }
    export async function data() { throw { reason: "no" }; }
    export async function plain() { throw new Error("no"); }
    export async function safe() { try { await work(); } catch { return null; } }`,
};

function sample(block: string, handler = LOG, clause = "catch (e)"): Case {
  const code = `import axios from "axios"; import { z } from "zod"; import * as calls from "./calls";
export async function run(res, next) { try { ${block} } ${clause} { ${handler} } }`;
  return { code, files, options };
}

describe("harmless JSON", () => {
  describeRule(rule, {
    silent: {
      axios: sample('const { data } = await axios.get("/"); show(data);'),
      Zod: sample("z.string().parse(input);"),
      "a class with toJSON": sample("await calls.listed();"),
      "a class with a message field": sample("await calls.spoken();"),
      "plain data": sample("await calls.data();"),
      "the error of a result": sample("const result = await work(); throw result.error;"),
      "a callee that cannot fail": sample("await calls.safe();"),
      "also logged": sample("await work();", "console.error(e); res.json({ error: e });"),
      "also passed on": sample("await work();", `${LOG} next(e);`),
      "a test file": { ...sample("await work();"), filename: "main.test.ts" },
    },
    reported: {
      "without the option": { ...sample('await axios.get("/");'), options: [] },
      "axios and other work": sample('await axios.get("/"); await work();'),
      "a plain error": sample("await calls.listed(); await calls.plain();"),
      "logged in another branch": sample(
        "await work();",
        `if (a) console.error(e); else res.json({ e });`,
      ),
      rethrown: sample("await work();", `${LOG} throw e;`),
      "a function named like a test hook": sample("await work();", `after(() => { ${LOG} });`),
    },
  });
});

describe("a 500 with no trace", () => {
  describeRule(rule, {
    silent: {
      logged: sample("await work();", `console.error(e); ${ANSWER}`),
      "an ignored name": sample("await work();", ANSWER, "catch (ignored)"),
      "a reason": sample("await work();", `// The worker has logged it already.\n${ANSWER}`),
      "another status": sample("await work();", "res.status(400).end();"),
      "a throw": sample("await work();", `${ANSWER} throw new Error("Failed");`),
    },
    reported: {
      "no parameter": sample("await work();", ANSWER, "catch"),
      "a callback": "work().catch(() => Response.json({}, { status: 500 }));",
    },
  });
});

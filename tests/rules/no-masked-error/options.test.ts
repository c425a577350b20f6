import rule from "../../../rules/no-masked-error/index.ts";
import { describeRule, type Case } from "../harness.ts";

const files = {
  "books.ts": `import { error, redirect } from "@sveltejs/kit";
    export async function find() { error(404, "No such book"); }
    export async function lend() { if (isNew) await find(); }
    export async function read() { await find(); }
    function check() { error(400, "Bad id"); }
    export async function rate() { check(); }
    async function leave() { redirect(303, "/login"); }
    export async function enter() { await leave(); }`,
};

function sample(block: string, handler = 'error(500, "Failed");', allowIndirect = true): Case {
  const code = `import { error } from "@sveltejs/kit"; import { enter, find, lend, rate, read } from "./books";
export async function GET() {
  try {
    ${block}
  } catch (e) { ${handler} }
}`;
  return { code, files, options: [{ allowIndirect }] };
}

describeRule(rule, {
  silent: {
    "a 4xx behind a branch of the callee": sample("await lend();"),
    "a validator that the callee calls": sample("await rate();"),
    "a probe that returns its answer": sample(
      "const book = await find(); return book;",
      "return null;",
    ),
  },
  reported: {
    "a 4xx one call away": sample("await find();"),
    "the same from a callback": sample(
      "await Promise.all(ids.map(async () => { await find(); }));",
    ),
    "a redirect two calls away": sample("await enter();", "console.error(e);"),
    "a 404 two calls away": sample("await read();"),
    "a 4xx two calls away, without the option": sample("await lend();", undefined, false),
  },
});

import rule from "../../../rules/no-masked-error/index.ts";
import { describeRule, type Case } from "../harness.ts";

const files = {
  "books.ts": `import { error, redirect } from "@sveltejs/kit";
    export async function find() { error(404, "No such book"); }
    export async function lend() { await find(); }
    async function leave() { redirect(303, "/login"); }
    export async function enter() { await leave(); }`,
};

function sample(block: string, handler = 'error(500, "Failed");', allowIndirect = true): Case {
  const code = `import { error } from "@sveltejs/kit"; import { enter, find, lend } from "./books";
export async function GET() {
  try {
    ${block}
  } catch (e) { ${handler} }
}`;
  return { code, files, options: [{ allowIndirect }] };
}

describeRule(rule, {
  silent: {
    "a 4xx two calls away": sample("await lend();"),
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
    "a 4xx two calls away, without the option": sample("await lend();", undefined, false),
  },
});

import path from "node:path";
import { afterAll, expect, it } from "vitest";
import { forgottenErrorsIn } from "../../../src/analysis/error-flow/forgotten-errors.ts";
import { handlersIn } from "../../../src/analysis/handlers/handlers.ts";
import { parseSource } from "../../../src/syntax/parse.ts";
import { emptyProject } from "../../../scripts/package/install.ts";
import { textsOf } from "../../syntax/sample-file.ts";

const project = emptyProject();
afterAll(project.remove);
project.write({
  "errors.ts": `export class Refusal extends Error {}
    export class ShowError {}
    export const missing = (what) => Object.assign(new Error(what), { status: 404 });
    export function coded(code) { const error = new Refusal(); error.code = code; return error; }
    export function logged(cause) { console.error(cause); return new Refusal(); }
    export function viaLogged(cause) { return logged(cause); }
    export function kept(state) { const error = new Refusal(); state.last = error; return error; }
    export function toError(value) { return value instanceof Error ? value : new Error(value); }
    export function endless() { return endless(); }`,
});

function forgottenIn(body: string) {
  const code = `import * as errors from "./errors"; import createError from "http-errors";
    import Boom from "@hapi/boom"; try { load(); } catch (e) { ${body} }`;
  const parsed = parseSource(path.join(project.root, "main.ts"), code);
  if (parsed.kind === "failed") throw new Error(parsed.cause);
  return textsOf(parsed.file, forgottenErrorsIn(parsed.file, handlersIn(parsed.file)[0]));
}

it.each([
  'new Error("bad", { cause: e })',
  'TypeError("bad")',
  "new HttpException(e)",
  "new errors.Refusal()",
  'errors.missing("user")',
  "errors.coded(7)",
  "createError(404)",
  "Boom.notFound()",
])("finds %s", (made) => {
  expect(forgottenIn(`${made};`)).toEqual([made]);
  expect(forgottenIn(`if (e.code) late && ${made};`)).toEqual([made]);
  expect(forgottenIn(`const unread = ${made};`)).toEqual([made]);
  expect(forgottenIn(`const made = ${made}; throw made;`)).toEqual([]);
});

it.each([
  "new Toast({ error: e });",
  "new errors.ShowError(e);",
  "errors.logged(e);",
  "errors.viaLogged(e);",
  "errors.kept(state);",
  "errors.toError(e);",
  "errors.endless();",
  "Boom.boomify(e);",
  "Object.assign(e, { seen: true });",
  'report(new Error("bad"));',
  'failure = new Error("bad");',
])("passes over %s", (body) => expect(forgottenIn(body)).toEqual([]));

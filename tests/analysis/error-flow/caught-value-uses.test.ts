import { expect, it } from "vitest";
import { heldBy } from "../../../src/analysis/error-flow/caught-value-uses.ts";
import { traceOfHandler } from "../../../src/analysis/error-flow/trace.ts";
import { handlersIn } from "../../../src/analysis/handlers/handlers.ts";
import { catching } from "../../syntax/sample-file.ts";

/** What the last statement of a handler holds of `e`, as `key.key:form`. */
function sharesOf(body: string) {
  const { file, owner } = catching(body);
  const trace = traceOfHandler(file, handlersIn(file)[0])!;
  const { expression } = (owner.body as any).body.at(-1);
  return heldBy(trace, expression).map(({ path, form }) => `${path.join(".")}:${form}`);
}

it.each([
  ["e", [":whole"]],
  ["other", []],
  ["e.message", [":text"]],
  ["`${e}`", [":text"]],
  ["e.code", [":field"]],
  ["e.stack", [":derived"]],
  ["convert(e)", [":derived"]],
  ["JSON.stringify(e)", [":enumerable"]],
  ["({ ...e })", [":enumerable"]],
  ["({ a: [e] })", ["a.*:whole"]],
  ["const { message: text } = e; text", [":text"]],
  ["const box = {}; box.inner = e; box.inner", [":whole"]],
  ["const box = { inner: e }; box.other", []],
  ["const all = []; all.push(e); all", ["*:whole"]],
  ["const all = [e]; all.length", []],
  ['let text = ""; text += e; text', [":text"]],
  ["let a = b, b = a; a", []],
  ['new Error("a", { cause: e })', ["cause:whole"]],
  ['new Error("a", e)', []],
  ["new Error(e)", ["message:text"]],
  ['typeof e === "string" ? e : null', [":text"]],
  ['typeof e === "object" ? e : null', [":whole"]],
  ["if (e instanceof Error) return; e", [":text"]],
  ["if (late && e instanceof Error) return; e", [":whole"]],
])("%s holds %j", (body, shares) => expect(sharesOf(body)).toEqual(shares));

it("stays small where each value doubles the last", () => {
  const steps = Array.from({ length: 60 }, (_, at) => `const v${at + 1} = [v${at}, v${at}];`);
  expect(sharesOf(`const v0 = e; ${steps.join("")} v60`).length).toBeLessThanOrEqual(32);
});

import { expect, it } from "vitest";
import { statementsOf } from "../../src/syntax/ast.ts";
import {
  awaitingMatters,
  awaitsIn,
  canComplete,
  endsFunction,
  jumpsOutOf,
} from "../../src/syntax/flow.ts";
import { catching, fileOf, nodeOf, textsOf } from "./sample-file.ts";

const statements = (code: string) => statementsOf(catching(code).owner.body);

it.each([
  ["if (a) return;", true],
  ["if (a) return; else throw e;", false],
  ["try { return; } catch {}", true],
  ["try { a(); } finally { return; }", false],
  ["switch (a) { case 1: default: return; }", false],
  ["switch (a) { case 1: break; default: return; }", true],
  ["while (true) { for (;;) break; }", false],
  ["done: { break done; }", true],
])("knows whether %s can complete", (code, completes) => {
  expect(canComplete(statements(code))).toBe(completes);
});

it.each([
  ["for await (const a of b);", true],
  ["await using a = b;", true],
  ["later(async () => await a);", false],
])("knows whether %s awaits", (code, awaits) => {
  expect(awaitsIn(statements(code))).toBe(awaits);
});

it("finds the jumps that leave a statement", () => {
  const inner = "switch (a) { case 1: break; default: continue; }";
  const file = fileOf(`for (;;) ${inner}`);
  expect(textsOf(file, jumpsOutOf([nodeOf(file, inner)]))).toEqual(["continue;"]);
});

it.each([
  ["if (a) { here(); }", true, false],
  ["here(); more();", false, false],
  ["try { here(); } catch {}", true, true],
  ["try {} catch { here(); } finally {}", true, true],
  ["try {} finally { here(); }", false, false],
  ["using a = b; here();", true, true],
])(
  "knows whether the call in %s is last, and whether awaiting it matters",
  (code, isLast, matters) => {
    const node = nodeOf(fileOf(`function run() { ${code} }`), "here();");
    expect([endsFunction(node), awaitingMatters(node)]).toEqual([isLast, matters]);
  },
);

import { expect, it } from "vitest";
import { fingerprint } from "../../../src/analysis/cascades/equality.ts";
import { catching } from "../../syntax/sample-file.ts";

function areEqual(first: string, second: string, strings = false) {
  const [one, other] = [first, second].map((code) => {
    const { file, owner, error } = catching(code);
    return fingerprint(file, [owner.body], { error, strings });
  });
  return one === other;
}

it.each([
  ["log('a', e)", 'log( /* why */ "a", e );', true],
  ["const a = f(); g(a);", "const b = f(); g(b);", true],
  ["const a = f(); g({ a });", "const b = f(); g({ b });", false],
  ["var a = f();", "var b = f();", false],
  ["g((a, b) => a);", "g((a, b) => b);", false],
  ["a.b;", "a?.b;", false],
  ["a++;", "++a;", false],
  ["f(1);", 'f("1");', false],
  ["f(/a/g);", "f(/a/i);", false],
])("compares %s with %s", (first, second, equal) => {
  expect(areEqual(first, second)).toBe(equal);
});

it("can take all strings as equal", () => {
  expect(areEqual('f("a", `b${c}`);', 'f("x", `y${c}`);', true)).toBe(true);
  expect(areEqual("f(`b${c}`);", "f(`b${d}`);", true)).toBe(false);
});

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
  ["a?.b[c];", "a?.b?.c;", false],
  ["g(async function () {});", "g(function* () {});", false],
  ["class A { get a() {} }", "class A { static a() {} }", false],
  ["const a = () => 1; g(a.name);", "const b = () => 1; g(b.name);", false],
  ["const alias = e; g(alias);", "const alias = e; g(e);", true],
  ["const alias = e; e = 1; g(alias);", "const alias = e; e = 1; g(e);", false],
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

import { describe, expect, test } from "vitest";
import { MAXIMUM_NESTING, MAXIMUM_SIZE, TOO_DEEP, TOO_LARGE } from "../../src/syntax/limits.ts";
import { cannotNestTooDeeply } from "../../src/syntax/nesting/rough-bound.ts";
import { nestingOf } from "../../src/syntax/nesting/scanner.ts";
import { findSyntaxFailure, parseSource, syntaxOf } from "../../src/syntax/parse.ts";
import { DEEP_SHAPES } from "./deep-shapes.ts";

function causeOf(path, text) {
  const parsed = parseSource(path, text);
  return parsed.kind === "failed" ? parsed.cause : parsed.file.scopes.globalScope?.type;
}
const PARSED = "global";

function greatestDepth(holds) {
  let depth = 0;
  for (let step = 4096; step >= 1; step /= 2) if (holds(depth + step)) depth += step;
  return depth;
}

describe.each(Object.entries(DEEP_SHAPES))("nesting of %s", (path, shape) => {
  test("is refused far past the limit", () => {
    expect(causeOf(path, shape(100_000))).toBe(TOO_DEEP);
  });

  test("is accepted well above real code", () => {
    expect(causeOf(path, shape(250))).toBe(PARSED);
  });

  const isWithinLimit = (depth) => nestingOf(shape(depth), syntaxOf(path)) <= MAXIMUM_NESTING;

  test("is accepted right at the limit", () => {
    const depth = Math.min(greatestDepth(isWithinLimit), MAXIMUM_NESTING);
    expect(causeOf(path, shape(depth))).toBe(PARSED);
  });

  test("is spared the scanner only within the limit", () => {
    const depth = greatestDepth((tried) => cannotNestTooDeeply(shape(tried)));
    expect(depth).toBeGreaterThan(100);
    expect(depth).toBeLessThanOrEqual(MAXIMUM_NESTING);
    // After these the scanner cannot tell a division from a pattern, and assumes the worst.
    if (!/(?:object|word)-division/.test(path)) expect(isWithinLimit(depth)).toBe(true);
  });

  test("never crashes near the limit", () => {
    for (const depth of [400, 499, 666, 999, 1999, 7999]) {
      expect([PARSED, TOO_DEEP]).toContain(causeOf(path, shape(depth)));
    }
  });
});

test("chains add up across brackets", () => {
  const text = "(".repeat(200) + "a" + `${" + a".repeat(500)})`.repeat(200);
  expect(causeOf("a.js", text)).toBe(TOO_DEEP);
});

const many = (text) => text.repeat(5000);

test.each([
  ["string.js", `x = "${many("([{")}"`],
  ["comment.js", `/* ${many("([{")} */ // ${many("([{")}`],
  ["pattern.js", `x = /${many("\\(")}/`],
  ["template.js", `x = \`${many("([ ${a.b} ")}\``],
  ["text.jsx", `x = <p>${many("it's ( <b>(a)</b> {a.b} <br />")}</p>`],
  ["statements.js", many("a.b(c + d);")],
  ["no-semicolons.js", many("a.b = c(d)\ni++\n")],
  ["minified.js", many("if(a){b()}function f(){}")],
  ["list.ts", `x = { less: a < b, ${many("key: -a.b, ")} }`],
  ["cases.js", `switch (a) { ${many("case 1: ")} }`],
  ["union.ts", `export type Icon =\n${many('  | "name"\n')}`],
  ["union-member.ts", `interface A { icon: ${many('| "name"')} }`],
  ["members.ts", `interface A {\n${many("  a(): void\n  b: Map<A, B>\n  c: () => void\n")}}`],
  ["class.ts", `class A {\n${many("  @a() b(): void {}\n")}}`],
])("long but flat code parses: %s", (path, text) => {
  expect(causeOf(path, text)).toBe(PARSED);
});

test.each([
  ["decorators.ts", "@a export class B { @c d = 1; constructor(@e() private f: G) {} }"],
  ["decorators.js", "export @a class B { @c accessor d = 1 }"],
  ["import-equals.cts", 'import a = require("a"); export = a;'],
  ["return.js", "if (!module.parent) return;"],
  ["sloppy.cjs", "with (a) { var await = 010; }"],
  ["jsx.js", "export const a = <b>{c}</b>;"],
  ["top-level-await.mjs", 'import a from "a" with { type: "json" }; await using b = await a;'],
  ["cast.ts", "const a = <B>c;"],
  ["types.d.ts", "export const a: string;"],
])("%s parses", (path, text) => {
  expect(causeOf(path, text)).toBe(PARSED);
});

test("a syntax error is placed by line and column", () => {
  expect(findSyntaxFailure("a.js", '"é😀";\nlet a = ;')?.cause).toBe(
    "does not parse at 2:9: Unexpected token",
  );
  expect(findSyntaxFailure("a.js", "return;\ntry {")?.cause).toMatch(/^does not parse at 2:6: /);
});

test("a file past the size limit is refused", () => {
  expect(causeOf("a.js", " ".repeat(MAXIMUM_SIZE))).toBe(PARSED);
  expect(causeOf("a.js", " ".repeat(MAXIMUM_SIZE + 1))).toBe(TOO_LARGE);
});

import fc from "fast-check";
import { expect, it } from "vitest";
import plugin from "../../rules/index.ts";
import { behaviourOf } from "./behaviour.ts";
import { handlers } from "./generated-handlers.ts";
import { checkedRewrite, lint, migrate, pathOf, TARGETS } from "./harness.ts";
import { compile } from "./type-check.ts";

// For a long run: CATCHWISE_RUNS=20000 CATCHWISE_SEED=7 npx vitest run differential
const numRuns = Number(process.env["CATCHWISE_RUNS"] ?? 400);
const seed = Number(process.env["CATCHWISE_SEED"] ?? 1);
const options = { timeout: Math.max(240_000, numRuns * 600) };

// Clauses spell out a dead or repeated branch or a lost error that was there before, so these may see more.
const REVEALED = [
  "no-duplicate-catch-branch",
  "no-shadowed-catch",
  "no-swallowed-error",
  "no-unmatched-error",
];

function reportsOn(file: string, code: string) {
  const off = Object.fromEntries(REVEALED.map((rule) => [`catchwise/${rule}`, "off"]));
  return lint(file, code, { ...plugin.configs.recommended.rules, ...off });
}

/** Guards against a generator or a planner that has come to skip nearly everything. */
function expectReach(outcomes: string[]) {
  for (const [form, share] of [
    ["multi-catch", 0.05],
    ["result", 0.05],
    ["match-error", 0.1],
  ] as const) {
    expect(outcomes.filter((outcome) => outcome === form).length).toBeGreaterThan(
      outcomes.length * share,
    );
  }
}

it(
  "keeps the results, errors and order of effects of generated handlers, alone and twice at once",
  options,
  async () => {
    const file = pathOf("sample.cjs");
    const seen: string[] = [];
    const property = fc.asyncProperty(handlers(false), async (code) => {
      const rewrites = [undefined, ...TARGETS].map((to) => checkedRewrite(file, code, { to }));
      seen.push(...rewrites.flatMap(({ outcomes }) => outcomes));
      const texts = new Set(rewrites.map(({ text }) => text).filter((text) => text !== code));
      if (texts.size === 0) return;
      const behaviour = await behaviourOf(code, file);
      for (const text of texts)
        expect(await behaviourOf(text, file), `${code}\n${text}`).toEqual(behaviour);
    });
    await fc.assert(property, { numRuns, seed, endOnFailure: true });
    expectReach(seen);
  },
);

it("adds no type error to generated handlers, and keeps their types", options, () => {
  const file = pathOf("sample.ts");
  const seen: string[] = [];
  const samples = fc.sample(handlers(true), { numRuns, seed });
  for (let start = 0; start < samples.length; start += 200) {
    const batch = samples.slice(start, start + 200);
    const original = compile(batch);
    const sound = batch.filter((_, index) => original.errorsAt(index).length === 0);
    const pairs = sound.flatMap((code) => {
      const rewrites = TARGETS.map((to) => checkedRewrite(file, code, { to }));
      seen.push(...rewrites.flatMap(({ outcomes }) => outcomes));
      const texts = new Set(rewrites.map(({ text }) => text).filter((text) => text !== code));
      return Array.from(texts, (text) => [code, text]);
    });
    // One program for the whole batch, since starting a checker costs more than checking a sample.
    const all = [...new Set(pairs.flat())];
    const { errorsAt, subjectFits } = compile(all);
    for (const [code, text] of pairs) {
      const [before, after] = [all.indexOf(code), all.indexOf(text)];
      expect.soft(errorsAt(after), `${code}\n${text}`).toEqual([]);
      expect.soft(subjectFits(after, before), `The type must stay:\n${code}\n${text}`).toBe(true);
    }
  }
  expectReach(seen);
});

it("brings no fault of its own into generated handlers", options, () => {
  const file = pathOf("sample.cjs");
  for (const code of fc.sample(handlers(false), { numRuns, seed })) {
    const texts = new Set(TARGETS.map((to) => migrate(file, code, { to }).text));
    texts.delete(code);
    if (texts.size === 0) continue;
    const before = reportsOn(file, code).length;
    for (const text of texts) {
      const after = reportsOn(file, text).map(({ line, message }) => `${line}: ${message}`);
      expect
        .soft(after.length, `${code}\n${text}\n${after.join("\n")}`)
        .toBeLessThanOrEqual(before);
    }
  }
});

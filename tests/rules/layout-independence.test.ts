import fc from "fast-check";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { activeRules, type ActiveRule } from "../../cli/check/active-rules.ts";
import { contextFor, runRule } from "../../cli/check/rule-host.ts";
import { sourceFileOf } from "../../rules/create-rule.ts";
import plugin from "../../rules/index.ts";
import { calleeName, statementsOf, type Node } from "../../src/syntax/ast.ts";
import { parseSource } from "../../src/syntax/parse.ts";
import { ruleSamplesOf } from "../docs/rule-pages.ts";
import { SAMPLES, type Sample } from "./layout-samples.ts";
import {
  anyPadding,
  commentsSaying,
  filled,
  formatted,
  gapsIn,
  MISLEADING,
  STYLES,
} from "./layouts.ts";

type Texts = Record<string, string>;

const root = realpathSync(mkdtempSync(path.join(tmpdir(), "catchwise-layout-")));
afterAll(() => rmSync(root, { recursive: true }));
let projects = 0;

/** Each project gets a new folder, so that no cache answers for the one before. */
function folderWith(texts: Texts) {
  if (Object.keys(texts).length === 1) return root;
  const folder = path.join(root, String((projects += 1)));
  mkdirSync(folder);
  for (const [name, text] of Object.entries(texts)) writeFileSync(path.join(folder, name), text);
  return folder;
}

/** The reports of both configs on the first file, and of the named rule if it is in neither. */
function verdictsOn(texts: Texts, ruleName: string) {
  const [[name, code]] = Object.entries(texts);
  const where = path.join(folderWith(texts), name);
  const parsed = parseSource(where, code);
  if (parsed.kind === "failed") throw new Error(`${parsed.cause}\n${code}`);
  const context = contextFor(where, parsed.file, {});
  const file = sourceFileOf(context);
  const id = `catchwise/${ruleName}`;
  const reportsOf = (rules: ActiveRule[]) =>
    rules
      .flatMap((rule) => runRule(rule, context, file))
      .map(({ rule, messageId }) => `${rule} ${messageId}`);
  const module = plugin.rules![ruleName] as unknown as ActiveRule["module"];
  return {
    recommended: reportsOf(
      activeRules(
        { preset: "recommended", rules: {}, overrides: [], settings: {} },
        file.path,
        file,
      ),
    ),
    strict: reportsOf(
      activeRules({ preset: "strict", rules: {}, overrides: [], settings: {} }, file.path, file),
    ),
    defaults: reportsOf([{ id, module, level: "error", options: [] }]),
  };
}

/** no-duplicate-catch-branch takes any comment on a clause, an empty branch or a bare exit for a reason. */
function isKeptApartByComments(node: Node) {
  if (node.type === "CallExpression") return /^on(?:Exception)?$/.test(calleeName(node) ?? "");
  if (node.type !== "IfStatement" && node.type !== "SwitchCase") return false;
  const isBare = (step: Node) =>
    step.type === "ReturnStatement"
      ? !step.argument || step.argument.type === "Literal"
      : /^(?:Break|Continue)/.test(step.type);
  return [node.consequent].flat().flatMap(statementsOf).every(isBare);
}

function docSamplesOf(rule: string) {
  return ruleSamplesOf(rule).map(({ verdict, code }, index) => ({
    title: `${verdict} sample ${index + 1} of its page`,
    code,
    isWrong: verdict === "wrong",
  }));
}

function textsOf({ code, filename = "main.ts", files }: Omit<Sample, "reported">): Texts {
  return { [filename]: code, ...files };
}

/** Changes one file of a project in every way, and expects the same reports each time. */
async function expectSameVerdicts(rule: string, texts: Texts, name: string) {
  const expected = verdictsOn(texts, rule);
  const expectSame = (text: string) => {
    expect(verdictsOn({ ...texts, [name]: text }, rule), text).toEqual(expected);
  };
  const text = texts[name];
  for (const style of STYLES) expectSame(await formatted(text, name, style));

  const hasRepeats = expected.strict.some((report) => report.includes("no-duplicate-catch-branch"));
  const gaps = gapsIn(text, name, hasRepeats ? isKeptApartByComments : undefined);
  for (const filler of ["\n\n", "/**/", ...commentsSaying(MISLEADING.join(" "))]) {
    expectSame(filled(text, gaps, () => filler));
  }
  fc.assert(fc.property(anyPadding(text, gaps), expectSame), { numRuns: 12, seed: 1 });
}

describe.each(Object.keys(plugin.rules!))("%s, whatever the comments and the layout,", (rule) => {
  const isAmong = (reports: string[]) => reports.some((report) => report.includes(rule));

  it.each(docSamplesOf(rule))("keeps its verdict on $title", async ({ code, isWrong }) => {
    const texts = textsOf({ code });
    expect(isAmong(verdictsOn(texts, rule).defaults)).toBe(isWrong);
    await expectSameVerdicts(rule, texts, "main.ts");
  });

  for (const [title, sample] of Object.entries(SAMPLES[rule] ?? {})) {
    const texts = textsOf(sample);
    it.each(Object.keys(texts))(`keeps its verdict on ${title}, as %s changes`, async (name) => {
      const { recommended, strict } = verdictsOn(texts, rule);
      const reported = isAmong(recommended) ? "always" : isAmong(strict) ? "strictly" : "never";
      expect(reported).toBe(sample.reported);
      await expectSameVerdicts(rule, texts, name);
    });
  }
});

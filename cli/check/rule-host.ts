import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import type { CallStep } from "../../rules/evidence.ts";
import { locationOf } from "../../rules/report-location.ts";
import type { Edit } from "../../src/rewrite/edits.ts";
import { isDisabledAt } from "../../src/syntax/disable-comments.ts";
import { offsetAt, positionOf, type SourceFile } from "../../src/syntax/source-file.ts";
import type { ActiveRule } from "./active-rules.ts";
import type { Report, Span } from "./outcome.ts";

export type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

/** A report, before it is given its lines of code. */
export type Finding = Omit<Report, "excerpt">;

/** As ESLint has it, with columns from 0. */
function locationAt(file: SourceFile, offset: number): TSESTree.Position {
  const { line, column } = positionOf(file, offset);
  return { line, column: column - 1 };
}

/** As much of ESLint's context as our rules use, but for what belongs to one rule. */
export function contextFor(path: string, file: SourceFile, settings: Context["settings"]): Context {
  const sourceCode = {
    ast: file.ast,
    text: file.text,
    scopeManager: file.scopes,
    getAllComments: () => file.comments,
    getLocFromIndex: (offset: number) => locationAt(file, offset),
  };
  return { sourceCode, settings, filename: path, cwd: process.cwd() } as unknown as Context;
}

export function spanOf(loc: TSESTree.SourceLocation | TSESTree.Position): Span {
  const { start, end } = "start" in loc ? loc : { start: loc, end: loc };
  return {
    start: { line: start.line, column: start.column + 1 },
    end: { line: end.line, column: end.column + 1 },
  };
}

function filledIn(template: string, data: Readonly<Record<string, unknown>> = {}): string {
  return template.replace(/\{\{\s*(\w+)\s*\}\}/g, (whole, key: string) =>
    key in data ? String(data[key]) : whole,
  );
}

/** Our rules make their edits themselves. */
function editsOf(fix: TSESLint.ReportFixFunction | null | undefined): Edit[] | undefined {
  const edits = [fix?.({} as TSESLint.RuleFixer) ?? []].flat() as Edit[];
  return edits.length > 0
    ? edits.map(({ range, text }) => ({ range: [...range], text }))
    : undefined;
}

/** What a rule reports on a file, less what comments disable. */
export function runRule(
  { id, module, level, options }: ActiveRule,
  shared: Context,
  file: SourceFile,
): Finding[] {
  const findings: Finding[] = [];
  const textOf = ({
    messageId,
    data,
  }: {
    messageId: string;
    data?: Record<string, unknown>;
  }): string => filledIn(module.meta.messages[messageId] ?? messageId, data);
  const report: Context["report"] = (descriptor) => {
    const { messageId, data } = descriptor;
    const span = spanOf(
      descriptor.loc ?? locationOf(shared.sourceCode, (descriptor as { node: TSESTree.Node }).node),
    );
    if (isDisabledAt(file, id, offsetAt(file, span.start))) return;
    const [offered] = descriptor.suggest ?? [];
    const edits = editsOf(offered?.fix);
    const steps = data?.["callPath"] as readonly CallStep[] | undefined;
    const calls = steps?.length ? { callPath: steps } : {};
    findings.push({
      path: shared.filename,
      rule: id,
      level,
      messageId,
      message: textOf(descriptor),
      ...span,
      ...calls,
      sharedCause: data?.["sharedCause"] as string | undefined,
      fix: editsOf(descriptor.fix),
      suggestion: offered && edits && { description: textOf(offered), edits },
    });
  };
  const { sourceCode, settings, filename, cwd } = shared;
  const context = { sourceCode, settings, filename, cwd, id, options, report } as Context;
  module.create(context).Program?.(file.ast);
  return findings;
}

import type { FileFailure } from "../../problems.ts";
import { printableJson } from "../../terminal.ts";
import { fullMessageOf, groupedBy, type Report, type Run } from "../outcome.ts";

interface Message {
  readonly severity: 1 | 2;
  readonly fatal?: true;
  readonly [field: string]: unknown;
}

function messageOf(report: Report): Message {
  const { rule, level, messageId, start, end, places, callPath } = report;
  return {
    ruleId: rule,
    severity: level === "error" ? 2 : 1,
    message: fullMessageOf(report),
    ...start,
    messageId,
    endLine: end.line,
    endColumn: end.column,
    places: places?.map(({ path, ...rest }) => ({ filePath: path, ...rest })),
    callPath: callPath?.map(({ path, ...rest }) => ({ filePath: path, ...rest })),
  };
}

function fatalMessageOf({ cause, position = { line: 1, column: 1 } }: FileFailure): Message {
  return { ruleId: null, fatal: true, severity: 2, message: `The file ${cause}`, ...position };
}

function resultOf(
  filePath: string,
  messages: Message[],
): { filePath: string; [field: string]: unknown } {
  const errorCount = messages.filter(({ severity }) => severity === 2).length;
  return {
    filePath,
    messages,
    suppressedMessages: [],
    errorCount,
    fatalErrorCount: messages.filter(({ fatal }) => fatal).length,
    warningCount: messages.length - errorCount,
    fixableErrorCount: 0,
    fixableWarningCount: 0,
    usedDeprecatedRules: [],
  };
}

/** What ESLint's `json` formatter would write: one result for each file, clean ones too. */
export function jsonReport({ checked, reports, failures }: Run): string {
  const byPath = groupedBy(reports, ({ path }) => path);
  const results = [
    ...checked.map((path) => resultOf(path, (byPath.get(path) ?? []).map(messageOf))),
    ...failures.map((failure) => resultOf(failure.path, [fatalMessageOf(failure)])),
  ];
  return printableJson(results.sort((a, b) => (a.filePath < b.filePath ? -1 : 1)));
}

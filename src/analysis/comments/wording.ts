import { descendants, stringValue, type Node } from "../../syntax/ast.ts";
import { commentsBetween, type SourceFile } from "../../syntax/source-file.ts";

const TOOL_DIRECTIVE =
  /^(?:catchwise-ignore|eslint|oxlint|tslint|jshint|@ts-|(?:istanbul|c8|v8) ignore|node:coverage|prettier-ignore|biome-ignore|deno-lint|noinspection|NOSONAR|#(?:end)?region)/;
const REMINDER =
  /^@?(?:(?:todo|fix[- ]?me|xxx|hack|tbd|wip)\b|(?:to[- ]do|bug)\s*(?:[:(]|$)|note\W*$)/i;
const DISABLED_CODE = /^(?:(?:await |return |throw new )?[\w$.]+\(.*\)|throw [\w$]+);?$/;
const PROMISE_TO_THROW = /\b(?:re-?throw|re-?raise|propagate|bubble)|^throw\b|\bjust thrown?\b/i;
const NEGATION = /\b(?:not|no|never|without|instead|rather|avoid|would|only|must)\b|n['’]t\b/i;

const ABOUT_IGNORING =
  /\b(?:ignor|swallow|suppress|silent|best[- ]effort|non[- ]?(?:fatal|critical|blocking)|fire[- ]and[- ]forget|optional|(?:may|might|can|could) (?:fail|throw))|(?:not|n['’]t|never) (?:\w+ )?(?:fail|care|matter|block|break|crash|throw)/i;
/** Stricter, for a comment that stands further off, where "optional" may be about a parameter. */
const ABOUT_IGNORING_FAILURE =
  /\b(?:best[- ]effort|non[- ]?(?:fatal|critical)|fire[- ]and[- ]forget|swallow|never (?:throw|reject|fail))|\b(?:ignor|suppress|discard)[^.]*\b(?:error|fail|exception|reject)|\b(?:error|fail|exception|reject)[^.]*\b(?:ignored|suppressed|discarded|harmless)/i;
/** "Ignore a failed drain, so that the first error propagates", but not "…, and rethrow the rest". */
const OPENS_WITH_IGNORING =
  /^(?:ignor|swallow|suppress|best[- ]effort)[^]*\b(?:so|lest|because|since)\b/i;
const ABOUT_NOT_WAITING =
  /(?:\bnot|\bno|n['’]t|\bnever|\bwithout|\bun)[- ]?(?:\w+ ){0,2}(?:a?wait|block)|\bfire[- ](?:and|&)[- ]forget|\bin the background|\bdetached|no-floating-promises/i;
const ABOUT_OTHER_ERRORS = /\b(?:others?|else|otherwise|the rest|remaining|best[- ]effort)\b/i;

/** The comments in a range as texts. Adjoining line comments are one text, as they are one thought. */
function remarksBetween(file: SourceFile, start: number, end: number): string[] {
  const remarks: string[] = [];
  let continuesAt: number | undefined;
  for (const { type, value, range } of commentsBetween(file, start, end)) {
    const text = value.replace(/^[\s*/]+/, "").trim();
    if (TOOL_DIRECTIVE.test(text) || DISABLED_CODE.test(text)) continue;
    const adjoins =
      continuesAt !== undefined && /^\r?\n[ \t]*$/.test(file.text.slice(continuesAt, range[0]));
    remarks.push(adjoins ? `${remarks.pop() ?? ""} ${text}` : text);
    // A reminder that has ended its sentence does not take in the next.
    const isClosed = REMINDER.test(text) && text.endsWith(".");
    continuesAt = type === "Line" && !isClosed ? range[1] : undefined;
  }
  return remarks;
}

function isReason(remark: string): boolean {
  // "Rethrow the rest", above no `throw`, describes the bug and is no reason for it.
  const promisesToThrow =
    PROMISE_TO_THROW.test(remark) && !NEGATION.test(remark) && !OPENS_WITH_IGNORING.test(remark);
  return /\p{L}/u.test(remark) && !REMINDER.test(remark) && !promisesToThrow;
}

function reasonsBetween(file: SourceFile, start: number, end: number): string[] {
  return remarksBetween(file, start, end).filter(isReason);
}

/** Whether a comment in the range is more than a reminder, a tool's directive or disabled code. */
export function hasReasonBetween(file: SourceFile, start: number, end: number): boolean {
  return reasonsBetween(file, start, end).length > 0;
}

/** For comments that may be about something else: whether one speaks of ignoring a failure. */
export function speaksOfIgnoring(file: SourceFile, start: number, end: number): boolean {
  return reasonsBetween(file, start, end).some((reason) => ABOUT_IGNORING.test(reason));
}

/** For comments beside a test of the error: whether one speaks of the errors that fail the test. */
export function speaksOfOtherErrors(file: SourceFile, start: number, end: number): boolean {
  return reasonsBetween(file, start, end).some((reason) => ABOUT_OTHER_ERRORS.test(reason));
}

const SAYS_EXPECTED = /^\W*(?:skipping|ignoring)\b|\bskipping\W*$|\bmay not\b/i;

/** `log.warn("Skipping an invalid row")` gives a reason, as a comment would. */
export function logGivesReason(body: Node): boolean {
  return descendants([body]).some((node) =>
    SAYS_EXPECTED.test(
      node.type === "TemplateElement" ? node.value.raw : (stringValue(node) ?? ""),
    ),
  );
}

/** For comments further off: whether one says outright that a failure is ignored. */
export function speaksOfIgnoringFailure(file: SourceFile, start: number, end: number): boolean {
  return reasonsBetween(file, start, end).some((reason) => ABOUT_IGNORING_FAILURE.test(reason));
}

/** Whether a comment, or a linter's directive, says that a promise is not awaited on purpose. */
export function speaksOfNotWaiting(file: SourceFile, start: number, end: number): boolean {
  return commentsBetween(file, start, end).some(
    ({ value }) => ABOUT_NOT_WAITING.test(value) && !REMINDER.test(value.trim()),
  );
}

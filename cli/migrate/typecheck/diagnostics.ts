import { existsSync, readFileSync, realpathSync } from "node:fs";
import path from "node:path";
import { decode } from "../../../src/syntax/encoding.ts";
import { parseSource } from "../../../src/syntax/parse.ts";

export interface Diagnostic {
  /** Absent for a fault of the whole project. */
  readonly file: string | undefined;
  readonly line: number;
  readonly code: number;
  readonly message: string;
  readonly printed: string;
}

export interface NewError extends Diagnostic {
  /** Whether its file had the like before, so that this one may be the old one, moved. */
  readonly hasTwin: boolean;
}

const DIAGNOSTIC = /^(?:(\S.*?)\((\d+),\d+\): )?error TS(\d+): (.*)$/;

const SHOWN_ERRORS = 3;

/** A module, its declarations or its build is missing, so that all it exports is `any`. */
const MISSING_MODULE = new Set([2307, 2792, 6305, 7016]);

export function realPathOf(file: string): string {
  return existsSync(file) ? realpathSync.native(file) : path.resolve(file);
}

export function diagnosticsIn(lines: readonly string[]): Diagnostic[] {
  return lines.flatMap((printed) => {
    const [, file, line = 0, code, message] = DIAGNOSTIC.exec(printed) ?? [];
    if (message === undefined) return [];
    const place = { file: file && realPathOf(file), line: Number(line) };
    return { ...place, code: Number(code), message, printed };
  });
}

export function isMissingModule({ code }: Diagnostic): boolean {
  return MISSING_MODULE.has(code);
}

/** After a fault in its options or a syntax error, tsc checks no types and would pass anything. */
export function stopsTheCheck({ file, code }: Diagnostic): boolean {
  if (!file || file.endsWith(".json")) return true;
  const mayBeSyntax = code < 2000 || (code >= 17_000 && code < 18_000);
  if (!mayBeSyntax) return false;
  const parsed = parseSource(file, decode(readFileSync(file)).text);
  return parsed.kind === "failed" || parsed.file.isTypedJavaScript === true;
}

/** Indented lines, to follow a colon. */
export function listOf(errors: readonly Diagnostic[]): string {
  const lines = errors.slice(0, SHOWN_ERRORS).map((error) => error.printed);
  if (errors.length > SHOWN_ERRORS) lines.push(`and ${errors.length - SHOWN_ERRORS} more`);
  return lines.map((line) => `\n    ${line}`).join("");
}

/** Unions are left out: tsc prints their members in the order it met them, which any edit can change. */
function keyOf({ file, code, message }: Diagnostic): string {
  const stable = message.replace(/'[^']*'/g, (type) => (type.includes(" | ") ? "" : type));
  return `${file}\0${code}\0${stable}`;
}

/** The errors that are new. One that has only moved within its file is not. */
export function newErrors(before: readonly Diagnostic[], after: readonly Diagnostic[]): NewError[] {
  const known = new Map<string, number>();
  for (const key of before.map(keyOf)) known.set(key, (known.get(key) ?? 0) + 1);
  return after.flatMap((diagnostic) => {
    const key = keyOf(diagnostic);
    const left = known.get(key);
    if (!left) return { ...diagnostic, hasTwin: left !== undefined };
    known.set(key, left - 1);
    return [];
  });
}

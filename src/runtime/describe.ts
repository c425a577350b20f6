import type { Matcher } from "./matching.ts";

/** An error's message, or the text of any other thrown value. Never throws. */
export function messageOf(thrown: unknown): string {
  try {
    const message = (thrown as Partial<Error> | null | undefined)?.message;
    return typeof message === "string" ? message : String(thrown);
  } catch (ignored) {
    return "[unprintable value]";
  }
}

/** A matcher as it was written, for messages: `A or withCode(ENOENT)`. */
export function describeMatcher(matcher: Matcher): string {
  if (Array.isArray(matcher)) return matcher.map(describeMatcher).join(" or ");
  return (matcher as { name?: string } | undefined)?.name || "the matcher";
}

/** Fields much as they were written: `{ code: L40 }`. */
export function describeFields(fields: object): string {
  const listed = Object.entries(fields).map(([key, value]) => `${key}: ${messageOf(value)}`);
  return `{ ${listed.join(", ")} }`;
}

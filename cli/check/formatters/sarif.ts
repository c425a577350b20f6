import type { Run } from "../outcome.ts";

export function sarifReport(_run: Run): string {
  return "";
}

import type { Run } from "../outcome.ts";

export function conciseReport(_run: Run): string {
  return "";
}

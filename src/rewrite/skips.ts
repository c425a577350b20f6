/** Why a site is left alone, or does not get the form that was named. The names are stable: users group and filter by them. */
export const SKIP_REASONS = [
  "branch-shape",
  "shared-code",
  "mixed-exits",
  "jump",
  "scope",
  "unawaited-value",
  "pause",
  "unstable-class",
  "reassigned-error",
  "narrowing",
  "error-type",
  "outcome-type",
  "directive-comment",
  "serialised-function",
  "special-function",
  "cannot-import",
  "typed-javascript",
  "disabled",
  "no-block",
  "long-block",
  "no-gain",
  "type-error",
] as const;

export interface Skip {
  readonly kind: "skipped";
  readonly reason: (typeof SKIP_REASONS)[number];
  /** The cause, and what to change. */
  readonly message: string;
}

export function skip(reason: Skip["reason"], message: string): Skip {
  return { kind: "skipped", reason, message };
}

export function isSkip(value: object | undefined): value is Skip {
  return value !== undefined && "kind" in value && value.kind === "skipped";
}

/** The form that a migration aims at. */
export type Target = "multi-catch" | "result";

/** The form that a site got: its target, or the `matchError` fallback. */
export type Form = Target | "match-error";

export interface RewriteOptions {
  readonly to: Target;
  /** How many classes a site must test. */
  readonly minClasses: number;
  /** A module name, or an absolute path that is made relative to each file. */
  readonly importFrom: string;
}

interface Located {
  readonly line: number;
  readonly column: number;
  /** How many classes the site tests. */
  readonly classes: number;
}

export type SiteOutcome = Located &
  (
    | { readonly kind: "rewritten"; readonly form: Form }
    /** It could be rewritten, but tests fewer classes than `minClasses`. */
    | { readonly kind: "below-minimum" }
    /** `reason` is a stable name to group by; `message` says what to change. */
    | { readonly kind: "skipped"; readonly reason: string; readonly message: string }
  );

export type Migration =
  | { readonly kind: "migrated"; readonly text: string; readonly sites: readonly SiteOutcome[] }
  | { readonly kind: "failed"; readonly cause: string };

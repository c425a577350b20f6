import type { Failed } from "../syntax/parse.ts";
/** The form that a migration aims at. */
export type Target = "multi-catch" | "result";

/** The form that a site got: its target, or the `matchError` fallback. */
export type Form = Target | "match-error";

export interface RewriteOptions {
  /** The form that the user named. Without one, each site gets the form that reads best. */
  readonly to?: Target | undefined;
  /** How many classes a site must test. */
  readonly minClasses: number;
  /**
   * A module name, or an absolute path that is made relative to each file.
   * By default each file imports what `libraryPackageOf` names.
   */
  readonly importFrom?: string | undefined;
  /** Takes every safe site, even one that gains nothing. */
  readonly all?: boolean;
  /** Sites of the file to skip as `type-error`: the compiler's message for each `siteKey`. */
  readonly takenBack?: ReadonlyMap<string, string>;
}

/** Names a site by where it stands in the original text. */
export function siteKey({ line, column }: Pick<Located, "line" | "column">): string {
  return `${line}:${column}`;
}

/** Counted from 1, both ends included. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

interface Located {
  readonly line: number;
  readonly column: number;
  /** How many classes the site tests. */
  readonly classes: number;
}

/** `reason` is a stable name to group by; `message` says what to change. */
export interface Obstacle {
  readonly reason: string;
  readonly message: string;
}

export type SiteOutcome = Located &
  /** `newLines` is where its call stands in the new text. It includes any site inside it. */
  (
    | {
        readonly kind: "rewritten";
        readonly form: Form;
        readonly newLines: LineRange;
        /** Why it did not get the form that the user named. */
        readonly obstacle?: Obstacle;
      }
    /** It could be rewritten, but tests fewer classes than `minClasses`. */
    | { readonly kind: "below-minimum" }
    | ({ readonly kind: "skipped" } & Obstacle)
  );

export type Migration =
  | { readonly kind: "migrated"; readonly text: string; readonly sites: readonly SiteOutcome[] }
  | Failed;

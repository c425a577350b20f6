import { parseSource } from "../syntax/parse.ts";
import { positionOf } from "../syntax/source-file.ts";
import { applyEdits, inOrder, spanOf, type Edit, type Range } from "./edits.ts";
import type { Migration, RewriteOptions, SiteOutcome } from "./plan.ts";
import { planFile, type Plan } from "./planner.ts";

interface Fix {
  readonly plan: Plan;
  readonly edits: readonly Edit[];
  readonly range: Range;
}

/** The fixes that ESLint would apply in one pass, so that both arrive at the same text. */
function fixesOfPass(plans: readonly Plan[]): Fix[] {
  const all = plans.flatMap((plan): Fix[] => {
    const edits = plan.kind === "rewritten" ? plan.edits?.() : undefined;
    return edits ? [{ plan, edits, range: spanOf(edits) }] : [];
  });
  const applied: Fix[] = [];
  for (const fix of inOrder(all)) {
    if (fix.range[0] > (applied.at(-1)?.range[1] ?? -1)) applied.push(fix);
  }
  return applied;
}

type Place = Pick<SiteOutcome, "line" | "column">;

function placeOf({ site }: Plan): Place {
  return positionOf(site.file, site.owner.range[0]);
}

function outcomeOf(plan: Plan, place: Place): SiteOutcome {
  const located = { ...place, classes: plan.site.classes };
  if (plan.kind === "skipped")
    return { ...located, kind: plan.kind, reason: plan.reason, message: plan.message };
  return plan.kind === "rewritten"
    ? { ...located, kind: plan.kind, form: plan.form }
    : { ...located, kind: plan.kind };
}

/** Migrates one file's text, which has no byte-order mark. Changed text has been parsed again. */
export function migrateText(path: string, original: string, options: RewriteOptions): Migration {
  const sites: SiteOutcome[] = [];
  // Where the remaining sites stood in the original. A pass removes sites and keeps their order.
  let places: Place[] | undefined;
  for (let text = original; ;) {
    const parsed = parseSource(path, text, options.importFrom);
    if (parsed.kind === "failed") {
      return places
        ? { kind: "failed", cause: `was left alone, because its rewrite ${parsed.cause}` }
        : parsed;
    }
    const plans = planFile(parsed.file, options);
    const fixes = fixesOfPass(plans);
    const done = new Set(fixes.length > 0 ? fixes.map(({ plan }) => plan) : plans);
    const remaining: Place[] = [];
    for (const [index, plan] of plans.entries()) {
      const place = places?.[index] ?? placeOf(plan);
      if (done.has(plan)) sites.push(outcomeOf(plan, place));
      else remaining.push(place);
    }
    if (fixes.length === 0) {
      return {
        kind: "migrated",
        text,
        sites: sites.sort((a, b) => a.line - b.line || a.column - b.column),
      };
    }
    places = remaining;
    text = applyEdits(
      text,
      fixes.flatMap(({ edits }) => edits),
    );
  }
}

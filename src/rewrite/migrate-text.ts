import { parseSource } from "../syntax/parse.ts";
import { positionOf, type SourceFile } from "../syntax/source-file.ts";
import { applyEdits, inOrder, rangeAfter, spanOf, type Edit, type Range } from "./edits.ts";
import { siteKey, type Migration, type RewriteOptions, type SiteOutcome } from "./plan.ts";
import { planFile, type Plan } from "./planner.ts";
import type { Site } from "./sites.ts";
import { skip, type Skip } from "./skips.ts";

interface Fix {
  readonly plan: Plan;
  readonly edits: readonly Edit[];
  readonly range: Range;
}

/** The fixes that ESLint would apply in one pass, so that both arrive at the same text. */
function fixesOfPass(plans: readonly Plan[]): Fix[] {
  const all = plans.flatMap((plan): Fix[] => {
    const edits = plan.kind === "rewritten" ? plan.edits : undefined;
    return edits ? [{ plan, edits, range: spanOf(edits) }] : [];
  });
  const applied: Fix[] = [];
  for (const fix of inOrder(all)) {
    if (fix.range[0] > (applied.at(-1)?.range[1] ?? -1)) applied.push(fix);
  }
  return applied;
}

type Place = Pick<SiteOutcome, "line" | "column">;

function placeOf(site: Site): Place {
  return positionOf(site.file, site.owner.range[0]);
}

/** A site that needs no further pass, and the text that stands for it now. */
interface Settled {
  readonly plan: Plan;
  readonly place: Place;
  readonly range: Range;
}

function outcomeOf(file: SourceFile, { plan, place, range }: Settled): SiteOutcome {
  const located = { ...place, classes: plan.site.classes };
  if (plan.kind === "skipped")
    return { ...located, kind: plan.kind, reason: plan.reason, message: plan.message };
  if (plan.kind === "below-minimum") return { ...located, kind: plan.kind };
  const first = positionOf(file, range[0]).line;
  const last = positionOf(file, range[1]).line;
  const { kind, form, obstacle } = plan;
  return {
    ...located,
    kind,
    form,
    newLines: { first, last },
    ...(obstacle && { obstacle: { reason: obstacle.reason, message: obstacle.message } }),
  };
}

/** Migrates one file's text, which has no byte-order mark. Changed text has been parsed again. */
export function migrateText(path: string, original: string, options: RewriteOptions): Migration {
  let settled: Settled[] = [];
  // Where the remaining sites stood in the original. A pass removes sites and keeps their order.
  let places: Place[] | undefined;
  const vetoOf = (site: Site, index: number): Skip | undefined => {
    const message = options.takenBack?.get(siteKey(places?.[index] ?? placeOf(site)));
    return message === undefined ? undefined : skip("type-error", message);
  };
  for (let text = original; ;) {
    const parsed = parseSource(path, text, options.importFrom);
    if (parsed.kind === "failed") {
      return places
        ? { kind: "failed", cause: `was not changed, because the rewritten code ${parsed.cause}` }
        : parsed;
    }
    if (places && parsed.file.isTypedJavaScript)
      return {
        kind: "failed",
        cause: "was not changed, because the rewritten code is not valid JavaScript",
      };
    const plans = planFile(parsed.file, options, vetoOf);
    const fixes = fixesOfPass(plans);
    const remaining: Place[] = [];
    for (const [index, plan] of plans.entries()) {
      const place = places?.[index] ?? placeOf(plan.site);
      const call = fixes.find((fix) => fix.plan === plan)?.edits.at(-1);
      if (call || fixes.length === 0)
        settled.push({ plan, place, range: (call ?? plan.site.node).range });
      else remaining.push(place);
    }
    if (fixes.length === 0) {
      const sites = settled.map((site) => outcomeOf(parsed.file, site));
      return {
        kind: "migrated",
        text,
        sites: sites.sort((a, b) => a.line - b.line || a.column - b.column),
      };
    }
    const edits = fixes.flatMap((fix) => fix.edits);
    settled = settled.map((site) => ({ ...site, range: rangeAfter(edits, site.range) }));
    places = remaining;
    text = applyEdits(text, edits);
  }
}

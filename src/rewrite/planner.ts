import { namesModule } from "../analysis/library/calls.ts";
import { ancestors } from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { dispatchesOf } from "./clauses/dispatch.ts";
import type { Edit } from "./edits.ts";
import { addedLines, gainSkip, hasLongBlock } from "./gain.ts";
import { importEdits } from "./imports/import-edits.ts";
import { libraryPackageOf } from "./imports/library-module.ts";
import { libraryNamesAt } from "./imports/library-names.ts";
import { moduleKindOf } from "./imports/module-kind.ts";
import { tableMove, wholeMove, type Move } from "./move.ts";
import type { Form, RewriteOptions, Target } from "./plan.ts";
import { printSite } from "./print/site.ts";
import { prove, type Proof } from "./proof.ts";
import { disabledOffsetOf } from "./safety/disabled.ts";
import { specialFunctionSkip } from "./safety/special-functions.ts";
import { sitesIn, type Site } from "./sites.ts";
import { isSkip, skip, type Skip } from "./skips.ts";

export type Plan = { readonly site: Site } & (
  | Skip
  | { readonly kind: "below-minimum" }
  /** `edits` ends with the call, and is absent while a site inside this one has yet to be rewritten. */
  | { readonly kind: "rewritten"; readonly form: Form; readonly edits: readonly Edit[] | undefined }
);

interface Rewrite {
  readonly form: Form;
  readonly edits: readonly Edit[];
}

function siteSkip(site: Site, module: string): Skip | undefined {
  const { file, error } = site;
  if (disabledOffsetOf(site) !== undefined) {
    return skip("disabled", "An `eslint-disable` comment covers it. Remove that to rewrite it.");
  }
  if (error.isReassigned) {
    return skip(
      "reassigned-error",
      `\`${error.name}\` is assigned in the handler. Give the new value a name of its own.`,
    );
  }
  if (moduleKindOf(file) === "script") {
    return skip(
      "cannot-import",
      "The file may be a classic script, which can import nothing. Add an `import`, an `export` or a `require` if it is a module.",
    );
  }
  if (namesModule(file, `./${file.path.replace(/.*[\\/]/, "")}`, module)) {
    return skip("cannot-import", "The file would import itself. Move the handler to another file.");
  }
  return specialFunctionSkip(site);
}

/** The ways to rewrite a site, the most readable first. A long block had better stay in its `try`. */
function movesOf(site: Site, to: Target): Move[] | Skip {
  const dispatches = dispatchesOf(site);
  if (isSkip(dispatches)) return dispatches;
  return dispatches.flatMap((dispatch) => {
    const [whole, table] = [wholeMove(site, dispatch, to), tableMove(site, dispatch)];
    if (!whole) return [table];
    return hasLongBlock(whole) ? [table, whole] : [whole, table];
  });
}

interface Candidate extends Rewrite {
  readonly loss: Skip | undefined;
  readonly growth: number;
}

function printed(proof: Proof, module: string): Candidate {
  const { file, anchor, form } = proof.move;
  const { nameOf, missing } = libraryNamesAt(file, module, anchor);
  const edits = printSite({ ...proof, nameOf });
  const growth = addedLines(file, edits);
  const loss = gainSkip(proof, edits, growth);
  return { form, loss, growth, edits: [...importEdits(file, module, missing, anchor), ...edits] };
}

function rewriteOf(site: Site, { to, all, importFrom }: RewriteOptions): Rewrite | Skip {
  const module = importFrom ?? libraryPackageOf(site.file.path);
  const moves = siteSkip(site, module) ?? movesOf(site, to);
  if (isSkip(moves)) return moves;
  const proofs = moves.map(prove);
  const safe = proofs.flatMap((proof) => (isSkip(proof) ? [] : [printed(proof, module)]));
  const gaining = safe.filter(({ loss }) => !loss).sort((a, b) => a.growth - b.growth);
  const [best] = [...gaining, ...safe];
  if (best) return all ? best : (best.loss ?? best);
  // A table moves the least, so what stands in its way stands in the way of every form.
  return proofs[moves.findLastIndex(({ form }) => form === "match-error")] as Skip;
}

/** A plan for every site of a file. Each plan's edits stand alone, the import included. */
export function planFile(
  file: SourceFile,
  options: RewriteOptions,
  vetoOf?: (site: Site, index: number) => Skip | undefined,
): Plan[] {
  const rewrites = sitesIn(file).map((site, index) => ({
    site,
    rewrite: vetoOf?.(site, index) ?? rewriteOf(site, options),
  }));
  const wanted = rewrites.filter(
    ({ site, rewrite }) => !isSkip(rewrite) && site.classes >= options.minClasses,
  );
  const holders = new Set(wanted.flatMap(({ site }) => ancestors(site.node)));
  return rewrites.map(({ site, rewrite }): Plan => {
    if (isSkip(rewrite)) return { site, ...rewrite };
    if (site.classes < options.minClasses) return { site, kind: "below-minimum" };
    const edits = holders.has(site.node) ? undefined : rewrite.edits;
    return { site, kind: "rewritten", form: rewrite.form, edits };
  });
}

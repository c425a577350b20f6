import { namesModule } from "../analysis/library/calls.ts";
import { isTypeChecked } from "../project/configuration.ts";
import { ancestors } from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { directiveSkip } from "./comments.ts";
import { dispatchOf } from "./dispatch.ts";
import type { Edit } from "./edits.ts";
import { importEdits } from "./imports/import-edits.ts";
import { libraryPackageOf } from "./imports/library-module.ts";
import { libraryNamesAt } from "./imports/library-names.ts";
import { moduleKindOf } from "./imports/module-kind.ts";
import { mergedArms } from "./merging.ts";
import { movabilitySkip } from "./movability.ts";
import { cascadeMove, wholeMove, type Move } from "./move.ts";
import type { Form, RewriteOptions } from "./plan.ts";
import { awaitingSkip, positionsOf, type Position } from "./position.ts";
import { printSite } from "./print/site.ts";
import { serialisedSkip } from "./serialised.ts";
import { countClasses, sitesIn, type Site } from "./sites.ts";
import { isSkip, skip, type Skip } from "./skips.ts";
import type { Typing } from "./typing/callback-types.ts";
import { errorTypeSkip } from "./typing/error-type.ts";
import { narrowingSkip } from "./typing/lost-narrowing.ts";
import { neverCallSkip } from "./typing/never-calls.ts";
import { typingOf } from "./typing/outcome.ts";

/** A move that is proved safe. */
interface Proof {
  readonly move: Move;
  readonly position: Position;
  readonly typing: Typing;
}

export type Plan = { readonly site: Site } & (
  | Skip
  | { readonly kind: "below-minimum" }
  /** `edits` is absent while a site inside this one has yet to be rewritten. */
  | { readonly kind: "rewritten"; readonly form: Form; readonly edits: (() => Edit[]) | undefined }
);

function proveAt(unmerged: Move, position: Position): Proof | Skip {
  const isChecked = isTypeChecked(unmerged.file);
  const unsafe =
    awaitingSkip(unmerged, position) ??
    directiveSkip(unmerged, position) ??
    (isChecked
      ? (errorTypeSkip(unmerged) ??
        narrowingSkip(unmerged, position) ??
        neverCallSkip(unmerged, position))
      : undefined);
  if (unsafe) return unsafe;
  const move = { ...unmerged, arms: mergedArms(unmerged) };
  const typing = isChecked ? typingOf(move, position) : {};
  return isSkip(typing) ? typing : { move, position, typing };
}

function prove(move: Move | Skip): Proof | Skip {
  if (isSkip(move)) return move;
  const positions = movabilitySkip(move) ?? positionsOf(move);
  if (isSkip(positions)) return positions;
  return positions
    .map((position) => proveAt(move, position))
    .reduce((best, next) => (isSkip(best) && !isSkip(next) ? next : best));
}

function siteSkip(site: Site, { importFrom }: RewriteOptions): Skip | undefined {
  const { file, error } = site;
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
  if (
    importFrom !== undefined &&
    namesModule(file, `./${file.path.replace(/.*[\\/]/, "")}`, importFrom)
  ) {
    return skip("cannot-import", "The file would import itself. Move the handler to another file.");
  }
  return serialisedSkip(site);
}

function proveSite(site: Site, options: RewriteOptions): Proof | Skip {
  const dispatch = siteSkip(site, options) ?? dispatchOf(site);
  if (isSkip(dispatch)) return dispatch;
  const whole = prove(wholeMove(site, dispatch, options.to));
  // Around a single class, `matchError` says no more than the `if` does.
  if (!isSkip(whole) || countClasses(site.file, [site.cascade]) < 2) return whole;
  const fallback = prove(cascadeMove(site, dispatch));
  const onlyFallbackFits = whole.reason === "lone-test" || whole.reason === "shared-code";
  return isSkip(fallback) && !onlyFallbackFits ? whole : fallback;
}

/** The call comes last. */
function editsOf(proof: Proof, options: RewriteOptions): Edit[] {
  const { file, anchor } = proof.move;
  const importFrom = options.importFrom ?? libraryPackageOf(file.path);
  const { nameOf, missing } = libraryNamesAt(file, importFrom, anchor);
  const edits = printSite({ ...proof, nameOf });
  return [...importEdits(file, importFrom, missing, anchor), ...edits];
}

/** A plan for every site of a file. Each plan's edits stand alone, the import included. */
export function planFile(
  file: SourceFile,
  options: RewriteOptions,
  vetoOf?: (site: Site, index: number) => Skip | undefined,
): Plan[] {
  const proofs = sitesIn(file).map((site, index) => ({
    site,
    proof: vetoOf?.(site, index) ?? proveSite(site, options),
  }));
  const wanted = proofs.filter(
    ({ site, proof }) => !isSkip(proof) && site.classes >= options.minClasses,
  );
  const holders = new Set(wanted.flatMap(({ site }) => ancestors(site.node)));
  return proofs.map(({ site, proof }): Plan => {
    if (isSkip(proof)) return { site, ...proof };
    if (site.classes < options.minClasses) return { site, kind: "below-minimum" };
    const edits = holders.has(site.node) ? undefined : (): Edit[] => editsOf(proof, options);
    return { site, kind: "rewritten", form: proof.move.form, edits };
  });
}

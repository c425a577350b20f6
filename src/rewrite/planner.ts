import { namesModule } from "../libraries/catchwise/calls.ts";
import { ancestors } from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { dispatchesOf } from "./clauses/dispatch.ts";
import type { Edit } from "./edits.ts";
import { addedLines, gainSkip, keepsItsTry, longBlockSkip } from "./gain.ts";
import { importEdits } from "./imports/import-edits.ts";
import { libraryPackageOf } from "./imports/library-module.ts";
import { libraryNamesAt } from "./imports/library-names.ts";
import { moduleKindOf } from "./imports/module-kind.ts";
import { tableMove, wholeMove, type Move } from "./move.ts";
import type { Form, RewriteOptions } from "./plan.ts";
import { printSite } from "./print/site.ts";
import { prove } from "./proof.ts";
import { disabledOffsetOf } from "./safety/disabled.ts";
import { specialFunctionSkip } from "./safety/special-functions.ts";
import { sitesIn, type Site } from "./sites.ts";
import { isSkip, skip, type Skip } from "./skips.ts";

export type Plan = { readonly site: Site } & (
  | Skip
  | { readonly kind: "below-minimum" }
  /** `edits` ends with the call, and is absent while a site inside this one has yet to be rewritten. */
  | (Omit<Rewrite, "edits"> & {
      readonly kind: "rewritten";
      readonly edits: readonly Edit[] | undefined;
    })
);

interface Rewrite {
  readonly form: Form;
  readonly edits: readonly Edit[];
  /** Why it is not the form that the user named. */
  readonly obstacle?: Skip | undefined;
}

function siteSkip(site: Site, module: string): Skip | undefined {
  const { file, error } = site;
  if (disabledOffsetOf(site) !== undefined) {
    return skip(
      "disabled",
      "A disable comment covers this handler. Remove the comment to have it rewritten.",
    );
  }
  if (file.isTypedJavaScript) {
    return skip(
      "typed-javascript",
      "This JavaScript file has type syntax, which may be Flow, so a rewrite may not be safe. If it is TypeScript, rename it to `.ts` or `.tsx`.",
    );
  }
  if (error.isReassigned) {
    return skip(
      "reassigned-error",
      `\`${error.name}\` is reassigned in the handler. Use a new variable for the new value.`,
    );
  }
  if (moduleKindOf(file) === "script") {
    return skip(
      "cannot-import",
      "The file may be a classic script, which cannot import the library. If it is a module, add an `import`, an `export` or a `require`.",
    );
  }
  if (namesModule(file, `./${file.path.replace(/.*[\\/]/, "")}`, module)) {
    return skip("cannot-import", "The file would import itself. Move the handler to another file.");
  }
  return specialFunctionSkip(site);
}

interface Candidate extends Rewrite {
  readonly loss: Skip | undefined;
  readonly tooLong: Skip | undefined;
  readonly keepsItsTry: boolean;
  readonly growth: number;
}

function candidateOf(move: Move | Skip, module: string): Candidate | Skip {
  const proof = isSkip(move) ? move : prove(move);
  if (isSkip(proof)) return proof;
  const { file, anchor, form } = proof.move;
  const { nameOf, missing } = libraryNamesAt(file, module, anchor);
  const edits = printSite({ ...proof, nameOf });
  return {
    form,
    loss: gainSkip(proof),
    tooLong: longBlockSkip(proof.move),
    keepsItsTry: keepsItsTry(proof.move),
    growth: addedLines(file, edits),
    edits: [...importEdits(file, module, missing, anchor), ...edits],
  };
}

/** The shortest of the safe candidates that gain, or else the first that is safe. */
function bestOf(candidates: readonly (Candidate | Skip)[]): Candidate | undefined {
  const safe = candidates.filter((each): each is Candidate => !isSkip(each));
  return safe.filter(({ loss }) => !loss).sort((a, b) => a.growth - b.growth)[0] ?? safe[0];
}

function rewriteOf(site: Site, { to, all, importFrom }: RewriteOptions): Rewrite | Skip {
  const module = importFrom ?? libraryPackageOf(site.file.path);
  const dispatches = siteSkip(site, module) ?? dispatchesOf(site);
  if (isSkip(dispatches)) return dispatches;
  const wholes = dispatches.map((each) =>
    candidateOf(wholeMove(site, each, to ?? "multi-catch"), module),
  );
  const whole = bestOf(wholes);
  if (to && whole && (all || !whole.tooLong)) return whole;
  const tables = dispatches.map((each) => candidateOf(tableMove(site, each), module));
  const best = bestOf(whole?.keepsItsTry ? [...tables, ...wholes] : [...wholes, ...tables]);
  // A table moves the least, so what stands in its way stands in the way of every form.
  if (!best) return tables.at(-1) as Skip;
  const obstacle = to && best.form !== to ? (whole?.tooLong ?? (wholes.at(-1) as Skip)) : undefined;
  if (all || !best.loss) return { ...best, obstacle };
  if (!obstacle) return best.loss;
  return whole
    ? skip("no-gain", obstacle.message)
    : skip("no-gain", `${obstacle.message} \`--all\` writes \`matchError\` instead.`);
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
    return { site, kind: "rewritten", form: rewrite.form, obstacle: rewrite.obstacle, edits };
  });
}

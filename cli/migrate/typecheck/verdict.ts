import path from "node:path";
import { packageFolderOf } from "../../../src/project/manifests.ts";
import { isDeclarationFile, isTypeScript } from "../../../src/syntax/source-file.ts";
import { displayPath } from "../../paths.ts";
import { counted } from "../../terminal.ts";
import { namesOf } from "../outcome.ts";
import type { Compilations, Compiled } from "./compilations.ts";
import { isMissingModule, listOf } from "./diagnostics.ts";
import type { Project } from "./project.ts";
import type { Selection } from "./selection.ts";

/** What became of a rewritten file in the compiler's hands. */
export type Coverage = "checked" | "outside" | "unchecked" | "lacks-library";

/** What the compiler could not vouch for. */
export interface Gaps {
  /** Under `--typecheck`, these are refusals. */
  readonly serious: string[];
  /** About JavaScript, which few projects mean to check. */
  readonly minor: string[];
}

const WHY_NOT = {
  outside: (isOne) => `${isOne ? "is" : "are"} outside the tsconfig`,
  unchecked: (isOne) =>
    `${isOne ? "is" : "are"} excluded from type checking (by @ts-nocheck, or because checkJs is off)`,
  "lacks-library": (isOne) => `${isOne ? "imports" : "import"} the library, which is not installed`,
} satisfies Record<Exclude<Coverage, "checked">, (isOne: boolean) => string>;

function isUnder(folder: string | undefined, file: string): boolean {
  return folder !== undefined && file.startsWith(path.join(folder, path.sep));
}

function aboutObstacle([{ config }, cause]: [Project, string]): string {
  return `tsc cannot check ${displayPath(config)}: ${cause}`;
}

export function gapsIn(
  coverage: ReadonlyMap<string, Coverage>,
  { judges, siblings }: Selection,
  { obstacles }: Compilations,
): Gaps {
  const blocked = [...obstacles].filter(
    ([project]) => judges.has(project) && !siblings.has(project),
  );
  const isExplained = (file: string): boolean =>
    coverage.get(file) === "outside" &&
    blocked.some(
      ([project]) => project.includes(file) || isUnder(path.dirname(project.config), file),
    );
  const about = (files: readonly string[]): string[] =>
    Object.entries(WHY_NOT).flatMap(([kind, whyNot]) => {
      const alike = files.filter((file) => coverage.get(file) === kind && !isExplained(file));
      if (alike.length === 0) return [];
      if (judges.size === 0)
        return `There is no tsconfig.json, so tsc did not check ${namesOf(alike)}.`;
      const isOne = alike.length === 1;
      return `${namesOf(alike)} ${whyNot(isOne)}, so tsc did not check ${isOne ? "it" : "them"}.`;
    });
  const isSerious = (file: string): boolean =>
    isTypeScript({ path: file }) || coverage.get(file) === "lacks-library";
  const files = [...coverage.keys()];
  return {
    serious: [...blocked.map(aboutObstacle), ...about(files.filter(isSerious))],
    minor: about(files.filter((file) => !isSerious(file))),
  };
}

function aboutOldErrors({ project, before }: Compiled): string[] {
  const missing = before.diagnostics.filter(isMissingModule);
  const count = counted(before.diagnostics.length, "error");
  const opening = `${displayPath(project.config)} had ${count} before the rewrite, which weakens the check`;
  if (missing.length > 0) {
    const advice = "tsc accepts any use of a module that is not built or installed";
    return [`${opening}: ${advice}.${listOf(missing)}`];
  }
  const advice = "an old error can hide a new one";
  return before.diagnostics.length > 0
    ? [`${opening}: ${advice}.${listOf(before.diagnostics)}`]
    : [];
}

/** A bundler's declarations, unlike tsc's, cannot be made afresh. */
function readsStaleBuild(user: Compiled, used: Compiled): boolean {
  const folder = packageFolderOf(used.project.config);
  if (used.latest === used.before || isUnder(folder, user.project.config)) return false;
  return [...user.before.files].some(
    (file) =>
      isUnder(folder, file) &&
      isDeclarationFile({ path: file }) &&
      !file.includes("node_modules", folder?.length) &&
      !used.before.files.has(file) &&
      !used.declarations.has(file),
  );
}

/** Where the compiler did check, but may have seen too little. */
export function weaknessesOf(
  { judges, siblings, uses }: Selection,
  { compiled, obstacles }: Compilations,
): string[] {
  // A sibling shares files and a compiler with another project, whose faults are told only once.
  const told = new Set([
    ...[...obstacles].flatMap(([project, cause]) => (siblings.has(project) ? [] : cause)),
    ...compiled.flatMap(({ project, before }) =>
      siblings.has(project) ? [] : before.diagnostics.map(({ printed }) => printed),
    ),
  ]);
  const repeatsErrors = ({ project, before }: Compiled): boolean =>
    siblings.has(project) && before.diagnostics.every(({ printed }) => told.has(printed));
  const blocked = [...obstacles].filter(([, cause]) => !told.has(cause));
  const weakened = compiled
    .filter(({ project }) => judges.has(project))
    .flatMap((user) => [
      ...(repeatsErrors(user) ? [] : aboutOldErrors(user)),
      ...compiled
        .filter((used) => uses.get(user.project)?.includes(used.project))
        .filter((used) => readsStaleBuild(user, used))
        .map(
          (used) =>
            `${displayPath(user.project.config)} was checked against an old build of ${displayPath(path.dirname(used.project.config))}, which weakens the check. Rebuild it, then run tsc.`,
        ),
    ]);
  return [...blocked.map(aboutObstacle), ...weakened];
}

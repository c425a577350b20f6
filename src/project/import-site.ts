import path from "node:path";
import { isDeclarationFile, isTypeScript } from "../syntax/source-file.ts";
import { memoisedOnDisk } from "./disk-memo.ts";
import { moduleFoldersOf } from "./named-pipes.ts";
import { nearestFile, projectOf } from "./tsconfig.ts";

/** Which of `errors.ts`, `errors.js` and `errors.d.ts` a file means depends on its own kind. */
export type Flavour = "script" | "typescript" | "declaration";

/** All that decides where an import leads, besides its specifier. Files with the same site share answers. */
export interface ImportSite {
  readonly key: string;
  readonly flavour: Flavour;
  readonly folder: string;
  /** The tsconfig or jsconfig. */
  readonly project: string | undefined;
}

function flavourOf(file: string): Flavour {
  if (isDeclarationFile({ path: file })) return "declaration";
  return isTypeScript({ path: file }) ? "typescript" : "script";
}

function siteOf(flavour: Flavour, folder: string, project?: string): ImportSite {
  return { key: `${flavour} ${folder}\0${project}`, flavour, folder, project };
}

const siteOfPaths = memoisedOnDisk((file: string) =>
  siteOf(flavourOf(file), path.dirname(path.resolve(file))),
);

const siteOfNames = memoisedOnDisk((written: string) => {
  const file = path.resolve(written);
  const [own, project] = [path.dirname(file), projectOf(file)];
  // Below the deepest of these, all folders see the same packages and aliases.
  const [deepest] = [nearestFile(own, "package.json"), moduleFoldersOf(own)[0], project]
    .flatMap((mark) => (mark === undefined ? [] : path.dirname(mark)))
    .filter((folder) => (own + path.sep).startsWith(folder + path.sep))
    .sort((a, b) => b.length - a.length);
  return siteOf(flavourOf(file), deepest ?? own, project);
});

export function importSiteOf(from: string, specifier: string): ImportSite {
  return specifier.startsWith(".") ? siteOfPaths(from) : siteOfNames(from);
}

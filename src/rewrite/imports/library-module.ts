import fs from "node:fs";
import path from "node:path";
import { LIBRARY } from "../../libraries/catchwise/calls.ts";

/** The small package comes first: a project that lists both has the other for its tools. */
const PACKAGES = [`${LIBRARY}-runtime`, LIBRARY];

type Manifest = Partial<Record<string, unknown>>;

function manifestAbove(file: string): Manifest {
  const folder = path.dirname(file);
  if (folder === file) return {};
  const manifest = path.join(folder, "package.json");
  if (!fs.existsSync(manifest)) return manifestAbove(folder);
  try {
    return { ...(JSON.parse(fs.readFileSync(manifest, "utf8").trim()) as Manifest) };
  } catch (ignored) {
    // A manifest that cannot be read lists nothing.
    return {};
  }
}

/** The package that a file's rewrites import: whichever its nearest package.json lists. */
export function libraryPackageOf(file: string): string {
  const manifest = manifestAbove(path.resolve(file));
  const listed = ["dependencies", "peerDependencies", "devDependencies"].flatMap((section) =>
    PACKAGES.filter((name) => name in Object(manifest[section])),
  );
  return listed[0] ?? LIBRARY;
}

import { readFileSync } from "node:fs";
import path from "node:path";

const SECTIONS = [
  "dependencies",
  "peerDependencies",
  "optionalDependencies",
  "devDependencies",
] as const;

type Section = (typeof SECTIONS)[number];

export type Manifest = { readonly name?: string } & Partial<Record<Section, unknown>>;

/** A folder's package.json. */
export function manifestIn(folder: string): Manifest {
  try {
    const text = readFileSync(path.join(folder, "package.json"), "utf8");
    return { ...(JSON.parse(text.trimStart()) as Manifest) };
  } catch (ignored) {
    // A manifest that cannot be read lists nothing.
    return {};
  }
}

export function dependenciesOf(
  manifest: Manifest,
  sections: readonly Section[] = SECTIONS,
): string[] {
  return sections.flatMap((section) => Object.keys(manifest[section] ?? {}));
}

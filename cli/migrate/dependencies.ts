import type { Manifest } from "../../src/project/manifests.ts";

const SECTIONS = ["dependencies", "peerDependencies", "optionalDependencies", "devDependencies"];

/** The names of the packages that a manifest lists. */
export function dependenciesOf(
  manifest: Manifest,
  sections: readonly string[] = SECTIONS,
): string[] {
  return sections.flatMap((section) => Object.keys(manifest[section] ?? {}));
}

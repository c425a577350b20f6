import path from "node:path";
import type { SourceFile } from "../syntax/source-file.ts";
import { readModule } from "./file-cache.ts";
import { configurationText } from "./manifests.ts";
import { resolverForOneLint } from "./resolutions.ts";

/** Finds every specifier of a file without parsing it, and some strings that are none. */
const SPECIFIER =
  /\b(?:from|import|require)(?:[\s(]|\/\*[^]*?\*\/|\/\/.*)*["'`]([^"'`\r\n]+)["'`]/g;

const verdicts = new Map<string, boolean>();

function isInstalled(file: string): boolean {
  return file.includes(`${path.sep}node_modules${path.sep}`);
}

/** An installed package says in its manifest what it may import. */
function ownTextOf(file: string): string {
  if (!isInstalled(file)) return readModule(file)?.text ?? "";
  const [folder = ""] = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(file) ?? [];
  return configurationText(path.join(folder, "package.json"));
}

/**
 * Whether a file names a package, or imports one that does, at any remove. It may say yes in error,
 * but never no. Answers are kept, so it is only for a run in which no file changes, and for one package.
 */
export function mayDependOn(name: string, start: Pick<SourceFile, "path" | "text">): boolean {
  const resolve = resolverForOneLint();
  const first = path.resolve(start.path);
  const importers = new Map<string, string[]>([[first, []]]);
  const dependents = new Set<string>();
  for (const [file] of importers) {
    const known = verdicts.get(file);
    const text = known === undefined ? (file === first ? start.text : ownTextOf(file)) : "";
    if (known ?? text.includes(name)) dependents.add(file);
    if (dependents.has(file) || (file !== first && isInstalled(file))) continue;
    for (const [, specifier = ""] of text.matchAll(SPECIFIER)) {
      for (const target of resolve(file, specifier).paths) {
        if (!importers.get(target)?.push(file)) importers.set(target, [file]);
      }
    }
  }
  for (const file of dependents) for (const each of importers.get(file) ?? []) dependents.add(each);
  for (const file of importers.keys()) verdicts.set(file, dependents.has(file));
  return dependents.has(first);
}

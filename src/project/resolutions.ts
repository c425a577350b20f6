import { statSync } from "node:fs";
import path from "node:path";
import { mayDiskChange } from "./disk-memo.ts";
import { stampOf } from "./file-cache.ts";
import { importSiteOf } from "./import-site.ts";
import { forgetResolutions } from "./native-resolvers.ts";
import { resolveModule, witnessesOf } from "./resolve.ts";

/** The files that may describe a module, best first. */
export interface Resolution {
  readonly from: string;
  readonly specifier: string;
  readonly paths: readonly string[];
}

/** A change that no witness shows, as in a tsconfig that another extends, is seen after this long. */
const LIFETIME_MS = 30_000;

const resolutions = new Map<string, Resolution & { readonly witnesses: readonly string[] }>();
const stamps = new Map<string, string | undefined>();
let startedAt = Date.now();

function currentStamp(witness: string): string | undefined {
  try {
    const status = statSync(witness, { throwIfNoEntry: false });
    return status ? stampOf(status) : "missing";
  } catch (ignored) {
    return "unreadable";
  }
}

function forgetAll(): void {
  resolutions.clear();
  stamps.clear();
  forgetResolutions();
  startedAt = Date.now();
}

/** Resolves imports for one lint. What earlier lints found is kept as long as its witnesses are unchanged. */
export function resolverForOneLint(): (from: string, specifier: string) => Resolution {
  const looked = new Set<string>();
  let isFresh = !mayDiskChange();
  const refresh = (): void => {
    forgetAll();
    isFresh = true;
  };
  if (!isFresh && Date.now() - startedAt > LIFETIME_MS) refresh();

  function hasChanged(witness: string): boolean {
    if (looked.has(witness)) return false;
    looked.add(witness);
    const [before, now] = [stamps.get(witness), currentStamp(witness)];
    const isNew = !stamps.has(witness);
    stamps.set(witness, now);
    return now === undefined || (!isNew && now !== before);
  }

  function resolve(from: string, specifier: string): Resolution {
    const site = importSiteOf(from, specifier);
    const key = `${site.key}\0${specifier}`;
    let resolution = resolutions.get(key);
    if (!resolution) {
      const paths = resolveModule(from, specifier);
      const witnesses = mayDiskChange()
        ? [
            ...witnessesOf(site, specifier, paths.length > 0),
            ...paths.map((file) => path.dirname(file)),
          ]
        : [];
      resolution = { from, specifier, paths, witnesses };
      resolutions.set(key, resolution);
    }
    // Every witness is looked at, so that each has a stamp for the next lint.
    const isStale = resolution.witnesses.filter(hasChanged).length > 0;
    if (!isStale || isFresh) return resolution;
    refresh();
    looked.clear();
    return resolve(from, specifier);
  }

  return resolve;
}

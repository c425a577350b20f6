import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { InputError } from "../input-error.ts";

export interface Pin {
  readonly batch: number;
  /** `owner/name` on GitHub. */
  readonly repo: string;
  readonly commit: string;
}

export interface Clone {
  readonly pin: Pin;
  readonly folder: string;
  /** What git ignores there. Installed dependencies and build output can change the reports. */
  readonly ignored: readonly string[];
}

/** The name of the clone's folder, and of the repository in reports and labels. */
export function nameOf({ repo }: Pin): string {
  return path.posix.basename(repo);
}

/** The pins that pass both filters. An empty filter passes all. */
export function selectPins(
  pins: readonly Pin[],
  batches: readonly string[],
  repositories: readonly string[],
): Pin[] {
  const known = [...new Set(pins.map(({ batch }) => String(batch)))];
  for (const batch of batches) {
    if (!known.includes(batch))
      throw new InputError(`There is no batch ${batch}. The batches are ${known.join(", ")}.`);
  }
  const inBatches = pins.filter(
    ({ batch }) => batches.length === 0 || batches.includes(`${batch}`),
  );
  const isCalled = (pin: Pin, name: string): boolean => name === nameOf(pin) || name === pin.repo;
  for (const name of repositories) {
    if (inBatches.some((pin) => isCalled(pin, name))) continue;
    const where = batches.length > 0 ? ` in batch ${batches.join(" or ")}` : "";
    throw new InputError(`No pinned repository${where} is called ${name}.`);
  }
  return inBatches.filter(
    (pin) => repositories.length === 0 || repositories.some((name) => isCalled(pin, name)),
  );
}

function git(folder: string, ...words: string[]): string {
  // The clone is only read: git neither refreshes its index nor fetches what a partial clone lacks.
  const result = spawnSync("git", ["--no-optional-locks", "-c", "core.fsmonitor=", ...words], {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, GIT_NO_LAZY_FETCH: "1" },
    maxBuffer: Infinity,
  });
  if (result.error) throw new InputError(`Cannot run git: ${result.error.message}`);
  if (result.status === 0) return result.stdout;
  throw new InputError(`git ${words[0]} failed in ${folder}: ${result.stderr.trim()}`);
}

/** Labels name lines, so they hold only for the very text of the pinned commit. */
function verifiedClone(pin: Pin, folder: string): Clone {
  if (!fs.existsSync(path.join(folder, ".git")))
    throw new InputError(`${folder} is not a git clone.`);
  const head = git(folder, "rev-parse", "HEAD").trim();
  if (head !== pin.commit)
    throw new InputError(`${folder} is at ${head}, but is pinned to ${pin.commit}.`);
  const status = git(folder, "status", "--porcelain", "--untracked-files=normal", "--ignored")
    .split("\n")
    .filter((line) => line !== "");
  const change = status.find((line) => !line.startsWith("!!"));
  if (change)
    throw new InputError(`${folder} has uncommitted changes, such as ${change.slice(3)}.`);
  return { pin, folder: fs.realpathSync(folder), ignored: status };
}

export function findClones(
  folder: string,
  pins: readonly Pin[],
): { clones: Clone[]; missing: Pin[] } {
  if (!fs.existsSync(folder) || !fs.statSync(folder).isDirectory())
    throw new InputError(`${folder} is not a folder.`);
  const clones: Clone[] = [];
  const missing: Pin[] = [];
  for (const pin of pins) {
    const place = path.join(folder, nameOf(pin));
    if (fs.existsSync(place)) clones.push(verifiedClone(pin, place));
    else missing.push(pin);
  }
  return { clones, missing };
}

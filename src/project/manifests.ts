import { existsSync } from "node:fs";
import path from "node:path";
import { memoisedOnStillDisk } from "./disk-memo.ts";
import { readModule } from "./file-cache.ts";

/** A package.json. Any field may be missing or of a wrong type. */
export type Manifest = Readonly<Partial<Record<string, unknown>>>;

/** A configuration file's text, in any encoding. It is empty for what is no readable file, such as a pipe. */
export const configurationText: (file: string) => string = memoisedOnStillDisk(
  (file) => (existsSync(file) && readModule(file)?.text) || "",
);

/** A folder's package.json, provided that it holds the wanted text. */
export function manifestIn(folder: string, wanted = "{"): Manifest {
  const text = configurationText(path.join(folder, "package.json"));
  try {
    return text.includes(wanted) ? { ...(JSON.parse(text) as Manifest) } : {};
  } catch (ignored) {
    // A broken manifest says nothing.
    return {};
  }
}

const packageAround: (folder: string) => string | undefined = memoisedOnStillDisk((folder) =>
  existsSync(path.join(folder, "package.json")) ? folder : packageFolderOf(folder),
);

/** The nearest folder above a file that has a package.json. */
export function packageFolderOf(file: string): string | undefined {
  const folder = path.dirname(file);
  return folder === file ? undefined : packageAround(folder);
}

import path from "node:path";
import { configurationText, packageFolderOf } from "./manifests.ts";

/** The range of a dependency in the nearest package.json above a file that lists it. */
export function rangeOf(file: string, name: string): string | undefined {
  const folder = packageFolderOf(path.resolve(file));
  if (folder === undefined) return undefined;
  const text = configurationText(path.join(folder, "package.json"));
  const entry = new RegExp(`[dD]ependencies"\\s*:\\s*{[^}]*"${name}"\\s*:\\s*"([^"]*)`);
  return entry.exec(text)?.[1] ?? rangeOf(folder, name);
}

/** The major version that this range asks for, if it names one. */
export function majorVersionOf(file: string, name: string): number | undefined {
  const major = /^[\^~]?(\d+)/.exec(rangeOf(file, name) ?? "")?.[1];
  return major === undefined ? undefined : Number(major);
}

import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import path from "node:path";
import { UserError } from "../codemods/rewrite-options.ts";
import {
  EXTENSIONS,
  hasSourceExtension,
  isDeclaration,
  isInstalled,
} from "../codemods/source-paths.ts";
import { isIgnored, rulesAbove, rulesInside, type IgnoreRules } from "./gitignore.ts";
import { failureOf, type Failure } from "./migrate/outcome.ts";
import { describeError } from "./system-error.ts";

export interface Found {
  /** Real paths, each with whether the user named it. */
  readonly files: Map<string, boolean>;
  readonly unreadable: Failure[];
  readonly warnings: string[];
}

function whyLeftOut(file: string): string | undefined {
  if (isInstalled(file)) return "is in node_modules";
  const stats = statSync(file);
  if (stats.isDirectory()) return undefined;
  if (!stats.isFile()) return "is not a regular file";
  if (isDeclaration(file)) return "is a declaration file";
  return hasSourceExtension(file) ? undefined : `is none of ${EXTENSIONS.join(" ")}`;
}

/** Links to folders are not followed, which keeps the walk out of loops and other people's trees. */
function linkedFile(link: string): string | undefined {
  if (!existsSync(link)) return undefined;
  const target = realpathSync.native(link);
  return statSync(target).isFile() && !whyLeftOut(target) ? target : undefined;
}

function walk(folder: string, outer: IgnoreRules, found: Found): void {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    const rules = rulesInside(folder, outer, (name) =>
      entries.some((entry) => entry.name === name),
    );
    for (const entry of entries) {
      const { name } = entry;
      if (name === "node_modules" || name === ".git") continue;
      if (!entry.isDirectory() && (!hasSourceExtension(name) || isDeclaration(name))) continue;
      const child = path.join(folder, name);
      if (entry.isDirectory()) {
        if (!isIgnored(rules, child + path.sep)) walk(child, rules, found);
      } else if (!isIgnored(rules, child)) {
        const file = entry.isFile() ? child : linkedFile(child);
        if (file && !found.files.has(file)) found.files.set(file, false);
      }
    }
  } catch (error) {
    found.unreadable.push(failureOf(folder, `cannot be read: ${describeError(error)}`));
  }
}

function realPathOf(given: string): string {
  try {
    return realpathSync.native(given);
  } catch (error) {
    const hint = /[*?{]/.test(given) ? ". Give files or folders, not patterns" : "";
    throw new UserError(`${given}: ${describeError(error)}${hint}.`, { cause: error });
  }
}

export function findFiles(paths: readonly string[]): Found {
  const found: Found = { files: new Map(), unreadable: [], warnings: [] };
  for (const given of paths) {
    const real = realPathOf(given);
    const reason = whyLeftOut(real);
    if (reason) found.warnings.push(`${given} ${reason}, so it was left out.`);
    else if (statSync(real).isDirectory()) walk(real, rulesAbove(real), found);
    else found.files.set(real, true);
  }
  if (found.warnings.length === paths.length) throw new UserError(found.warnings.join("\n"));
  if (found.files.size === 0) found.warnings.push("No JavaScript or TypeScript file was found.");
  return found;
}

import fs from "node:fs";
import path from "node:path";
import { getTsconfig, type TsConfigJson } from "get-tsconfig";
import { isTypeScript, oncePerFile, type SourceFile } from "./source-file.ts";

/** What `read` gives, or `undefined` for a configuration that is broken. */
function unlessBroken<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (ignored) {
    // Callers take an unknown configuration as the least favourable one.
    return undefined;
  }
}

const compilerOptionsOf = oncePerFile((file): TsConfigJson.CompilerOptions | undefined =>
  unlessBroken(() => getTsconfig(path.dirname(file.path))?.config.compilerOptions),
);

export const isTypeChecked = oncePerFile((file): boolean => {
  if (isTypeScript(file)) return true;
  const pragma = file.comments.find(({ value }) => /^\s*@ts-(?:no)?check\b/.test(value));
  if (pragma) return pragma.value.includes("@ts-check");
  return (file.types?.program.getCompilerOptions() ?? compilerOptionsOf(file))?.checkJs === true;
});

/** Whether the nearest tsconfig.json is known to type a caught error as `unknown`. */
export const catchesUnknown = oncePerFile((file): boolean => {
  const options = compilerOptionsOf(file);
  return options?.useUnknownInCatchVariables ?? options?.strict ?? false;
});

export function forbidsUnreachableCode(file: SourceFile): boolean {
  return compilerOptionsOf(file)?.allowUnreachableCode === false;
}

/** The `type` in the nearest package.json. */
export const packageTypeOf = oncePerFile((file): unknown => {
  for (let folder = path.dirname(path.resolve(file.path)); ; folder = path.dirname(folder)) {
    const manifest = path.join(folder, "package.json");
    if (fs.existsSync(manifest)) {
      return unlessBroken(
        () => (JSON.parse(fs.readFileSync(manifest, "utf8").trim()) as { type?: unknown }).type,
      );
    }
    if (folder === path.dirname(folder)) return undefined;
  }
});

import fs from "node:fs";
import path from "node:path";
import {
  createFilesMatcher,
  getTsconfig,
  parseTsconfig,
  type TsConfigJson,
  type TsConfigResult,
} from "get-tsconfig";
import { isTypeScript, oncePerFile, type SourceFile } from "../syntax/source-file.ts";

/** What `read` gives, or `undefined` for a configuration that is broken. */
function unlessBroken<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch (ignored) {
    // Callers take an unknown configuration as the least favourable one.
    return undefined;
  }
}

/** A tsconfig.json that lists no files of its own leaves them to the projects that it refers to. */
function tsconfigOf(file: string): TsConfigResult | null {
  const nearest = getTsconfig(path.dirname(file));
  if (!nearest?.config.references || createFilesMatcher(nearest)(file)) return nearest;
  const referred = nearest.config.references.map((reference): TsConfigResult => {
    const target = path.resolve(path.dirname(nearest.path), reference.path);
    const configPath = target.endsWith(".json") ? target : path.join(target, "tsconfig.json");
    return { path: configPath, config: parseTsconfig(configPath) };
  });
  return referred.find((project) => createFilesMatcher(project)(file)) ?? nearest;
}

/** The options of the nearest tsconfig.json: `null` if there is none, and none set if it is broken. */
export const compilerOptionsOf = oncePerFile((file): TsConfigJson.CompilerOptions | null => {
  const found = unlessBroken(() => tsconfigOf(path.resolve(file.path)));
  return found === null ? null : (found?.config.compilerOptions ?? {});
});

export const isTypeChecked = oncePerFile((file): boolean => {
  const pragma = file.comments.find(({ value }) => /^\s*@ts-(?:no)?check\b/.test(value));
  if (pragma) return pragma.value.includes("@ts-check");
  if (isTypeScript(file)) return true;
  return (file.types?.program.getCompilerOptions() ?? compilerOptionsOf(file))?.checkJs === true;
});

type StrictOption = "noImplicitAny" | "strictNullChecks" | "useUnknownInCatchVariables";

/** Whether a tsconfig.json turns the option on. Without one there is no answer. */
export function isStrictAbout(file: SourceFile, option: StrictOption): boolean | undefined {
  const options = compilerOptionsOf(file);
  return options ? (options[option] ?? options.strict ?? false) : undefined;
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

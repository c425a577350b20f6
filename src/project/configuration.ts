import type { TsConfigJson } from "get-tsconfig";
import path from "node:path";
import { isTypeScript, oncePerFile, type SourceFile } from "../syntax/source-file.ts";
import { manifestIn, packageFolderOf } from "./manifests.ts";
import { tsconfigOf, unlessBroken } from "./tsconfig.ts";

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
  const folder = packageFolderOf(path.resolve(file.path));
  return folder && manifestIn(folder).type;
});

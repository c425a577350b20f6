import type { Target } from "../src/rewrite/plan.ts";

/** The parts of jscodeshift's arguments that we use, so that its types need not be installed. */
export interface FileInfo {
  readonly path: string;
  readonly source: string;
}

export interface Api {
  readonly report?: (message: string) => void;
  readonly stats?: (name: string) => void;
}

export type Options = Readonly<Record<string, unknown>>;

export type Transform = (file: FileInfo, api?: Api, options?: Options) => Promise<string>;

export function transformTo(to: Target): Transform {
  return async (file, api = {}, options = {}) => {
    // jscodeshift runs Babel over all that is required, which breaks the parser. Imports escape it.
    const { transformFile } = await import("./transform-file.ts");
    return transformFile(to, file, api, options);
  };
}

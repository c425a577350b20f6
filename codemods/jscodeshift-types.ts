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

/** What ESLint would take from its config. It passes between threads, so it is plain data. */
export interface Configuration {
  readonly name: "recommended" | "strict";
  /** `settings.catchwise`. */
  readonly settings: {
    readonly importFrom?: string;
    readonly loggers?: readonly string[];
    readonly assertions?: readonly string[];
  };
}

interface Flags {
  readonly isStrict: boolean;
  readonly settings: Configuration["settings"];
  readonly exclude: readonly string[];
}

export function withProjectConfig({ isStrict, settings, exclude }: Flags): {
  configuration: Configuration;
  exclude: readonly string[];
} {
  return { configuration: { name: isStrict ? "strict" : "recommended", settings }, exclude };
}

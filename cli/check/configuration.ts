import { projectConfig, type ProjectConfig } from "../config/project-config.ts";

/** What ESLint would take from its config. It passes between threads, so it is plain data. */
export type Configuration = Omit<ProjectConfig, "exclude">;

interface Flags extends Pick<ProjectConfig, "exclude" | "settings"> {
  readonly isStrict: boolean;
}

/** `--strict` stands for `"extends": "strict"`, so the config's own rules still amend it. */
export function withProjectConfig(flags: Flags): {
  configuration: Configuration;
  exclude: readonly string[];
} {
  const { exclude, preset, ...rest } = projectConfig(flags);
  return { configuration: { ...rest, preset: flags.isStrict ? "strict" : preset }, exclude };
}

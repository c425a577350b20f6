import type { ESLint, Linter } from "eslint";
import manifest from "../package.json" with { type: "json" };

type ConfigName = "recommended" | "strict";

const rules = {};

const recommended: Linter.RulesRecord = {};

const strict: Linter.RulesRecord = { ...recommended };

// Rules typed by typescript-eslint do not fit ESLint's own types, which `defineConfig` demands.
const plugin = {
  meta: { name: manifest.name, namespace: manifest.name, version: manifest.version },
  rules,
} as unknown as ESLint.Plugin & { configs: Record<ConfigName, Linter.Config> };

function configOf(name: ConfigName, levels: Linter.RulesRecord): Linter.Config {
  return { name: `catchwise/${name}`, plugins: { catchwise: plugin }, rules: levels };
}

plugin.configs = {
  recommended: configOf("recommended", recommended),
  strict: configOf("strict", strict),
};

export default plugin;

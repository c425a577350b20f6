import type { ESLint, Linter } from "eslint";
import manifest from "../package.json" with { type: "json" };
import noDuplicateCatchBody from "./no-duplicate-catch-body.ts";
import noLostCause from "./no-lost-cause.ts";
import noSwallowedAssertion from "./no-swallowed-assertion.ts";
import noSwallowedError from "./no-swallowed-error.ts";
import noUnmatchedError from "./no-unmatched-error.ts";

type ConfigName = "recommended" | "strict";

const rules = {
  "no-duplicate-catch-body": noDuplicateCatchBody,
  "no-lost-cause": noLostCause,
  "no-swallowed-assertion": noSwallowedAssertion,
  "no-swallowed-error": noSwallowedError,
  "no-unmatched-error": noUnmatchedError,
};

const recommended: Linter.RulesRecord = {
  "catchwise/no-duplicate-catch-body": "warn",
  "catchwise/no-swallowed-assertion": "error",
  "catchwise/no-swallowed-error": "error",
  "catchwise/no-unmatched-error": "error",
};

const strict: Linter.RulesRecord = {
  ...recommended,
  "catchwise/no-lost-cause": "error",
  "catchwise/no-swallowed-error": [
    "error",
    { allowComments: false, allowFallbacks: false, allowLogOnly: false },
  ],
  "catchwise/no-unmatched-error": ["error", { allowComments: false }],
};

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

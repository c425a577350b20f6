import type { ESLint, Linter } from "eslint";
import manifest from "../package.json" with { type: "json" };
import noBrokenHandler from "./no-broken-handler/index.ts";
import noBypassedCatch from "./no-bypassed-catch/index.ts";
import noDuplicateCatchBody from "./no-duplicate-catch-body/index.ts";
import noDuplicateCatchBranch from "./no-duplicate-catch-branch/index.ts";
import noIgnoredResult from "./no-ignored-result/index.ts";
import noLostCause from "./no-lost-cause/index.ts";
import noLostDetails from "./no-lost-details/index.ts";
import noMaskedError from "./no-masked-error/index.ts";
import noMissingAwait from "./no-missing-await/index.ts";
import noShadowedCatch from "./no-shadowed-catch/index.ts";
import noSwallowedAssertion from "./no-swallowed-assertion/index.ts";
import noSwallowedError from "./no-swallowed-error/index.ts";
import noUnmatchedError from "./no-unmatched-error/index.ts";
import preferMultiCatch from "./prefer-multi-catch/index.ts";

type ConfigName = "recommended" | "strict";

const rules = {
  "no-broken-handler": noBrokenHandler,
  "no-bypassed-catch": noBypassedCatch,
  "no-duplicate-catch-body": noDuplicateCatchBody,
  "no-duplicate-catch-branch": noDuplicateCatchBranch,
  "no-ignored-result": noIgnoredResult,
  "no-lost-cause": noLostCause,
  "no-lost-details": noLostDetails,
  "no-masked-error": noMaskedError,
  "no-missing-await": noMissingAwait,
  "no-shadowed-catch": noShadowedCatch,
  "no-swallowed-assertion": noSwallowedAssertion,
  "no-swallowed-error": noSwallowedError,
  "no-unmatched-error": noUnmatchedError,
  "prefer-multi-catch": preferMultiCatch,
};

// An error is a fault, and a warning asks for a habit.
const recommended: Linter.RulesRecord = {
  "catchwise/no-broken-handler": "error",
  "catchwise/no-bypassed-catch": ["error", { allowBackgroundWork: true, requireEvidence: true }],
  "catchwise/no-duplicate-catch-body": ["warn", { allowSmallRepeats: true }],
  "catchwise/no-duplicate-catch-branch": ["warn", { allowTables: true }],
  "catchwise/no-ignored-result": ["error", { allowBestEffort: true }],
  "catchwise/no-lost-details": ["error", { allowHarmlessJson: true, allowInTests: true }],
  "catchwise/no-masked-error": ["error", { allowIndirect: true }],
  "catchwise/no-missing-await": "error",
  "catchwise/no-shadowed-catch": ["error", { allowRedundant: true }],
  "catchwise/no-swallowed-assertion": ["error", { allowIndirectChecks: true }],
  "catchwise/no-swallowed-error": ["warn", { allowBestEffort: true, allowServerErrors: true }],
  "catchwise/no-unmatched-error": ["warn", { allowNonErrors: true, allowReactions: true }],
};

// Every option is spelt out, since a bare level would keep those of an earlier `recommended`.
const strict: Linter.RulesRecord = {
  ...recommended,
  "catchwise/no-bypassed-catch": ["error", { allowBackgroundWork: false, requireEvidence: false }],
  "catchwise/no-duplicate-catch-body": ["warn", { allowSmallRepeats: false }],
  "catchwise/no-duplicate-catch-branch": ["warn", { allowTables: false }],
  "catchwise/no-ignored-result": ["error", { allowBestEffort: false }],
  "catchwise/no-lost-cause": "error",
  "catchwise/no-lost-details": ["error", { allowHarmlessJson: false, allowInTests: false }],
  "catchwise/no-masked-error": ["error", { allowIndirect: false }],
  "catchwise/no-shadowed-catch": ["error", { allowRedundant: false }],
  "catchwise/no-swallowed-assertion": ["error", { allowIndirectChecks: false }],
  "catchwise/no-swallowed-error": [
    "error",
    {
      allowBestEffort: false,
      allowComments: false,
      allowFallbacks: false,
      allowLogOnly: false,
      allowServerErrors: true,
    },
  ],
  "catchwise/no-unmatched-error": [
    "error",
    { allowComments: false, allowNonErrors: false, allowReactions: false },
  ],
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

import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import { tsImport } from "tsx/esm/api";
import typescript from "typescript-eslint";

// From source, so that linting needs no build and never uses a stale one.
const { default: catchwise } = await tsImport("./rules/index.ts", import.meta.url);

/** Refuses, in the given folder, the imports that match a pattern. */
function forbidImports(folder, regex, message) {
  const selector = `ImportExpression > Literal[value=/${regex.replaceAll("/", "\\u002F")}/]`;
  return {
    files: [`${folder}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns: [{ regex, message }] }],
      "no-restricted-syntax": ["error", { selector, message }],
    },
  };
}

const HOSTS = "^(eslint|jscodeshift)(/|$)";

export default defineConfig(
  globalIgnores(["dist", ".cache", "coverage", "codemods/*.cjs", "tests/**/fixtures"]),

  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    linterOptions: { reportUnusedDisableDirectives: "error" },
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "@typescript-eslint/no-unused-vars": [
        "error",
        { argsIgnorePattern: "^_", caughtErrorsIgnorePattern: "^ignored$" },
      ],
    },
  },
  // The example's handlers are wrong on purpose, and the demo lints them.
  { ignores: ["docs/example/**"], extends: [catchwise.configs.strict] },
  {
    files: ["docs/example/src/handlers.js"],
    rules: { "no-empty": "off", "@typescript-eslint/no-unused-vars": "off" },
  },
  {
    files: ["{src,rules,codemods,cli}/**/*.ts"],
    rules: {
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["tests/**"],
    rules: {
      "@typescript-eslint/no-explicit-any": "off",
      "@typescript-eslint/no-extraneous-class": "off",
      "@typescript-eslint/no-non-null-assertion": "off",
    },
  },
  { files: ["rules/*/index.ts"], extends: [eslintPlugin.configs.recommended] },
  forbidImports("src/runtime", "^(?!\\./[\\w-]+\\.ts$)", "The library imports only its own files."),
  forbidImports(
    "src/analysis",
    `\\.\\./(rewrite|runtime|rules|codemods|tests)/|${HOSTS}`,
    "The analysis knows nothing of rewrites, the library's code, ESLint or jscodeshift.",
  ),
  forbidImports(
    "src/rewrite",
    `\\.\\./(runtime|rules|codemods|tests)/|${HOSTS}`,
    "The planner builds on src/analysis alone.",
  ),
  forbidImports(
    "rules",
    "\\.\\./(src/runtime|codemods|tests)/",
    "Rules build on src/analysis and src/rewrite.",
  ),
  forbidImports(
    "codemods",
    `\\.\\./(src/runtime|rules|tests)/|${HOSTS}`,
    "Codemods build on src/analysis and src/rewrite.",
  ),
);

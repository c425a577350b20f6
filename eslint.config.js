import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import { tsImport } from "tsx/esm/api";
import typescript from "typescript-eslint";
import noImportCircle from "./scripts/lint/no-import-circle.js";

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

const LAYERS = [
  "src/syntax",
  "src/libraries",
  "src/project",
  "src/graph",
  "src/analysis",
  "src/rewrite",
  "rules",
  "codemods",
  "cli",
];

/** What a layer may not import: later layers, the library, tests, scripts and, but for rules, a host. */
function outOfReach(layer) {
  const later = [...LAYERS.slice(LAYERS.indexOf(layer) + 1), "src/runtime", "tests", "scripts"];
  const folders = later.map((name) => name.replace("src/", "(src/)?")).join("|");
  return `\\.\\./(${folders})/${layer === "rules" ? "" : `|${HOSTS}`}`;
}

const ONE_WAY = `Imports run one way, and none reaches the library's code: ${LAYERS.join(" ← ")}.`;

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
  { ignores: ["docs/example/src/**"], extends: [catchwise.configs.strict] },
  {
    files: ["docs/example/src/handlers.js"],
    rules: { "no-empty": "off", "@typescript-eslint/no-unused-vars": "off" },
  },
  {
    files: ["{src,rules,codemods,cli,packaging}/**/*.ts"],
    rules: {
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["{tests,scripts}/**"],
    rules: {
      "@typescript-eslint/no-explicit-any": "off",
      "@typescript-eslint/no-extraneous-class": "off",
      "@typescript-eslint/no-non-null-assertion": "off",
    },
  },
  {
    files: ["{src,rules}/**/*.ts"],
    rules: {
      "no-restricted-properties": [
        "error",
        { property: "loc", message: "Outside ESLint a node has only its range. Use locationOf." },
      ],
    },
  },
  { files: ["rules/*/index.ts"], extends: [eslintPlugin.configs.recommended] },
  forbidImports("src/runtime", "^(?!\\./[\\w-]+\\.ts$)", "The library imports only its own files."),
  LAYERS.map((layer) => forbidImports(layer, outOfReach(layer), ONE_WAY)),
  forbidImports(
    "rules/{no,prefer}-*",
    `${outOfReach("rules")}|\\.\\./(rules/)?(no|prefer)-`,
    `No rule imports another: move what both need into src. ${ONE_WAY}`,
  ),
  {
    files: ["{src,rules,codemods,cli}/**/*.ts"],
    plugins: { local: { rules: { "no-import-circle": noImportCircle } } },
    rules: { "local/no-import-circle": "error" },
  },
);

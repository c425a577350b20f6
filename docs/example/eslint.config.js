import catchwise from "catchwise/eslint";

export default [
  { ignores: ["**/dist/"] },
  {
    files: ["**/*.{js,jsx,mjs,cjs}"],
    languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } },
  },
  catchwise.configs.recommended,
];

// Lints as an editor does, and prints ESLint's own times. It is copied into a project and run by
// plain Node, since a TypeScript loader would add to the time of the modules that rules load late.
import catchwise from "catchwise/eslint";
import { Linter } from "eslint";
import fs from "node:fs";
import path from "node:path";
import typescript from "typescript-eslint";

const { warmUp, files, edits } = JSON.parse(fs.readFileSync("request.json", "utf8"));

const linter = new Linter();
const config = [
  {
    files: ["**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}"],
    languageOptions: { parser: typescript.parser },
    linterOptions: { noInlineConfig: true },
  },
  catchwise.configs.recommended,
];

function lint(file, text) {
  // Unlike `verify`, this resets the times.
  linter.verifyAndFix(text, config, { filename: path.resolve(file), fix: false, stats: true });
  return linter.getTimes().passes[0];
}

for (const file of warmUp) lint(file, fs.readFileSync(file, "utf8"));

const results = files.flatMap((file) => {
  const text = fs.readFileSync(file, "utf8");
  const first = lint(file, text);
  // No rule runs on a file that does not parse, and a `catch` in a comment or string is no token.
  const hasHandler =
    first?.rules && linter.getSourceCode().ast.tokens.some(({ value }) => value === "catch");
  if (!hasHandler) return [];
  // Each text is new, as after a keystroke, so that no cache of whole files can answer.
  const again = Array.from({ length: edits }, (_, edit) => lint(file, `${text}\n// ${edit}\n`));
  return { file, first, again };
});
console.log(JSON.stringify(results));

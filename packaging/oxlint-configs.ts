// oxlint cannot read ESLint's configs, so each is written out as a file that it can extend.

import type { Linter } from "eslint";
import fs from "node:fs";
import path from "node:path";
import plugin from "../rules/index.ts";

const FOLDER = path.resolve(import.meta.dirname, "../oxlint");
const configs = plugin.configs as Record<string, Linter.Config>;

fs.mkdirSync(FOLDER, { recursive: true });
for (const [name, { rules }] of Object.entries(configs)) {
  const config = { jsPlugins: ["catchwise/eslint"], rules };
  fs.writeFileSync(path.join(FOLDER, `${name}.json`), `${JSON.stringify(config, null, 2)}\n`);
}

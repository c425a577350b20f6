import { expect, test } from "vitest";
import plugin from "../../../rules/index.ts";
import { reportsOfBoth } from "../../../scripts/eslint-parity/reports.ts";
import { ruleSamplesOf } from "../../docs/rule-pages.ts";
import { checked, ERROR, WARNING } from "./project.ts";

const SAMPLES = Object.keys(plugin.rules!).flatMap((rule) =>
  ruleSamplesOf(rule).map(({ code }, index) => [`src/${rule}-${index}.ts`, code]),
);

const CASCADE = WARNING.replace("fallback(error)", "1");

const VARIANTS = [
  `\uFEFF${ERROR}`,
  ERROR.replaceAll("\n", "\r\n"),
  ERROR.replaceAll("\n", "\r"),
  `#!/usr/bin/env node\n"\u2028"; ${ERROR.replace("try", "/* größe 😀 */\ttry")}`,
  `/* eslint-disable */\n${ERROR}/* eslint-enable catchwise/no-duplicate-catch-branch */\n${WARNING}`,
  ERROR.replace("\n", "\n// eslint-disable-next-line catchwise/no-bypassed-catch -- known\n"),
  `/* eslint catchwise/no-bypassed-catch: warn, catchwise/no-duplicate-catch-branch: off */\n${ERROR}${WARNING}`,
  `/* eslint-env browser */\n${ERROR}`,
  `/* eslint catchwise/prefer-multi-catch: 2 */\nexport ${CASCADE}`,
  `/* eslint catchwise/no-swallowed-error: [2, { allowComments: false }] */\ntry { a(); } catch {\n// Nobody minds if this fails.\n}`,
  `import { save } from "./library.js";\n${ERROR.split("\n")[1]}`,
  "try {",
].map((code, index) => [`src/variant-${index}.js`, code]);

test.each(["recommended", "strict"] as const)("the %s reports equal ESLint's", async (config) => {
  const files = Object.fromEntries([...SAMPLES, ...VARIANTS]);
  const project = checked({ ...files, "src/library.js": "export async function save() {}" });
  const { ours, eslint } = await reportsOfBoth(project, "src", config);
  expect(ours).toEqual(eslint);
  const rules = Object.keys(plugin.configs[config].rules!);
  const silent = rules.filter((rule) => !ours.some((line) => line.includes(` ${rule} `)));
  expect(silent).toEqual([]);
});

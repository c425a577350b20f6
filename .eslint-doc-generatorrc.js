import { format, resolveConfig } from "prettier";

// The generator resolves paths from its argument, scripts/docs/plugin.cjs.
const ROOT = "../../..";

/** @type {import("eslint-doc-generator").GenerateOptions} */
export default {
  configEmoji: [
    ["recommended", "✅"],
    ["strict", "🔒"],
  ],
  pathRuleDoc: `${ROOT}/docs/rules/{name}.md`,
  pathRuleList: `${ROOT}/README.md`,
  postprocess: async (content, filepath) =>
    format(content, { ...(await resolveConfig(filepath)), filepath }),
  ruleDocTitleFormat: "name",
};

import { createRule } from "../create-rule.ts";

export default createRule<[], never>({
  name: "no-broken-handler",
  meta: {
    type: "problem",
    docs: { description: "Disallow handlers that fail themselves" },
    schema: [],
    messages: {},
  },
  create: () => ({}),
});

import plugin from "../../rules/index.ts";

type Level = "error" | "warning" | "off";

export interface RuleFacts {
  /** As in `catchwise/no-lost-cause`. */
  readonly id: string;
  readonly name: string;
  readonly description: string;
  /** The `file:` URL of its page in the package. */
  readonly page: string;
  readonly levels: { readonly recommended: Level; readonly strict: Level };
  readonly hasFix: boolean;
  readonly hasSuggestions: boolean;
}

function levelIn(config: "recommended" | "strict", id: string): Level {
  const [level] = [plugin.configs[config].rules?.[id]].flat();
  return level === "error" ? level : level === "warn" ? "warning" : "off";
}

export const RULES: readonly RuleFacts[] = Object.entries(plugin.rules ?? {}).map(
  ([name, { meta }]) => {
    const id = `catchwise/${name}`;
    return {
      id,
      name,
      description: meta?.docs?.description ?? "",
      page: meta?.docs?.url ?? "",
      levels: { recommended: levelIn("recommended", id), strict: levelIn("strict", id) },
      hasFix: !!meta?.fixable,
      hasSuggestions: !!meta?.hasSuggestions,
    };
  },
);

import { statusNamed } from "../http-statuses.ts";
import type { Library } from "../library.ts";
import { ABSENT, fieldOf, literal } from "../static-values.ts";

// https://trpc.io/docs/server/error-handling

export const TRPC: Library = {
  name: "tRPC",
  modules: /^@trpc\/server$/,
  traitsOf(name, [options = ABSENT], module) {
    const code = fieldOf(options, "code");
    const text = code.kind === "literal" ? String(code.value) : "";
    return (
      name === "TRPCError" && {
        status: text === "TIMEOUT" ? 408 : statusNamed(text),
        fields: { code, name: literal(name) },
        classNames: [name, "Error"],
        escape: { by: "class", name, module },
      }
    );
  },
  servesHttp: true,
};

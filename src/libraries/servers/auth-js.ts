import { CAN_REJECT } from "../library.ts";
import { ABSENT, fieldOf, type Static } from "../static-values.ts";
import type { Framework } from "./framework.ts";
import { NEXT } from "./next.ts";

// https://authjs.dev/reference/nextjs. The functions of next-auth/react navigate, and do not throw.

function redirects(options: Static = ABSENT): boolean {
  const redirect = fieldOf(options, "redirect");
  if (redirect.kind === "literal") return redirect.value === undefined || redirect.value === true;
  // A spread may hide the option, but `redirectTo` shows what is meant.
  const fields = options.kind === "object" ? options.fields : undefined;
  return !!fields?.has("redirectTo") && !fields.has("redirect");
}

export const AUTH_JS: Framework = {
  name: "Auth.js",
  modules: /^next-auth$/,
  calls: [[/^\(\)\.sign(?:In|Out)$|^getServerSession$/, CAN_REJECT]],
  traitsOf(name, [first, second]) {
    // What is handed whole to a named provider is a form's data.
    const takesForm = first?.kind === "literal" && second?.kind === "unknown";
    const throws =
      name === "().signIn"
        ? takesForm || redirects(second)
        : name === "().signOut" && redirects(first);
    return (
      throws && { ...NEXT.traitsOf?.("redirect", [], "next/navigation"), framework: NEXT.name }
    );
  },
  isRouter: true,
};

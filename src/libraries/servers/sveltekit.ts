import { guardedBy, statusFields } from "../known-error.ts";
import type { Library } from "../library.ts";
import { asStatus, NOT_STATIC } from "../static-values.ts";

// https://svelte.dev/docs/kit/@sveltejs-kit

export const SVELTEKIT: Library = {
  name: "SvelteKit",
  modules: /^@sveltejs\/kit$/,
  exclusiveGuards: ["isRedirect", "isHttpError"],
  traitsOf(name, [first], module) {
    if (name !== "redirect" && name !== "error") return false;
    const status = asStatus(first);
    return {
      ...guardedBy(name === "error" ? "isHttpError" : "isRedirect", module, [module, 2]),
      status,
      fields: {
        ...statusFields(status, "status").fields,
        [name === "error" ? "body" : "location"]: NOT_STATIC,
      },
      isControlFlow: name === "redirect" || (status ?? 500) < 500,
      throwsItself: true,
    };
  },
  isRouter: true,
  servesHttp: true,
};

import { knownError, type KnownError } from "./known-error.ts";
import type { External, Library } from "./library.ts";

// https://zod.dev/basics and https://zod.dev/api#catch

/** The methods that leave a schema for a value or a promise. */
export const LEAVES_SCHEMA =
  /^(?:(?:safe)?(?:[pP]arse|[dD]ecode|[eE]ncode)(?:Async)?|validate(?:Async)?|spa|then)$/;

export const ZOD: Library = {
  name: "Zod",
  modules: /^(?:zod(?:\/[\w/-]+)?|@hono\/zod-openapi|astro[:/](?:content|zod|schema))$/,
};

const ZOD_ERROR = knownError("ZodError", {
  framework: ZOD.name,
  classNames: ["ZodError", "Error"],
  isClosed: false,
});

/** What a schema throws for a value that it refuses. */
export function errorOfZodCall({ module, name }: External): KnownError | undefined {
  return ZOD.modules.test(module) && /\.parse(?:Async)?$/.test(name) ? ZOD_ERROR : undefined;
}

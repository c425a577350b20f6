import type { Library } from "./library.ts";

// https://zod.dev/basics and https://zod.dev/api#catch

/** The methods that leave a schema for a value or a promise. */
export const LEAVES_SCHEMA =
  /^(?:(?:safe)?(?:[pP]arse|[dD]ecode|[eE]ncode)(?:Async)?|validate(?:Async)?|spa|then)$/;

export const ZOD: Library = {
  name: "Zod",
  modules: /^(?:zod(?:\/[\w/-]+)?|@hono\/zod-openapi|astro[:/](?:content|zod|schema))$/,
};

import type { TestLibrary } from "../library.ts";

// https://docs.deno.com/api/deno/~/Deno.test

export const DENO: TestLibrary = {
  runner: "Deno",
};

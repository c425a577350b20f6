/** The aliases that a framework writes into a generated tsconfig, which a fresh checkout lacks. */
export interface FrameworkAliases {
  /** One of these files stands in the root of an application. */
  readonly markers: readonly string[];
  /** Without one, the root is the package that depends on this. */
  readonly dependency: string;
  /** The folders below the root that each alias may stand for, best first. */
  readonly aliases: ReadonlyMap<string, readonly string[]>;
}

// https://svelte.dev/docs/kit/$lib

const SVELTEKIT: FrameworkAliases = {
  // Nothing else is called `$lib`, so any package will do.
  markers: ["svelte.config.js", "svelte.config.ts", "package.json"],
  dependency: "@sveltejs/kit",
  aliases: new Map([["$lib", ["src/lib"]]]),
};

// https://nuxt.com/docs/api/nuxt-config#alias

/** The default `srcDir` of Nuxt 4, and that of Nuxt 3. */
const NUXT_SOURCES = ["app", "."];

const NUXT: FrameworkAliases = {
  markers: ["nuxt.config.ts", "nuxt.config.js", "nuxt.config.mjs", "nuxt.config.mts"],
  dependency: "nuxt",
  aliases: new Map([
    ["~", NUXT_SOURCES],
    ["@", NUXT_SOURCES],
    ["~~", ["."]],
    ["@@", ["."]],
    ["#shared", ["shared"]],
    ["#server", ["server"]],
  ]),
};

export const FRAMEWORK_ALIASES: readonly FrameworkAliases[] = [SVELTEKIT, NUXT];

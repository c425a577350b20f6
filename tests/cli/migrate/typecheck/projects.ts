import { repository, SITE } from "../../workspace.ts";

export function tsconfig(options = {}, fields = {}) {
  const compilerOptions = { strict: true, module: "nodenext", lib: ["es2022"], types: [] };
  return JSON.stringify({
    compilerOptions: { ...compilerOptions, skipLibCheck: true, ...options },
    include: ["src"],
    ...fields,
  });
}

/** Has the library's names, but takes only blocks that give strings, and forgets the type. */
const POOR_LIBRARY = {
  "node_modules/poor/package.json": "{}",
  "node_modules/poor/index.d.ts": `
    export function multiCatch(block: () => string, ...clauses: 0[]): unknown;
    export function on(...all: unknown[]): 0;`,
};

export const POOR = "--import-from=poor";

const siteOf = (signature) => SITE.replace("parse(text)", signature);

/** With the poor library, each rewrite is as its name says. */
export const sound = (name = "sound") => siteOf(`${name}(text: string): unknown`);
export const failing = (name = "failing") => sound(name).replace("JSON.parse(text)", "text.length");
export const WIDENING = siteOf("widening(text: string)").replace("JSON.parse(text)", "text");

export const userOf = (module) =>
  `import { widening } from "${module}";\nexport const text: string = widening("");\n`;

export const typed = (files, tools = ["typescript"]) =>
  repository({ "tsconfig.json": tsconfig(), ...POOR_LIBRARY, ...files }, tools);

/** For each site, its form or the reason for its skip. */
export const fatesIn = ({ files }) =>
  Object.fromEntries(
    files.map(({ path, sites }) => [path, sites.map((site) => site.reason ?? site.kind)]),
  );

import { attributesOf, readAttributes, type Attributes } from "./tag-attributes.ts";

/** The scripts of a component that share one scope. */
export interface ComponentScript {
  /** The component's text with all else blanked, so that every offset and line stays true. */
  readonly text: string;
  /** `js`, `ts`, `tsx`, or whatever else `lang` says. */
  readonly language: string;
  /** Astro's frontmatter, which may return a response. */
  readonly mayReturn: boolean;
}

interface Block {
  readonly start: number;
  readonly end: number;
  readonly language: string;
}

const FRONTMATTER =
  /^((?:\s|<!--(?:(?!-->)[^])*-->)*---)([^]*?)(?:(?<=[\r\n])[ \t]*---|(?<=;[ \t]*)---(?=[ \t]*[\r\n]))/;

const COMMENT = /<!--[^]*?(?:-->|$)/;
const TAG =
  /<(?<closes>\/?)(?<name>[a-z][\w:.-]*)(?<attributes>(?:=\s*(?:"[^"]*"|'[^']*'|\{[^{}]*\})|[^<>])*)>?/;
/** As in {@html `<script>…</script>`}. */
const STRING_IN_EXPRESSION = /\{[^{}<>"'`]*(?:`[^`]*`|"[^"\n]*"|'[^'\n]*')/;
const MARKUP = [COMMENT, TAG, STRING_IN_EXPRESSION].map(({ source }) => source).join("|");

/** Elements whose content is no markup. */
const RAW_TEXT = new Set(["script", "style", "textarea"]);

/** Elements in which a script is content for the page, and not the component's code. */
const PAGE_CONTENT = new Set(["template", "svelte:head"]);

/** Vue's other top-level blocks, such as `<docs>`, hold text in any language. */
function holdsRawText(path: string, name: string, depth: number): boolean {
  return RAW_TEXT.has(name) || (/\.vue$/i.test(path) && depth === 0 && name !== "template");
}

function isAstro(path: string): boolean {
  return /\.astro$/i.test(path);
}

/** None for data, such as JSON or an import map. */
function languageOf({ values }: Attributes, usual: string): string | undefined {
  const type = values.get("type")?.trim() || "module";
  if (!/^module$|(?:java|type)script$/.test(type)) return undefined;
  const written = values.get("lang")?.trim() || (type.endsWith("typescript") ? "ts" : usual);
  return written.toLowerCase().replace(/^(j|t)(?:ava|ype)script$/, "$1s");
}

function scriptBlocks(path: string, text: string, from: number): Block[] {
  const blocks: Block[] = [];
  const markup = new RegExp(MARKUP, "gi");
  markup.lastIndex = from;
  let depth = 0;
  for (let match; (match = markup.exec(text));) {
    const { closes, name, attributes = "" } = match.groups ?? {};
    if (!name) continue;
    // Where another tag is cut short at a `>`, its rest passes for text, which does no harm.
    const exact =
      name === "script" && !closes && readAttributes(text, match.index + "<script".length);
    if (exact) markup.lastIndex = exact.end;
    if (exact ? exact.closesItself : attributes.endsWith("/")) continue;
    if (PAGE_CONTENT.has(name)) depth = Math.max(depth + (closes ? -1 : 1), 0);
    if (closes || !holdsRawText(path, name, depth)) continue;
    const start = markup.lastIndex;
    const close = text.indexOf(`</${name}`, start);
    const end = close === -1 ? text.length : close;
    markup.lastIndex = end;
    const language = languageOf(
      exact || attributesOf(attributes, start),
      isAstro(path) ? "ts" : "js",
    );
    if (name === "script" && depth === 0 && language) blocks.push({ start, end, language });
  }
  return blocks;
}

function scriptOf(text: string, blocks: readonly Block[], mayReturn = false): ComponentScript {
  let kept = "";
  for (const { start, end } of blocks) {
    const blank = text.slice(kept.length, start).replace(/./g, " ");
    // The semicolon keeps a block from running on from the one before it.
    kept += (kept === "" ? blank : `${blank.slice(0, -1)};`) + text.slice(start, end);
  }
  const language = blocks.find((block) => block.language !== "js")?.language ?? "js";
  return { text: kept, language, mayReturn };
}

/** The code in a Vue, Svelte or Astro file. Expressions in its markup are left out. */
export function scriptsOf(path: string, text: string): ComponentScript[] {
  if (!isAstro(path)) {
    const blocks = scriptBlocks(path, text, 0);
    return blocks.length > 0 ? [scriptOf(text, blocks)] : [];
  }
  // The frontmatter runs on the server, and each script is a module of its own in the browser.
  const [whole = "", opening = "", code = ""] = FRONTMATTER.exec(text) ?? [];
  const frontmatter = { start: opening.length, end: opening.length + code.length, language: "ts" };
  return [
    ...(whole ? [scriptOf(text, [frontmatter], true)] : []),
    ...scriptBlocks(path, text, whole.length).map((block) => scriptOf(text, [block])),
  ];
}

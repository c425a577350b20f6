import path from "node:path";

import type { Node } from "../../syntax/ast.ts";
import { commentsBetween, isTypeScript, type SourceFile } from "../../syntax/source-file.ts";

import { insertAt, type Edit } from "../edits.ts";
import { nameListsOf, type Binding, type NameList } from "./library-names.ts";
import { moduleKindOf } from "./module-kind.ts";
import { addStatement } from "./placement.ts";
import { indentationAt, lineStartAt, styleOf } from "../style.ts";

/** A TypeScript source is imported the way that the file's other relative imports are written. */
function withHabitualExtension(file: SourceFile, specifier: string): string {
  const others = file.ast.body.flatMap((node) =>
    node.type === "ImportDeclaration" && node.source.value.startsWith(".")
      ? [node.source.value]
      : [],
  );
  if (others.some((other) => /\.[cm]?tsx?$/i.test(other))) return specifier;
  const needsExtension =
    others.length === 0 ||
    others.some((other) => /\.[cm]?js$/i.test(other)) ||
    /\.[cm]ts$/i.test(specifier);
  return needsExtension
    ? specifier.replace(/\.([cm]?)tsx?$/i, (_, kind: string) => `.${kind.toLowerCase()}js`)
    : specifier.replace(/\.tsx?$/i, "");
}

function printSpecifier(file: SourceFile, module: string): string {
  const { quote } = styleOf(file);
  let specifier = module;
  if (path.isAbsolute(module)) {
    const relative = path.relative(path.dirname(file.path), module).replaceAll(path.sep, "/");
    specifier = relative.startsWith("../") ? relative : `./${relative}`;
    if (isTypeScript({ path: module })) specifier = withHabitualExtension(file, specifier);
  }
  const escaped = JSON.stringify(specifier).slice(1, -1);
  return quote + (quote === "'" ? escaped.replaceAll("'", "\\'") : escaped) + quote;
}

function printBinding({ exported, local }: Binding, isPattern: boolean): string {
  return exported === local ? local : `${exported}${isPattern ? ": " : " as "}${local}`;
}

function printStatement(file: SourceFile, module: string, bindings: readonly Binding[]): string {
  const kind = moduleKindOf(file);
  const { bracePadding } = styleOf(file);
  const source = printSpecifier(file, module);
  const names = `{${bracePadding}${bindings.map((binding) => printBinding(binding, kind === "require")).join(", ")}${bracePadding}}`;
  if (kind === "import-equals") return `import ${bindings[0]?.local ?? ""} = require(${source})`;
  return kind === "require"
    ? `const ${names} = require(${source})`
    : `import ${names} from ${source}`;
}

/** An entry with a comment before it must keep its place after that comment. */
function followsComment(file: SourceFile, { range: [start], parent }: Node): boolean {
  const comment = commentsBetween(file, parent?.range[0] ?? start, start).at(-1);
  return comment !== undefined && file.text.slice(comment.range[1], start).trim() === "";
}

function addToList(file: SourceFile, { entries }: NameList, binding: Binding): Edit[] {
  const next = entries.find(
    ({ exported, node }) => exported > binding.exported && !followsComment(file, node),
  );
  const neighbour = (next ?? entries.at(-1))?.node;
  if (!neighbour) return [];
  const [start, end] = neighbour.range;
  const margin = indentationAt(file, start);
  const opensLine = start - lineStartAt(file, start) === margin.length;
  const separator = opensLine ? `,${styleOf(file).eol}${margin}` : ", ";
  const text = printBinding(binding, neighbour.type === "Property");
  return [next ? insertAt(start, text + separator) : insertAt(end, separator + text)];
}

/** The edits that bring the missing names into scope at a node. */
export function importEdits(
  file: SourceFile,
  module: string,
  missing: readonly Binding[],
  at: Node,
): Edit[] {
  if (missing.length === 0) return [];
  const bindings = missing.toSorted((first, second) => (first.exported < second.exported ? -1 : 1));
  const [list] = nameListsOf(file, module, at);
  return list
    ? bindings.flatMap((binding) => addToList(file, list, binding))
    : [addStatement(file, printStatement(file, module, bindings))];
}

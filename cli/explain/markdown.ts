import { wrapped, type Colors } from "../terminal.ts";

/** A code block, or lines up to a blank one. */
const BLOCK = /^```.*\n[^]*?^```$|(?:^.+\n?)+/gm;

/** Code comes first, since it may look like the rest. */
const INLINE = /``.+?``|`[^`]+`|\[((?:`[^`]+`|[^\]`])+)\]\(([^)]+)\)|\*\*(.+?)\*\*/g;

function inline(text: string, colors: Colors): string {
  return text.replace(INLINE, (code, label?: string, target?: string, strong?: string) => {
    if (strong) return colors.bold(inline(strong, colors));
    if (!label) return colors.cyan(code);
    return inline(label, colors) + (target?.startsWith("http") ? ` (${target})` : "");
  });
}

function hanging(lead: string, text: string, columns: number, colors: Colors): string {
  return lead + wrapped(inline(text, colors), columns, " ".repeat(lead.length), lead.length);
}

/** The tables are too wide for a terminal, so each row becomes an item with its cells below. */
function tableText(lines: readonly string[], columns: number, colors: Colors): string {
  const [heads = [], , ...rows] = lines.map((line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll("\\|", "|")),
  );
  return rows
    .flatMap(([first = "", ...cells]) => [
      hanging("- ", first, columns, colors),
      ...cells.flatMap((cell, index) =>
        cell
          ? `    ${wrapped(`${colors.dim(`${heads[index + 1]}:`)} ${inline(cell, colors)}`, columns, "      ", 4)}`
          : [],
      ),
    ])
    .join("\n");
}

function blockText(block: string, columns: number, colors: Colors): string {
  const lines = block.trimEnd().split("\n");
  if (block.startsWith("```"))
    return lines
      .slice(1, -1)
      .map((line) => line && `    ${line}`)
      .join("\n");
  if (block.startsWith("|")) return tableText(lines, columns, colors);
  const [, marks, heading] = /^(#+) (.*)/.exec(block) ?? [];
  if (heading)
    return colors.bold(marks === "##" ? `${heading}\n${"-".repeat(heading.length)}` : heading);
  return block
    .trimEnd()
    .split(/\n(?= *(?:-|\d+\.) )/)
    .map((item) => {
      const lead = /^ *(?:-|\d+\.) /.exec(item)?.[0] ?? "";
      return hanging(lead, item.slice(lead.length).replace(/\n */g, " "), columns, colors);
    })
    .join("\n");
}

/** As much of Markdown as the rules' pages use, as text for a terminal. */
export function plainTextOf(markdown: string, columns: number, colors: Colors): string {
  const blocks =
    markdown
      .replaceAll("\r\n", "\n")
      .replace(/^<!--.*-->$/gm, "")
      .match(BLOCK) ?? [];
  return blocks.map((block) => `${blockText(block, columns, colors)}\n`).join("\n");
}

import type { Edit } from "../edits.ts";
import { indentationAt, startsLikeContinuation, styleOf } from "../style.ts";
import { printCall } from "./call.ts";
import { concat, indent, linesOf, widthOf, type Lines } from "./lines.ts";
import type { Printer } from "./printer.ts";

/** `return `, `const x: T = ` or `x = `. */
function printReceiver({ move: { file }, position }: Printer): Lines {
  if (position.kind !== "assignment") return [position.kind === "return" ? "return " : ""];
  const { variable, declaration } = position;
  if (!declaration) return [`${variable.name} = `];
  const type = variable.identifiers[0]?.typeAnnotation;
  const annotation = type ? linesOf(file, { range: type.range, nodes: [type] }) : "";
  return concat(`${declaration.keyword} ${variable.name}`, annotation, " = ");
}

/** A `}` ended the old statement. Without semicolons, the new one could run on into the next. */
function terminatorOf({ move: { file, range, finalizer } }: Printer): string {
  const { semicolon } = styleOf(file);
  if (finalizer) return semicolon;
  const gap = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
  gap.lastIndex = range[1];
  const skipped = gap.exec(file.text)?.[0] ?? "";
  const next = range[1] + skipped.length;
  const sharesLine = !/[\r\n]/.test(skipped) && next < file.text.length && file.text[next] !== "}";
  return sharesLine || startsLikeContinuation(file, next) ? ";" : semicolon;
}

/** The edits that put the call in the site's place. */
export function printSite(printer: Printer): Edit[] {
  const { move, position } = printer;
  const { file, finalizer } = move;
  const style = styleOf(file);
  const margin = indentationAt(file, move.anchor.range[0]);
  const room = style.width - widthOf(finalizer ? margin + style.indent : margin);
  const receiver = concat(printReceiver(printer), move.isAsync ? "await " : "");
  const statement = concat(
    receiver,
    printCall(printer, room, widthOf(receiver.at(-1))),
    terminatorOf(printer),
  );
  const lines = finalizer ? ["{", ...indent(file, statement), "}"] : statement;
  const text = lines
    .map((line, index) => (index > 0 && line ? margin + line : line))
    .join(style.eol);
  const declaration = position.kind === "assignment" ? position.declaration : undefined;
  return [
    ...(declaration ? [{ range: declaration.range, text: "" }] : []),
    { range: move.range, text },
  ];
}

import { ancestors } from "../../syntax/ast.ts";
import { awaitingMatters } from "../../syntax/flow.ts";
import { nodesMatching, oncePerFile, textOf, type SourceFile } from "../../syntax/source-file.ts";
import type { CaughtPromise } from "../caught-promise.ts";
import type { Edit } from "../edits.ts";
import { indentationAt, lineStartAt, startsLikeContinuation, styleOf } from "../style.ts";
import { printCall } from "./call.ts";
import { layoutOf } from "./layout.ts";
import { concat, indent, linesOf, widthOf, type Lines } from "./lines.ts";
import type { Printer } from "./printer.ts";

/** Whether the file writes `return await` by habit, where nothing depends on it. */
const awaitsReturns = oncePerFile((file) =>
  nodesMatching(file, /\breturn await\b/g).some(
    (node) =>
      node.type === "ReturnStatement" &&
      !ancestors(node).some(({ type }) => type === "TryStatement"),
  ),
);

function needsAwait({ move, position }: Printer): boolean {
  if (!move.isAsync || position.kind !== "return") return move.isAsync;
  return !!move.finalizer || awaitingMatters(move.anchor) || awaitsReturns(move.file);
}

/** `throw `, `return `, `const x: T = ` or `x = `. */
function printReceiver({ move: { file }, position }: Printer): Lines {
  if (position.kind !== "assignment")
    return [position.kind === "statement" ? "" : `${position.kind} `];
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

function textAt(file: SourceFile, lines: Lines, margin: string): string {
  return lines
    .map((line, index) => (index > 0 && line ? margin + line : line))
    .join(styleOf(file).eol);
}

/** The chain in place of `promise.catch(…)`, below the constant that holds the promise. */
function printPromiseSite(printer: Printer, { call, value, holder }: CaughtPromise): Edit[] {
  const { file } = printer.move;
  const [start] = call.range;
  const margin = indentationAt(file, start);
  const taken = start - lineStartAt(file, start) - margin.length;
  const lines = printCall(printer, layoutOf(file).width - widthOf(margin), taken);
  const chain = { range: call.range, text: textAt(file, lines, margin) };
  if (!holder) return [chain];
  const { eol, semicolon } = styleOf(file);
  const [above] = holder.statement.range;
  const declaration = `const ${holder.name} = ${textOf(file, value)}${semicolon}`;
  // Without semicolons, a line that starts with a bracket would run on from the constant.
  const lead = file.text.slice(above, start);
  const guard = !semicolon && lead !== "" && startsLikeContinuation(file, above) ? ";" : "";
  const head = declaration + guard + eol + indentationAt(file, above) + lead;
  return [{ range: [above, call.range[1]], text: head + chain.text }];
}

/** The edits that put the call in the site's place. */
export function printSite(printer: Printer): Edit[] {
  const { move, position } = printer;
  if (move.promise) return printPromiseSite(printer, move.promise);
  const { file, finalizer } = move;
  const style = styleOf(file);
  const margin = indentationAt(file, move.anchor.range[0]);
  const room = layoutOf(file).width - widthOf(finalizer ? margin + style.indent : margin);
  const receiver = concat(printReceiver(printer), needsAwait(printer) ? "await " : "");
  const statement = concat(
    receiver,
    printCall(printer, room, widthOf(receiver.at(-1))),
    terminatorOf(printer),
  );
  const lines = finalizer ? ["{", ...indent(file, statement), "}"] : statement;
  const text = textAt(file, lines, margin);
  const declaration = position.kind === "assignment" ? position.declaration : undefined;
  return [
    ...(declaration ? [{ range: declaration.range, text: "" }] : []),
    { range: move.range, text },
  ];
}

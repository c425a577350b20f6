import { lookUp } from "../../syntax/bindings.ts";
import { textOf, type SourceFile } from "../../syntax/source-file.ts";
import { alternativesOf } from "../../syntax/values.ts";
import { fieldsOf, type Field } from "../clauses/fields.ts";
import { checkRange, type Check, type Matcher } from "../clauses/matchers.ts";
import type { Range } from "../edits.ts";
import type { Move } from "../move.ts";
import { styleOf } from "../style.ts";
import { answersAtOnce, kindOf } from "../value-kinds.ts";
import { concat, indent, joined, linesOf, stacked, widthOf, type Lines } from "./lines.ts";
import { arrowHead, type Printer } from "./printer.ts";

const BINDS_LOOSELY =
  /^(?:Logical|Conditional|Assignment|Sequence|ArrowFunction|Yield|Object)Expression$/;
const OPPOSITES = new Map([
  ["===", "!=="],
  ["!==", "==="],
  ["==", "!="],
  ["!=", "=="],
]);

function printCheck(file: SourceFile, { node, isNegated }: Check, isAlone: boolean): Lines {
  const excerpt = { range: checkRange(file, node), nodes: [node] };
  if (isNegated && node.type === "BinaryExpression" && OPPOSITES.has(node.operator)) {
    const between = file.text.slice(node.left.range[1], node.right.range[0]);
    if (!between.includes("/")) {
      const start = node.left.range[1] + between.indexOf(node.operator);
      const range: Range = [start, start + node.operator.length];
      return linesOf(file, {
        ...excerpt,
        edits: [{ range, text: OPPOSITES.get(node.operator) ?? "" }],
      });
    }
  }
  const lines = linesOf(file, excerpt);
  if (isNegated) {
    return /^(?:Identifier|(?:Member|Call|Chain)Expression)$/.test(node.type)
      ? concat("!", lines)
      : concat("!(", lines, ")");
  }
  const needsParentheses =
    isAlone && node.type === "LogicalExpression" ? false : BINDS_LOOSELY.test(node.type);
  return needsParentheses || lines[0]?.startsWith("{") ? concat("(", lines, ")") : lines;
}

/** An `if` takes a promise as true, where the library refuses it. Only the last check gives a truthy value. */
function printLastCheck(file: SourceFile, check: Check, isAlone: boolean): Lines {
  const { node, isNegated } = check;
  const isPlain =
    isNegated ||
    alternativesOf(node).every((value) =>
      value.type === "CallExpression"
        ? answersAtOnce(file, value)
        : kindOf(file, value) !== "unknown",
    );
  if (isPlain) return printCheck(file, check, isAlone);
  return concat(
    lookUp(file, "Boolean", node) ? "!!(" : "Boolean(",
    printCheck(file, check, true),
    ")",
  );
}

function printPredicate(
  printer: Printer,
  checks: readonly Check[],
  hasClass: boolean,
  room: number,
): Lines {
  const { file } = printer.move;
  const head = arrowHead(printer, { code: checks.map(({ node }) => node), isTyped: hasClass });
  const parts = checks.map((check, index) =>
    (index === checks.length - 1 ? printLastCheck : printCheck)(file, check, checks.length === 1),
  );
  const flat = concat(`${head} `, joined(parts, " && "));
  if (flat.length === 1 && widthOf(flat[0]) <= room) return flat;
  return [
    head,
    ...indent(
      file,
      parts.flatMap((part, index) => (index < parts.length - 1 ? concat(part, " &&") : part)),
    ),
  ];
}

function fitted(
  file: SourceFile,
  open: string,
  items: readonly Lines[],
  close: string,
  room: number,
): Lines {
  const flat = concat(open, joined(items, ", "), close);
  return flat.length === 1 && widthOf(flat[0]) <= room ? flat : stacked(file, open, items, close);
}

function printFields(file: SourceFile, fields: readonly Field[]): Lines {
  const { bracePadding } = styleOf(file);
  const entries = fields.map(({ name, value }) => {
    const text = textOf(file, value);
    return text === name ? name : `${name}: ${text}`;
  });
  return [`{${bracePadding}${entries.join(", ")}${bracePadding}}`];
}

/** Whether the matchers are printed as one `where` that is given an arrow function. */
export function takesPredicate(move: Move, [only, ...others]: readonly Matcher[]): boolean {
  return only?.kind === "where" && others.length === 0 && !fieldsOf(move, only);
}

function printMatcher(printer: Printer, matcher: Matcher, room: number): Lines {
  const { file } = printer.move;
  if (matcher.kind === "class")
    return linesOf(file, { range: matcher.name.range, nodes: [matcher.name] });
  const inner = room - widthOf(styleOf(file).indent);
  const open = `${printer.nameOf("where")}(`;
  if (matcher.kind === "guard") return [`${open}${textOf(file, matcher.name)})`];
  const classes =
    matcher.classes.length > 0 ? [printMatchers(printer, matcher.classes, inner)] : [];
  const fields = fieldsOf(printer.move, matcher);
  const test = fields
    ? printFields(file, fields)
    : printPredicate(printer, matcher.checks, classes.length > 0, inner);
  return fitted(file, open, [...classes, test], ")", room);
}

/** `A`, `[A, B]` or `where(A, (error) => …)`, over several lines if wider than `room`. */
export function printMatchers(printer: Printer, matchers: readonly Matcher[], room: number): Lines {
  const { file } = printer.move;
  const [only, ...others] = matchers;
  if (only && others.length === 0) return printMatcher(printer, only, room);
  const inner = room - widthOf(styleOf(file).indent);
  return fitted(
    file,
    "[",
    matchers.map((matcher) => printMatcher(printer, matcher, inner)),
    "]",
    room,
  );
}

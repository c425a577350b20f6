import type { TSESTree } from "@typescript-eslint/utils";
import { isTypeChecked } from "../project/configuration.ts";
import {
  ancestors,
  contains,
  isFunction,
  ownNodes,
  siblingsOf,
  statementsOf,
  unwrap,
  type Node,
} from "../syntax/ast.ts";
import { variableOf } from "../syntax/bindings.ts";
import { canComplete, isUsing } from "../syntax/flow.ts";
import type { Variable } from "../syntax/scopes/model.ts";
import { commentsBetween, type SourceFile } from "../syntax/source-file.ts";
import { completes } from "./clauses/pieces.ts";
import { isWithin, type Range } from "./edits.ts";
import { outcomesOf, type Move } from "./move.ts";
import { lineStartAt, startsLikeContinuation } from "./style.ts";

/** Every path that goes on ends in `x = …`, so the call can give that value. */
export interface Assignment {
  readonly kind: "assignment";
  readonly variable: Variable;
  readonly assignments: readonly TSESTree.AssignmentExpression[];
  /** The `let x` that joins the call, and the text to remove for it. */
  readonly declaration: { readonly keyword: "const" | "let"; readonly range: Range } | undefined;
}

function plainAssignment(
  file: SourceFile,
  statement: Node,
): TSESTree.AssignmentExpression | undefined {
  const node = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  if (node?.type !== "AssignmentExpression" || node.operator !== "=") return undefined;
  // A function or class takes its name from the assignment.
  const value = unwrap(node.right);
  const isPlain =
    node.left.type === "Identifier" &&
    node.left.range[0] === statement.range[0] &&
    !isFunction(value) &&
    value.type !== "ClassExpression" &&
    commentsBetween(file, node.range[0], node.right.range[0]).length === 0;
  return isPlain ? node : undefined;
}

/** The last step of every path that runs off the end, provided that all are assignments. */
function closingAssignments(
  file: SourceFile,
  statements: readonly Node[],
): TSESTree.AssignmentExpression[] | undefined {
  if (!canComplete(statements)) return [];
  const last = statements.at(-1);
  if (last?.type === "IfStatement" && last.alternate) {
    const first = closingAssignments(file, statementsOf(last.consequent));
    const second = closingAssignments(file, statementsOf(last.alternate));
    return first && second && [...first, ...second];
  }
  const assignment = last && plainAssignment(file, last);
  return assignment && [assignment];
}

/** The text that goes when a declarator moves: its line, or its part of a list. */
function removalOf(
  { file, anchor }: Move,
  declarator: TSESTree.VariableDeclarator,
): Range | undefined {
  const { declarations, range } = declarator.parent;
  const index = declarations.findIndex((other) => other === declarator);
  const next = declarations[index + 1];
  const previous = declarations[index - 1];
  if (next) return [declarator.range[0], next.range[0]];
  if (previous) return [previous.range[1], declarator.range[1]];
  const siblings = siblingsOf(anchor);
  const position = siblings.indexOf(declarator.parent);
  const following = siblings[position + 1];
  const below = following && file.text.slice(range[1], following.range[0]);
  if (!following || below === undefined) return undefined;
  // Comments between the declaration and the `try` come to stand above the call.
  const end = range[1] + below.length - below.trimStart().length;
  if (following === anchor) return [range[0], end];
  const above = siblings[position - 1]?.range[1] ?? anchor.parent?.range[0] ?? 0;
  const lineEnd = /^[ \t]*\r?\n/.exec(below)?.[0].length;
  const start = lineStartAt(file, range[0]);
  const standsAlone =
    lineEnd !== undefined && start > above && commentsBetween(file, above, range[0]).length === 0;
  if (!standsAlone || startsLikeContinuation(file, following.range[0])) return undefined;
  const opensParagraph = position === 0 || /\n\s*\n/.test(file.text.slice(above, start));
  return opensParagraph ? [range[0], end] : [start, range[1] + lineEnd];
}

function movedDeclaration(
  move: Move,
  variable: Variable,
  assignments: readonly Node[],
): Assignment["declaration"] {
  const { anchor, file } = move;
  const declarator = variable.defs[0]?.node;
  if (declarator?.type !== "VariableDeclarator" || declarator.init || move.finalizer)
    return undefined;
  if (declarator.parent.kind !== "let" || declarator.parent.parent !== anchor.parent)
    return undefined;
  const others = variable.references.filter(
    ({ identifier }) => !assignments.includes(identifier.parent),
  );
  // Until the call returns, the moved name cannot be read: not even by a hoisted function,
  // or by a module that imports it in a cycle.
  const isReadEarly = others.some(
    ({ identifier }) =>
      identifier.range[0] < move.range[1] ||
      identifier.parent.type === "ExportSpecifier" ||
      ancestors(identifier).some(
        (node) => node.type === "FunctionDeclaration" && !contains(node, anchor),
      ),
  );
  const isWrittenAgain = others.some((reference) => reference.isWrite());
  // `let x;` takes any type that is assigned later, and `let x = …` does not.
  const mustEvolve = isWrittenAgain && !declarator.id.typeAnnotation && isTypeChecked(file);
  // ESLint applies no two fixes that overlap, so none may reach across another site.
  const crossesSite = file.text.slice(declarator.range[1], move.range[0]).includes("instanceof");
  const range = isReadEarly || mustEvolve || crossesSite ? undefined : removalOf(move, declarator);
  if (!range || commentsBetween(file, ...range).length > 0) return undefined;
  return { keyword: isWrittenAgain ? "let" : "const", range };
}

/** Assigning anything else could throw, and the `catch` would have seen that. */
function isAssignable({ defs: [definition, ...others] }: Variable, { anchor }: Move): boolean {
  if (!definition || others.length > 0 || definition.name.range[0] > anchor.range[0]) return false;
  return (
    definition.type === "Parameter" ||
    (definition.type === "Variable" && ["let", "var"].includes(definition.parent.kind))
  );
}

export function assignmentOf(move: Move): Assignment | undefined {
  const { file } = move;
  const outcomes = outcomesOf(move);
  const closings = outcomes
    .filter(completes)
    .map((piece) => closingAssignments(file, piece.statements));
  const assignments = closings.flatMap((closing) => closing ?? []);
  const [variable, ...others] = new Set(assignments.map(({ left }) => variableOf(file, left)));
  if (!variable || others.length > 0 || !isAssignable(variable, move)) return undefined;
  const isWrittenElsewhere = variable.references.some(
    (reference) =>
      reference.isWrite() &&
      isWithin(move.range, reference.identifier) &&
      !assignments.some(({ left }) => left === reference.identifier),
  );
  // A disposal runs after the assignment, and may throw.
  const disposes = ownNodes(outcomes.flatMap((piece) => piece.statements)).some(isUsing);
  if (isWrittenElsewhere || disposes) return undefined;
  const declaration = movedDeclaration(move, variable, assignments);
  // A path that assigns nothing gives `undefined`, which is right only for a fresh variable.
  if (closings.includes(undefined) && !declaration) return undefined;
  return { kind: "assignment", variable, assignments, declaration };
}

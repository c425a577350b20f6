import { PREDICATE } from "../../libraries/conventions.ts";
import {
  ancestors,
  contains,
  descendants,
  dottedName,
  ownNodes,
  stringValue,
  type Node,
} from "../../syntax/ast.ts";
import { isGlobal, loadedModule, variableOf } from "../../syntax/bindings.ts";
import { awaitsIn, isLoop, isUsing, jumpsOutOf, returnsIn } from "../../syntax/flow.ts";
import type { Variable } from "../../syntax/scopes/model.ts";
import { isTypeScript, textOf, type SourceFile } from "../../syntax/source-file.ts";
import { flatten } from "../clauses/matchers.ts";
import type { Piece } from "../clauses/pieces.ts";
import { isWithin } from "../edits.ts";
import { moduleKindOf } from "../imports/module-kind.ts";
import { checksIn, movedCode, piecesOf, type Move } from "../move.ts";
import { skip, type Skip } from "../skips.ts";
import { isStableAt } from "../stable-names.ts";

function declaredBy(file: SourceFile, node: Node): readonly Variable[] {
  if (node.type === "VariableDeclaration") return file.scopes.getDeclaredVariables(node);
  const isNamed =
    node.type === "FunctionDeclaration" ||
    node.type === "ClassDeclaration" ||
    /^TS.*Declaration$/.test(node.type);
  return isNamed ? file.scopes.getDeclaredVariables(node).slice(0, 1) : [];
}

function isUsedOutside(piece: Piece, { references, identifiers }: Variable): boolean {
  return [...identifiers, ...references.map(({ identifier }) => identifier)].some(
    (name) => !isWithin(piece.range, name),
  );
}

/** A `var` keeps its value from one turn of a loop to the next, and may be a global. */
function outlivesOneRun({ anchor, host }: Move): boolean {
  return !host || ancestors(anchor).some((node) => isLoop(node) && contains(host, node));
}

function declarationSkip(move: Move, piece: Piece): Skip | undefined {
  const { file } = move;
  for (const node of ownNodes(piece.statements)) {
    const isVar = node.type === "VariableDeclaration" && node.kind === "var";
    const isSloppyFunction =
      node.type === "FunctionDeclaration" && !isTypeScript(file) && moduleKindOf(file) !== "import";
    for (const variable of declaredBy(file, node)) {
      const hidesError = variable.name === move.subject.name && piece.rethrows;
      if (
        hidesError ||
        isSloppyFunction ||
        isUsedOutside(piece, variable) ||
        (isVar && outlivesOneRun(move))
      ) {
        const remedy =
          isVar || isSloppyFunction
            ? "Declare it with `const` or `let`."
            : "Declare it above the `try`, or in each branch.";
        return skip(
          "scope",
          `Moving \`${variable.name}\` into a callback would change its scope. ${remedy}`,
        );
      }
    }
  }
  return undefined;
}

function loadsModule(node: Node): boolean {
  if (node.type === "ImportExpression") return !stringValue(node.source)?.startsWith("node:");
  const callee = node.type === "CallExpression" ? dottedName(node.callee).root : undefined;
  const isRequire = callee?.type === "Identifier" && callee.name === "require";
  return isRequire && !loadedModule(node)?.startsWith("node:");
}

/** Bundlers take a module that is loaded directly inside `try` as optional. */
function optionalLoad(move: Move): Node | undefined {
  const isUnderTry = ancestors(move.anchor).some(
    (node) => node.type === "TryStatement" && contains(node.block, move.anchor),
  );
  return ownNodes(isUnderTry ? movedCode(move) : (move.block?.statements ?? [])).find(loadsModule);
}

function boundWordIn(move: Move): string | undefined {
  const code = movedCode(move);
  if (ownNodes(code).some((node) => node.type === "YieldExpression")) return "yield";
  if (awaitsIn(checksIn(move))) return "await";
  for (const node of descendants(code)) {
    if (node.type !== "CallExpression") continue;
    if (node.callee.type === "Super") return "super()";
    if (isGlobal(move.file, node.callee, "eval")) return "eval";
  }
  return undefined;
}

/** First in a function, a lone string would become a directive. */
function startsWithString({ statements: [first] }: Piece): boolean {
  return first?.type === "ExpressionStatement" && stringValue(first.expression) !== undefined;
}

function controlSkip(move: Move): Skip | undefined {
  const pieces = piecesOf(move);
  const [jump] = pieces.flatMap((piece) => jumpsOutOf(piece.statements));
  const word = jump ? (jump.type === "BreakStatement" ? "break" : "continue") : boundWordIn(move);
  if (word) {
    return skip(
      "jump",
      `\`${word}\` cannot move into a callback. Take it out of ${move.block ? "the `try` and its handler" : "the branches and their conditions"}.`,
    );
  }
  if (returnsIn(move.observer?.statements ?? []).length > 0) {
    return skip(
      "shared-code",
      "The handler can return before its first class check. Move that `return` into the branches.",
    );
  }
  if (move.observer?.statements.some(isUsing)) {
    return skip(
      "scope",
      "A `using` before the first class check would be disposed too early. Move it into the branches.",
    );
  }
  return pieces.some(startsWithString)
    ? skip(
        "scope",
        "A statement that is only a string would become a directive in a callback. Remove it.",
      )
    : undefined;
}

/** `if (!driver) throw error;` may be all that keeps a later `driver.QueryError` from throwing. */
function isGuarded(move: Move, name: Node): boolean {
  const { root, names } = dottedName(name);
  const owner = names.length > 0 && variableOf(move.file, root);
  return descendants(checksIn(move)).some(
    (node) =>
      node.range[0] < name.range[0] &&
      node.parent?.type !== "MemberExpression" &&
      variableOf(move.file, node) === owner,
  );
}

function whyUnstable(file: SourceFile, name: Node): string {
  const { root, names } = dottedName(name);
  const variable = variableOf(file, root);
  if (root.type === "Identifier" && !variable)
    return `and some platforms do not have it. If all of yours do, write \`const { ${root.name} } = globalThis\` above.`;
  if (names.length > 0 || !variable)
    return "when part of its path may be undefined. Import the class, or store it in a `const` above.";
  return variable.defs.some(({ name: declared }) => declared.range[0] > name.range[0])
    ? "when it may not be declared yet. Move its declaration above this code."
    : "when it may be undefined or have another value. Import it, or store it in a `const` above.";
}

function classSkip(move: Move): Skip | undefined {
  const { file, arms, anchor } = move;
  for (const matcher of flatten(arms.flatMap((arm) => arm.matchers))) {
    if (matcher.kind === "where") continue;
    // The library takes a function with such a name for a predicate that lacks its `where`.
    if (
      matcher.kind === "class" &&
      PREDICATE.test(textOf(file, matcher.name).split(".").at(-1) ?? "")
    ) {
      return skip(
        "branch-shape",
        `\`${textOf(file, matcher.name)}\` is named like a predicate, so the library may not accept it as a class. Rename it.`,
      );
    }
    if (isStableAt(file, matcher.name, anchor) && !isGuarded(move, matcher.name)) continue;
    return skip(
      "unstable-class",
      `The rewrite would read \`${textOf(file, matcher.name)}\` earlier, ${whyUnstable(file, matcher.name)}`,
    );
  }
  return undefined;
}

/** Why the code would run differently inside callbacks, if it would. */
export function movabilitySkip(move: Move): Skip | undefined {
  const optional = optionalLoad(move);
  if (optional !== undefined) {
    return skip(
      "scope",
      `Bundlers need the \`try\` to see that \`${textOf(move.file, optional)}\` is optional. Load the module above the \`try\`, or leave the code as it is.`,
    );
  }
  return (
    controlSkip(move) ??
    piecesOf(move)
      .map((piece) => declarationSkip(move, piece))
      .find(Boolean) ??
    classSkip(move)
  );
}

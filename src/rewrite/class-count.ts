import type { Branch, Cascade } from "../analysis/cascades/branches.ts";
import type { Condition } from "../analysis/cascades/conditions.ts";
import { PREDICATE } from "../libraries/conventions.ts";
import { calleeName, contains, type Node } from "../syntax/ast.ts";
import { isError, type CaughtError } from "../syntax/caught-error.ts";
import { textOf, type SourceFile } from "../syntax/source-file.ts";
import { cascadeFrom } from "./closing-calls.ts";

/** One kind of error that a cascade tells apart: a class or a guard, with the codes asked of it. */
interface Kind {
  readonly name: string;
  readonly codes: string;
}

/** Keeps the product of many alternatives small. No threshold is this high. */
const MOST_KINDS = 1000;

function bothOf(first: readonly Kind[], second: readonly Kind[]): readonly Kind[] {
  if (first.length === 0 || second.length === 0) return [...first, ...second];
  return first
    .flatMap((one) =>
      second.map((other) => ({ name: one.name + other.name, codes: one.codes + other.codes })),
    )
    .slice(0, MOST_KINDS);
}

function kindsOf(file: SourceFile, condition: Condition, branch: Node): readonly Kind[] {
  const { node } = condition;
  // A test that an earlier constant holds is not the cascade's own.
  if (!contains(branch, node) && branch.type !== "SwitchCase") return [];
  switch (condition.kind) {
    case "class":
      return [{ name: textOf(file, condition.classNode), codes: "" }];
    case "guard":
    case "property": {
      const isGuard =
        condition.kind === "guard" &&
        node.type === "CallExpression" &&
        PREDICATE.test(calleeName(node) ?? "");
      const text = textOf(file, node);
      return [isGuard ? { name: text, codes: "" } : { name: "", codes: text }];
    }
    case "not":
      return kindsOf(file, condition.operand, branch);
    case "or":
      return condition.operands.flatMap((operand) => kindsOf(file, operand, branch));
    case "and":
      return condition.operands.map((operand) => kindsOf(file, operand, branch)).reduce(bothOf);
    default:
      return [];
  }
}

/** The kinds into which the tests of `inner` divide the errors that have passed a class test. */
function refined(
  file: SourceFile,
  error: CaughtError,
  outer: readonly Kind[],
  { branches, otherwise, after }: Cascade,
): readonly Kind[] {
  const inner = branches.flatMap(({ condition, node }) => kindsOf(file, condition, node));
  const [first] = otherwise ?? after;
  const handlesRest = first && !(first.type === "ThrowStatement" && isError(error, first.argument));
  return [...bothOf(outer, inner), ...(handlesRest ? outer : [])];
}

function kindsIn(file: SourceFile, error: CaughtError, cascade: Cascade): Kind[] {
  const ownKinds = ({ condition, node }: Branch): readonly Kind[] => kindsOf(file, condition, node);
  // if (!(error instanceof A)) throw error;
  const guardIndex = cascade.branches.findIndex(
    ({ condition }) => condition.kind === "not" && condition.operand.kind === "class",
  );
  const branches = guardIndex === -1 ? cascade.branches : cascade.branches.slice(0, guardIndex + 1);
  return branches.flatMap((branch, index) => {
    const [first] = branch.body;
    const inner =
      index === guardIndex
        ? { ...cascade, branches: cascade.branches.slice(index + 1) }
        : first?.type === "IfStatement" && cascadeFrom(file, error, first);
    return inner ? refined(file, error, ownKinds(branch), inner) : ownKinds(branch);
  });
}

/** How many classes cascades test. One class with different codes counts once for each. */
export function countClasses(
  file: SourceFile,
  error: CaughtError,
  cascades: readonly Cascade[],
): number {
  const kinds = cascades.flatMap((cascade) => kindsIn(file, error, cascade));
  return new Set(kinds.flatMap(({ name, codes }) => (name ? [`${name} ${codes}`] : []))).size;
}

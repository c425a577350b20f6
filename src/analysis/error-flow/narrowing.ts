import { IS_ANY_ERROR } from "../../libraries/conventions.ts";
import {
  ancestors,
  calleeName,
  contains,
  propertyName,
  siblingsOf,
  stringValue,
  unwrap,
  type Node,
} from "../../syntax/ast.ts";
import { constantValue, isGlobal } from "../../syntax/bindings.ts";
import type { ErrorOwner } from "../../syntax/caught-error.ts";
import { canComplete } from "../../syntax/flow.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

/** A test, and how it came out on the way to some node. */
export interface Outcome {
  readonly test: Node;
  readonly holds: boolean;
}

/** A handler or a helper, and the names that the error has in it. */
export interface ErrorScope {
  readonly file: SourceFile;
  readonly owner: ErrorOwner;
  readonly isError: (node: Node) => boolean;
}

/** What is known of the code after `if (test) return;` */
function outcomesAfter(fork: Node): Outcome[] {
  if (fork.type !== "IfStatement") return [];
  const { test, consequent, alternate } = fork;
  if (!canComplete([consequent])) {
    return [{ test, holds: false }, ...(alternate ? outcomesAfter(alternate) : [])];
  }
  return alternate && !canComplete([alternate]) ? [{ test, holds: true }] : [];
}

function outcomesOfExits(statement: Node): Outcome[] {
  const siblings = siblingsOf(statement);
  return siblings.slice(0, siblings.indexOf(statement)).flatMap(outcomesAfter);
}

function outcomesOfFork(child: Node): Outcome[] {
  const { parent } = child;
  switch (parent?.type) {
    case "IfStatement":
    case "ConditionalExpression":
      return child === parent.test
        ? []
        : [{ test: parent.test, holds: child === parent.consequent }];
    case "LogicalExpression":
      return child === parent.right ? [{ test: parent.left, holds: parent.operator === "&&" }] : [];
    case "SwitchStatement": {
      if (child.type !== "SwitchCase") return [];
      const { discriminant, cases } = parent;
      // Of any other switch, only what it looks at is known.
      if (discriminant.type !== "Literal") return [{ test: discriminant, holds: true }];
      if (child.test) return [{ test: child.test, holds: true }];
      return cases.flatMap(({ test }) => (test ? [{ test, holds: false }] : []));
    }
    default:
      return [];
  }
}

/** The tests that decide whether a node runs, from the forks around it. */
export function forksAround({ owner }: ErrorScope, node: Node): Outcome[] {
  return [node, ...ancestors(node)]
    .filter((around) => contains(owner.body, around))
    .flatMap((around) => [...outcomesOfFork(around), ...outcomesOfExits(around)]);
}

/** Whether an outcome proves a claim, given which simple outcomes do. */
function proves(file: SourceFile, outcome: Outcome, claim: (simple: Outcome) => boolean): boolean {
  const { holds } = outcome;
  const named = constantValue(file, outcome.test);
  // Only earlier constants are followed, so a cycle of them ends.
  const test = named.range[0] < outcome.test.range[0] ? named : unwrap(outcome.test);
  if (test.type === "UnaryExpression" && test.operator === "!") {
    return proves(file, { test: test.argument, holds: !holds }, claim);
  }
  if (test.type !== "LogicalExpression") return claim({ test, holds });
  const sides = [test.left, test.right].map((side) => proves(file, { test: side, holds }, claim));
  return holds === (test.operator === "&&") ? sides.includes(true) : !sides.includes(false);
}

function isMessageOrStack({ isError }: ErrorScope, node: Node): boolean {
  return (
    node.type === "MemberExpression" &&
    isError(node.object) &&
    /^(?:message|stack)$/.test(propertyName(node) ?? "")
  );
}

/** How a test comes out for every `Error`, where that is known. */
function answerOfErrors(scope: ErrorScope, test: Node): boolean | undefined {
  const { file, isError } = scope;
  if (isError(test) || isMessageOrStack(scope, test)) return true;
  if (test.type === "CallExpression") {
    const isGuard = IS_ANY_ERROR.test(calleeName(test) ?? "") && test.arguments.some(isError);
    return isGuard || undefined;
  }
  if (test.type !== "BinaryExpression") return undefined;
  const { left, operator, right } = test;
  if (operator === "instanceof")
    return (isError(left) && isGlobal(file, right, "Error")) || undefined;
  if (operator === "in") {
    return (isError(right) && /^(?:message|stack)$/.test(stringValue(left) ?? "")) || undefined;
  }
  const [asked, named] = right.type === "UnaryExpression" ? [right, left] : [left, right];
  if (asked.type !== "UnaryExpression" || asked.operator !== "typeof") {
    const isNull = named.type === "Literal" && named.raw === "null";
    return isNull && isError(asked) ? operator.startsWith("!") : undefined;
  }
  const subject = unwrap(asked.argument);
  const type = isError(subject) ? "object" : isMessageOrStack(scope, subject) && "string";
  return type ? (stringValue(named) === type) !== operator.startsWith("!") : undefined;
}

function isProvenAt(scope: ErrorScope, node: Node, claim: (simple: Outcome) => boolean): boolean {
  return forksAround(scope, node).some((outcome) => proves(scope.file, outcome, claim));
}

/** Whether only a value that is no `Error` gets to a node. It has no class or stack to lose. */
export function isNoErrorAt(scope: ErrorScope, node: Node): boolean {
  return isProvenAt(scope, node, ({ test, holds }) => answerOfErrors(scope, test) === !holds);
}

/** Whether only an `Error` gets to a node. */
export function isErrorAt(scope: ErrorScope, node: Node): boolean {
  return isProvenAt(
    scope,
    node,
    ({ test, holds }) =>
      holds &&
      test.type === "BinaryExpression" &&
      test.operator === "instanceof" &&
      answerOfErrors(scope, test) === true,
  );
}

/** The classes, and the calls of guards, of which the error has passed one to get to a node. */
export function kindsAt(scope: ErrorScope, node: Node): Node[] {
  const kindOf = ({ test, holds }: Outcome): Node | undefined => {
    if (!holds || answerOfErrors(scope, test)) return undefined;
    if (test.type === "CallExpression")
      return test.arguments.some(scope.isError) ? test : undefined;
    const isClassTest = test.type === "BinaryExpression" && test.operator === "instanceof";
    return isClassTest && scope.isError(test.left) ? test.right : undefined;
  };
  return forksAround(scope, node).flatMap((outcome) => {
    const kinds: Node[] = [];
    const isNarrowed = proves(scope.file, outcome, (simple) => {
      const kind = kindOf(simple);
      if (kind) kinds.push(kind);
      return kind !== undefined;
    });
    return isNarrowed ? kinds : [];
  });
}

import type { TSESTree } from "@typescript-eslint/utils";
import { contains, ownNodes, unwrap, type Node } from "../../syntax/ast.ts";
import { canComplete, targetOf } from "../../syntax/flow.ts";
import { OPEN, type Answer } from "./answers.ts";

export interface Progress {
  /** Set while the path skips statements: to the end of a `switch`, or of the handler. */
  readonly leftBy?: "break" | "return" | undefined;
}

/** A place where an error's path is chosen. */
export interface Turn {
  /** The `if`, `switch`, ternary, `&&` or `||`. */
  readonly node: Node;
  /** The tests that the error fails there. */
  readonly tests: readonly Node[];
  /** The branch that it enters, if there is one. */
  readonly taken: Node | undefined;
  /** Whether the errors that go the other way leave the handler, and never meet this path again. */
  readonly matchesExit: boolean;
}

/** One error on its way through a handler, and what to note of that way. `undefined` ends a path. */
export interface Traveller<Path extends Progress> {
  /** The handler's body. */
  readonly body: Node;
  readonly answerTo: (test: Node) => Answer;
  readonly answerToCase: (node: TSESTree.SwitchStatement, test: Node) => Answer;
  /** A statement, declarator or expression that the walk does not enter. */
  readonly step: (path: Path, node: Node) => Path | undefined;
  /** The paths that come out of a condition with no sure answer. */
  readonly join: (before: Path, arms: readonly Path[]) => Path | undefined;
  readonly turn?: (path: Path, turn: Turn) => Path;
  /** The text, with its comments, between an offset and what comes next. */
  readonly gap?: (path: Path, start: number, next: Node | number) => Path;
}

export interface Fork {
  readonly node: Node;
  readonly test: Node;
  readonly whenTrue: Node | undefined;
  readonly whenFalse: Node | undefined;
}

export function forkAt(node: Node): Fork | undefined {
  if (node.type === "IfStatement" || node.type === "ConditionalExpression") {
    const { test, consequent, alternate } = node;
    return { node, test, whenTrue: consequent, whenFalse: alternate ?? undefined };
  }
  if (node.type !== "LogicalExpression" || node.operator === "??") return undefined;
  const [whenTrue, whenFalse] = node.operator === "&&" ? [node.right] : [undefined, node.right];
  return { node, test: node.left, whenTrue, whenFalse };
}

/** Follows an error through a handler. Gives the path that runs off its end, if one does. */
export function walk<Path extends Progress>(
  traveller: Traveller<Path>,
  start: Path,
): Path | undefined {
  const { step, turn = (path) => path, gap = (path) => path } = traveller;

  function enter(fork: Fork, { failed }: Answer, value: boolean, path: Path): [Path, Node?] {
    const { node, test, whenTrue, whenFalse } = fork;
    const [taken, skipped] = value ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
    const matchesExit = skipped !== undefined && !canComplete([skipped]);
    const next = turn(path, { node, tests: failed, taken, matchesExit });
    if (!taken) return [next];
    return [gap(next, (value ? test : (skipped ?? test)).range[1], taken), taken];
  }

  function throughFork(first: Fork, before: Path): Path | undefined {
    // A loop, since a chain of `else if` can be deeper than the stack.
    for (let fork = first, path = before; ;) {
      const answer = traveller.answerTo(fork.test);
      if (answer.value === undefined) {
        const arms = [true, false].flatMap((value) => {
          // `known || force` is true for a reason other than the failed test.
          const [next, taken] = enter(fork, value ? OPEN : answer, value, path);
          return (taken ? through(taken, next) : next) ?? [];
        });
        return traveller.join(path, arms);
      }
      const [next, taken] = enter(fork, answer, answer.value, path);
      const inner = taken && forkAt(taken);
      if (!inner) return taken ? through(taken, next) : next;
      [fork, path] = [inner, next];
    }
  }

  function throughSwitch(node: TSESTree.SwitchStatement, path: Path): Path | undefined {
    const { cases } = node;
    const tests: Node[] = [];
    let taken = cases.find(({ test }) => !test);
    for (const label of cases) {
      if (!label.test) continue;
      const { value, failed } = traveller.answerToCase(node, label.test);
      if (value === undefined) return step(path, node);
      tests.push(...failed);
      if (!value) continue;
      taken = label;
      break;
    }
    const noneBreaks = cases.every(
      (label) =>
        label === taken ||
        ownNodes(label.consequent).every(({ type }) => type !== "BreakStatement"),
    );
    const matchesExit = noneBreaks && !canComplete(cases.at(-1)?.consequent ?? []);
    let next: Path | undefined = turn(path, { node, tests, taken, matchesExit });
    const entered = taken ? cases.slice(cases.indexOf(taken)) : [];
    for (const [index, label] of entered.entries()) {
      const end = entered[index + 1]?.range[0] ?? node.range[1];
      next &&= throughList(label.consequent, [label.range[0], end], next);
    }
    return next?.leftBy === "break" ? { ...next, leftBy: undefined } : next;
  }

  function throughList(
    statements: readonly Node[],
    [from, end]: TSESTree.Range,
    first: Path,
  ): Path | undefined {
    let path: Path | undefined = first;
    let offset = from;
    if (first.leftBy) return first;
    for (const statement of statements) {
      if (!path.leftBy) path = through(statement, gap(path, offset, statement));
      if (!path) return undefined;
      offset = statement.range[1];
    }
    return gap(path, offset, end);
  }

  function through(node: Node, path: Path): Path | undefined {
    const fork = forkAt(node);
    if (fork) return throughFork(fork, path);
    switch (node.type) {
      case "BlockStatement":
        return throughList(node.body, node.range, path);
      case "ExpressionStatement":
        return through(unwrap(node.expression), path);
      case "SwitchStatement":
        return throughSwitch(node, path);
      case "BreakStatement": {
        const target = targetOf(node);
        const staysInside = target && contains(traveller.body, target);
        return staysInside ? { ...path, leftBy: "break" } : step(path, node);
      }
      case "TryStatement": {
        const next = through(node.block, path);
        return next && node.finalizer ? through(node.finalizer, next) : next;
      }
      case "VariableDeclaration":
        return node.declarations.reduce<Path | undefined>(
          (next, declarator) => next && step(next, declarator),
          path,
        );
      default:
        return step(path, node);
    }
  }

  return through(unwrap(traveller.body), start);
}

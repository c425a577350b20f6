import type { TSESTree } from "@typescript-eslint/utils";
import { ABSENT } from "../../libraries/static-values.ts";
import { statementsOf, unwrap, type Node } from "../../syntax/ast.ts";
import { canComplete, isLoop } from "../../syntax/flow.ts";
import { isLink } from "../../syntax/promise-chains.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { idOf } from "./describe-definitions.ts";
import type { Step, Term } from "./model.ts";
import { operation, plainTermOf, UNKNOWN_TERM } from "./term-basics.ts";
import { termOf } from "./terms.ts";

function choice(test: Term, whenTrue: readonly Step[], whenFalse: readonly Step[] = []): Step[] {
  return [{ kind: "if", test, whenTrue, whenFalse }];
}

/** Steps that may or may not run. */
function perhaps(steps: readonly Step[]): Step[] {
  return steps.length > 0 ? choice(UNKNOWN_TERM, steps) : [];
}

function withoutThrows(steps: readonly Step[]): Step[] {
  return steps.flatMap((step): Step[] => {
    if (step.kind === "if")
      return choice(step.test, withoutThrows(step.whenTrue), withoutThrows(step.whenFalse));
    return step.kind === "return" ? [step] : [];
  });
}

function mayRethrow(steps: readonly Step[], handler: string): boolean {
  return steps.some((step) => {
    if (step.kind === "if") return mayRethrow([...step.whenTrue, ...step.whenFalse], handler);
    const thrown = plainTermOf(step.term);
    return step.kind === "throw" && thrown.kind === "parameter" && thrown.owner === handler;
  });
}

/** What runs from a case on, up to its `break`. */
function statementsFrom(cases: readonly TSESTree.SwitchCase[], start: number): Node[] {
  const statements: Node[] = [];
  for (let index = start; index < cases.length; index++) {
    for (const statement of cases[index]?.consequent.flatMap(statementsOf) ?? []) {
      if (statement.type === "BreakStatement" && !statement.label) return statements;
      statements.push(statement);
      if (!canComplete([statement])) return statements;
    }
  }
  return statements;
}

function stepsOfSwitch(
  file: SourceFile,
  { cases, discriminant }: TSESTree.SwitchStatement,
): Step[] {
  const subject = termOf(file, discriminant);
  const fallback = cases.findIndex(({ test }) => !test);
  return cases.reduceRight<Step[]>(
    (later, { test }, index) => {
      if (!test) return later;
      const steps = stepsIn(file, statementsFrom(cases, index));
      return steps.length + later.length > 0
        ? choice(operation("===", subject, termOf(file, test)), steps, later)
        : [];
    },
    fallback === -1 ? [] : stepsIn(file, statementsFrom(cases, fallback)),
  );
}

/** A call that is given a parameter or a caught error may throw it, and so may a promise's callback. */
function stepsOfExpression(file: SourceFile, written: Node): Step[] {
  const node = unwrap(written.type === "AwaitExpression" ? written.argument : written);
  const term = node.type === "CallExpression" ? termOf(file, node) : UNKNOWN_TERM;
  const mayThrow =
    term.kind === "call"
      ? isLink(node as TSESTree.CallExpression) ||
        term.arguments.some((given) => plainTermOf(given).kind === "parameter")
      : term.kind === "operation";
  return mayThrow ? [{ kind: "call", term }] : [];
}

function stepsOf(file: SourceFile, node: Node): Step[] {
  switch (node.type) {
    case "ThrowStatement":
      return [{ kind: "throw", term: termOf(file, node.argument) }];
    case "ReturnStatement":
      return [
        {
          kind: "return",
          term: node.argument ? termOf(file, node.argument) : { kind: "static", value: ABSENT },
        },
      ];
    case "BreakStatement":
    case "ContinueStatement":
      return [{ kind: "return", term: UNKNOWN_TERM }];
    case "ExpressionStatement":
      return stepsOfExpression(file, node.expression);
    case "BlockStatement":
      return stepsIn(file, node.body);
    case "IfStatement": {
      const [whenTrue, whenFalse] = [
        stepsOf(file, node.consequent),
        node.alternate ? stepsOf(file, node.alternate) : [],
      ];
      return whenTrue.length + whenFalse.length > 0
        ? choice(termOf(file, node.test), whenTrue, whenFalse)
        : [];
    }
    case "SwitchStatement":
      return stepsOfSwitch(file, node);
    case "TryStatement": {
      const { block, handler, finalizer } = node;
      const tried = stepsOf(file, block);
      const handled = handler ? stepsOf(file, handler.body) : [];
      const passed =
        handler && mayRethrow(handled, idOf(file, handler)) ? tried : withoutThrows(tried);
      const steps = handler ? choice(UNKNOWN_TERM, passed, handled) : tried;
      return [...(finalizer ? stepsOf(file, finalizer) : []), ...steps];
    }
    default:
      return (isLoop(node) || node.type === "LabeledStatement") && "body" in node
        ? perhaps(stepsOf(file, node.body as Node))
        : [];
  }
}

/** The statements that decide how some code ends. */
export function stepsIn(file: SourceFile, statements: readonly Node[]): Step[] {
  return statements.flatMap((statement) => stepsOf(file, statement));
}

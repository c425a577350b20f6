import type { TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../ast.ts";
import { assign, declareParameter, visitAnnotation, visitPattern } from "./patterns.ts";
import type { Visitors, Walk } from "./walk.ts";

function declaresForLoop(head: Node | null): boolean {
  return head?.type === "VariableDeclaration" && head.kind !== "var";
}

function visitForEach(walk: Walk, node: TSESTree.ForInStatement | TSESTree.ForOfStatement): void {
  const { left, right } = node;
  const hasScope = declaresForLoop(left);
  if (hasScope) walk.open("for", node);
  if (left.type === "VariableDeclaration") {
    const first = walk.definitions.length;
    walk.visit(left, node);
    for (const { name, parent } of walk.definitions.slice(first)) {
      if (parent === left) walk.write(name as TSESTree.Identifier, right, true);
    }
  } else {
    assign(walk, left, node, right);
  }
  walk.visit(right, node);
  walk.visit(node.body, node);
  if (hasScope) walk.close();
}

export const STATEMENTS: Visitors = {
  ExpressionStatement: (walk, node) => walk.visit(node.expression, node),
  ReturnStatement: (walk, node) => walk.visit(node.argument, node),
  BreakStatement: (walk, node) => walk.attachAll(node.label, node),
  ContinueStatement: (walk, node) => walk.attachAll(node.label, node),
  LabeledStatement(walk, node) {
    walk.attach(node.label, node);
    walk.visit(node.body, node);
  },
  IfStatement(walk, node) {
    walk.visit(node.test, node);
    walk.visit(node.consequent, node);
    walk.visit(node.alternate, node);
  },
  BlockStatement(walk, node) {
    walk.open("block", node);
    walk.visitEach(node.body, node);
    walk.close();
  },
  VariableDeclaration(walk, node) {
    const scope = node.kind === "var" ? walk.scope.variableScope : walk.scope;
    for (const declarator of node.declarations) {
      const { id, init } = declarator;
      walk.attach(declarator, node);
      visitPattern(walk, id, declarator, (name, defaults) => {
        walk.declare("Variable", name, declarator, node, scope);
        for (const value of defaults) walk.write(name, value, true);
        if (init) walk.write(name, init, true);
      });
      walk.visit(init, declarator);
      visitAnnotation(walk, id);
    }
  },
  ForStatement(walk, node) {
    const hasScope = declaresForLoop(node.init);
    if (hasScope) walk.open("for", node);
    walk.visitEach([node.init, node.test, node.update, node.body], node);
    if (hasScope) walk.close();
  },
  ForInStatement: visitForEach,
  ForOfStatement: visitForEach,
  SwitchStatement(walk, node) {
    walk.visit(node.discriminant, node);
    walk.open("switch", node);
    walk.visitEach(node.cases, node);
    walk.close();
  },
  CatchClause(walk, node) {
    walk.open("catch", node);
    if (node.param) declareParameter(walk, "CatchClause", node.param, node);
    walk.visit(node.body, node);
    walk.close();
  },
  WithStatement(walk, node) {
    walk.visit(node.object, node);
    walk.open("with", node);
    walk.visit(node.body, node);
    walk.close();
  },
};

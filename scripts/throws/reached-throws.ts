// What a function throws according to TypeScript's checker. It shares no code with `src/graph`.
import ts from "typescript";
import {
  hasBody,
  isWrapper,
  unaliased,
  unwrapped,
  type FunctionWithBody,
} from "./exported-functions.ts";

type Call = ts.CallExpression | ts.NewExpression;

interface Body {
  readonly throws: ts.NewExpression[];
  readonly calls: { readonly call: Call; readonly callee: FunctionWithBody }[];
}

interface Visit {
  readonly node: FunctionWithBody;
  /** Whether a rejection of what this function returns reaches the function that was asked about. */
  readonly isHeard: boolean;
  readonly path: readonly ts.Node[];
}

function isAsync(node: FunctionWithBody): boolean {
  return (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async) !== 0;
}

/** Whether a chain such as `call().then(…).catch(…)` starts at this node. */
function isUnderCatch(node: ts.Node): boolean {
  const { parent } = node;
  if (isWrapper(parent)) return isUnderCatch(parent);
  if (!ts.isPropertyAccessExpression(parent) || !ts.isCallExpression(parent.parent)) return false;
  return parent.name.text === "catch" || isUnderCatch(parent.parent);
}

function useOf(node: ts.Node): "awaited" | "returned" | "other" {
  const { parent } = node;
  if (isWrapper(parent)) return useOf(parent);
  if (ts.isAwaitExpression(parent)) return "awaited";
  const isResult = ts.isArrowFunction(parent) && parent.body === node;
  return isResult || ts.isReturnStatement(parent) ? "returned" : "other";
}

function calleeOf(checker: ts.TypeChecker, call: Call): FunctionWithBody | undefined {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (!declaration || hasBody(declaration)) return declaration;
  // An overload has no body, but its implementation is declared beside it.
  if (ts.isConstructorDeclaration(declaration)) {
    const overloads: ts.Node[] = declaration.parent.members.filter(ts.isConstructorDeclaration);
    return overloads.find(hasBody);
  }
  const name = ts.getNameOfDeclaration(declaration);
  return name && checker.getSymbolAtLocation(name)?.declarations?.find(hasBody);
}

function bodyOf(checker: ts.TypeChecker, owner: FunctionWithBody): Body {
  const body: Body = { throws: [], calls: [] };
  const visit = (node: ts.Node): void => {
    if (ts.isFunctionLike(node) || ts.isClassLike(node)) return;
    if (ts.isTryStatement(node.parent) && node.parent.tryBlock === node) return;
    const thrown = ts.isThrowStatement(node) ? unwrapped(node.expression) : undefined;
    if (thrown && ts.isNewExpression(thrown)) body.throws.push(thrown);
    if ((ts.isCallExpression(node) || ts.isNewExpression(node)) && !isUnderCatch(node)) {
      const callee = calleeOf(checker, node);
      // Calling a generator runs none of its body.
      if (callee && !callee.asteriskToken) body.calls.push({ call: node, callee });
    }
    ts.forEachChild(node, visit);
  };
  visit(owner.body);
  return body;
}

/** The declared name of the class, or the written one if its module is not installed. */
function classNameOf(checker: ts.TypeChecker, { expression }: ts.NewExpression): string {
  const symbol = checker.getSymbolAtLocation(expression);
  const declaration = symbol && unaliased(checker, symbol).valueDeclaration;
  if (declaration && ts.isClassLike(declaration) && declaration.name) return declaration.name.text;
  return (ts.isPropertyAccessExpression(expression) ? expression.name : expression).getText();
}

/** Gives, for a function, each class that it throws, with the shortest path of calls to it. */
export function throwsFinder(
  checker: ts.TypeChecker,
): (start: FunctionWithBody) => Map<string, readonly ts.Node[]> {
  const bodies = new Map<FunctionWithBody, Body>();
  return (start) => {
    const found = new Map<string, readonly ts.Node[]>();
    const heard = new Set<FunctionWithBody>();
    const unheard = new Set<FunctionWithBody>();
    const pending: Visit[] = [{ node: start, isHeard: true, path: [] }];
    for (const { node, isHeard, path } of pending) {
      const seen = isHeard ? heard : unheard;
      if (seen.has(node) || (isAsync(node) && !isHeard)) continue;
      seen.add(node);
      const body = bodies.get(node) ?? bodyOf(checker, node);
      bodies.set(node, body);
      for (const thrown of body.throws) {
        const name = classNameOf(checker, thrown);
        if (!found.has(name)) found.set(name, [...path, thrown]);
      }
      for (const { call, callee } of body.calls) {
        const use = useOf(call);
        const isPassedOn = use === "awaited" || (use === "returned" && isHeard);
        pending.push({ node: callee, isHeard: isPassedOn, path: [...path, call] });
      }
    }
    return found;
  };
}

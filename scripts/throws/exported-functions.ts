import ts from "typescript";

export type FunctionWithBody = ts.FunctionLikeDeclaration & { readonly body: ts.ConciseBody };

export interface ExportedFunction {
  readonly node: FunctionWithBody;
  /** The node that names it, or the function itself if it has no name. */
  readonly name: ts.Node;
}

export function hasBody(node: ts.Node): node is FunctionWithBody {
  return ts.isFunctionLike(node) && "body" in node && node.body !== undefined;
}

/** Parentheses and type assertions, which do nothing at run time. */
export function isWrapper(node: ts.Node): node is ts.Node & { readonly expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node)
  );
}

export function unwrapped(node: ts.Node): ts.Node {
  return isWrapper(node) ? unwrapped(node.expression) : node;
}

export function unaliased(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

function isPublicMethod(member: ts.ClassElement): boolean {
  const isHidden =
    ts.getCombinedModifierFlags(member) & ts.ModifierFlags.NonPublicAccessibilityModifier ||
    (member.name && ts.isPrivateIdentifier(member.name));
  return !isHidden && (ts.isMethodDeclaration(member) || ts.isPropertyDeclaration(member));
}

function valueOf(declaration: ts.Declaration): ts.Node {
  if (ts.isExportAssignment(declaration)) return unwrapped(declaration.expression);
  const holdsValue = ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration);
  return holdsValue && declaration.initializer ? unwrapped(declaration.initializer) : declaration;
}

function functionsOf(declaration: ts.Declaration): ExportedFunction[] {
  const node = valueOf(declaration);
  if (ts.isClassLike(node)) return node.members.filter(isPublicMethod).flatMap(functionsOf);
  return hasBody(node) ? [{ node, name: ts.getNameOfDeclaration(declaration) ?? node }] : [];
}

/** The functions that a file defines and exports, and the public methods of such classes. */
export function exportedFunctions(
  checker: ts.TypeChecker,
  file: ts.SourceFile,
): ExportedFunction[] {
  const module = checker.getSymbolAtLocation(file);
  const declarations = (module ? checker.getExportsOfModule(module) : [])
    .flatMap((symbol) => unaliased(checker, symbol).declarations ?? [])
    .filter((declaration) => declaration.getSourceFile() === file);
  return [...new Set(declarations)].flatMap(functionsOf);
}

import type ts from "typescript";
import { builtInParentOf, isBuiltInClass } from "../../libraries/built-in-classes.ts";
import { unwrap, type Node } from "../../syntax/ast.ts";
import { oncePerNode } from "../../syntax/source-file.ts";
import { MAX_CHAIN, type Lineage } from "./lineage.ts";

/** Members of `ts.SymbolFlags` and `ts.NodeFlags`; `typescript` itself is never loaded. */
const CLASS_SYMBOL = 32;
const ALIAS_SYMBOL = 2_097_152;
const CONST_NODE = 2;
const MAX_ALIASES = 50;

/**
 * The class or built-in that a name is bound to. Its type would not do: a variable of type
 * `typeof Parent` may hold any subclass.
 */
function symbolOf(checker: ts.TypeChecker, start: ts.Node): ts.Symbol | undefined {
  let node = start;
  for (let step = 0; step < MAX_ALIASES; step += 1) {
    const named = checker.getSymbolAtLocation(node);
    const symbol = named && named.flags & ALIAS_SYMBOL ? checker.getAliasedSymbol(named) : named;
    if (!symbol || symbol.flags & CLASS_SYMBOL) return symbol;
    const declaration = symbol.valueDeclaration as ts.VariableDeclaration | undefined;
    if (!declaration?.initializer) return symbol;
    if (!(declaration.parent.flags & CONST_NODE)) return undefined;
    node = declaration.initializer;
  }
  return undefined;
}

/** The `Parent` of `extends Parent`. An `implements` clause has no part in `instanceof`. */
function extendedBy(symbol: ts.Symbol): ts.Expression | undefined {
  const declaration = symbol.valueDeclaration as ts.ClassLikeDeclaration | undefined;
  const clause = declaration?.heritageClauses?.find((each) => each.getText().startsWith("extends"));
  return clause?.types[0]?.expression;
}

function hasOwnInstanceTest(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
  const statics = checker.getTypeOfSymbol(symbol).getProperties();
  return statics.some(({ name }) => name.startsWith("__@hasInstance"));
}

/** The lineage of a class as the type checker resolves its names, under typed linting. */
export const typedLineageOf = oncePerNode(({ types }, node: Node): Lineage | undefined => {
  if (!types) return undefined;
  const checker = types.program.getTypeChecker();
  const ids: string[] = [];
  let isIrregular = false;
  let symbol = symbolOf(checker, types.esTreeNodeToTSNodeMap.get(unwrap(node)));
  while (symbol?.valueDeclaration && ids.length < MAX_CHAIN) {
    const source = symbol.valueDeclaration.getSourceFile();
    if (!(symbol.flags & CLASS_SYMBOL)) {
      if (!isBuiltInClass(symbol.name) || !types.program.isSourceFileDefaultLibrary(source)) break;
      let name: string | undefined = symbol.name;
      for (; name !== undefined; name = builtInParentOf(name)) ids.push(name);
      return { ids, isComplete: true, isIrregular };
    }
    const id = `${source.fileName}:${symbol.valueDeclaration.pos}`;
    if (ids.includes(id)) return undefined;
    ids.push(id);
    isIrregular ||= hasOwnInstanceTest(checker, symbol);
    const parent = extendedBy(symbol);
    if (!parent) return { ids, isComplete: true, isIrregular };
    symbol = symbolOf(checker, parent);
  }
  return ids.length > 0 ? { ids, isComplete: false, isIrregular } : undefined;
});

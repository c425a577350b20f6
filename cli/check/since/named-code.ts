import {
  definitionOf,
  definitionOfCallee,
  type Definition,
} from "../../../src/graph/definitions.ts";
import { promiseKindOfCalling } from "../../../src/graph/promises.ts";
import { diskSeenBy } from "../../../src/project/disk-view.ts";
import { nameOf } from "../../../src/project/summary/describe.ts";
import { descendants, dottedName, isFunction, unwrap, type Node } from "../../../src/syntax/ast.ts";
import { importOf, variableOf } from "../../../src/syntax/bindings.ts";
import { textOf, type SourceFile } from "../../../src/syntax/source-file.ts";
import { outcomesOf, returnedValues } from "../../../src/syntax/values.ts";
import { linesOf, linesOfDefinition, linesOfHead, type Lines } from "./lines.ts";

/**
 * What a report needs to know of the functions that its code calls.
 * - `promise`: whether they give one. For an async function, the head tells.
 * - `body`: what they do.
 */
export type Interest = "promise" | "body";

function isClass(node: Node): node is Extract<Node, { superClass: unknown }> {
  return node.type === "ClassDeclaration" || node.type === "ClassExpression";
}

/** Collects the definitions that some code names, and the imports that lead to them. */
export class NamedCode {
  readonly lines: Lines[] = [];
  private readonly seen = new Set<Node>();

  private isNew(node: Node): boolean {
    return !this.seen.has(node) && !!this.seen.add(node);
  }

  /** An import's `part`, and each `export { name } from` behind it. */
  private addImport(file: SourceFile, whole: Node, part: Node, source: string, name = ""): void {
    if (!this.isNew(part)) return;
    const disk = diskSeenBy(file);
    const target = disk.modulesOf(file.path, source)[0]?.path;
    const imported = { written: textOf(file, part), source, target };
    this.lines.push({ ...linesOf(file, whole), imported });
    const barrel = target && !target.includes("node_modules") && disk.open(target);
    if (!barrel) return;
    for (const statement of barrel.ast.body) {
      if (statement.type !== "ExportNamedDeclaration" || !statement.source) continue;
      const passed = statement.specifiers.find(({ exported }) => nameOf(exported) === name);
      if (passed)
        this.addImport(barrel, statement, passed, statement.source.value, nameOf(passed.local));
    }
  }

  /** Where the `a` of `a.b.c` is declared or imported. Gives the values that this file assigns to it. */
  addBinding(file: SourceFile, name: Node): Node[] {
    const { root } = dottedName(name);
    const variable = variableOf(file, root);
    const [definition] = variable?.defs ?? [];
    if (!variable || !definition) return [];
    const imported = importOf(file, name);
    const { node, parent, type } = definition;
    if (imported) {
      const [whole, part] =
        parent?.type === "ImportDeclaration" ? [parent, node] : [node, definition.name];
      this.addImport(file, whole, part, imported.source, imported.names[0]);
      return [];
    }
    // A parameter matters only through its type, as in `store: Store`.
    if (
      type === "Variable" ||
      ("typeAnnotation" in definition.name && definition.name.typeAnnotation)
    )
      this.lines.push(linesOf(file, definition.name));
    return variable.references.flatMap(({ writeExpr }) => writeExpr ?? []);
  }

  /** A removed line may have been the one that awaited a variable. */
  private addLostUses(file: SourceFile, name: Node): void {
    const variable = variableOf(file, name);
    if (variable?.defs[0]?.type !== "Variable") return;
    const removing = new RegExp(`(?<![\\w$])${variable.name.replaceAll("$", "\\$")}(?![\\w$])`);
    this.lines.push({ ...linesOf(file, variable.scope.block), removing });
  }

  /** The `extends` of a class and of its ancestors. `withState` adds their constructors and fields. */
  addClass(file: SourceFile, name: Node, withState: boolean): void {
    const found = definitionOf(file, name);
    if (!found || !isClass(found.node)) return;
    this.addBinding(file, name);
    const { file: home, node } = found;
    if (!this.isNew(node)) return;
    const state = node.body.body.filter(
      (member) =>
        member.type === "PropertyDefinition" || ("kind" in member && member.kind === "constructor"),
    );
    this.lines.push(linesOfHead(home, node));
    if (withState) this.lines.push(...state.map((member) => linesOf(home, member)));
    if (node.superClass) this.addClass(home, node.superClass, withState);
  }

  private addFunction({ file, node }: Definition, interest: Interest): void {
    if (!this.isNew(node)) return;
    if (!isFunction(node) || (node.async && interest === "promise")) {
      this.lines.push(linesOfHead(file, node));
      return;
    }
    this.lines.push(linesOfDefinition(file, node));
    // A function may hand on the promise or the Result of another.
    for (const value of returnedValues(node)) this.addValue(file, value, interest);
  }

  addCallee(file: SourceFile, callee: Node, interest: Interest): void {
    const isRelevant = interest === "body" || promiseKindOfCalling(file, callee) !== undefined;
    const found = isRelevant ? definitionOfCallee(file, callee) : undefined;
    if (isRelevant) this.addBinding(file, callee);
    if (found) this.addFunction(found, interest);
  }

  /** What makes the value of an expression: its callee, or what its variable is given. */
  addValue(file: SourceFile, written: Node, interest: Interest): void {
    for (const node of outcomesOf(written).map(unwrap)) {
      if (!this.isNew(node)) continue;
      const add = (part: Node): void => this.addValue(file, part, interest);
      if (node.type === "AwaitExpression") add(node.argument);
      if (node.type === "ArrayExpression") node.elements.forEach((each) => each && add(each));
      if (node.type === "NewExpression") this.addClass(file, node.callee, true);
      if (node.type === "MemberExpression") add(node.object);
      if (node.type === "Identifier") {
        this.addLostUses(file, node);
        for (const value of this.addBinding(file, node)) {
          this.lines.push(linesOfHead(file, value));
          add(value);
        }
      }
      if (node.type !== "CallExpression") continue;
      this.addCallee(file, node.callee, interest);
      const { root } = dottedName(node.callee);
      // The start of a chain, as in `load().then(show)`.
      if (root.type === "CallExpression") add(root);
      if (interest === "promise") this.addPromisesIn(file, node.arguments);
    }
  }

  /** The functions that give a promise, among all that some code calls or passes on. */
  addPromisesIn(file: SourceFile, roots: readonly Node[]): void {
    for (const node of descendants(roots)) {
      const isName = node.type === "Identifier" || node.type === "MemberExpression";
      if (isName && node.parent.type === "CallExpression") this.addCallee(file, node, "promise");
    }
  }
}

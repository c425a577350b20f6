import type { Node } from "../ast.ts";
import { TYPE, VALUE } from "./records.ts";
import { visitQualifiedName } from "./types.ts";
import type { Visitors, Walk } from "./walk.ts";

/** A bare name exports both the type and the value that go by it. */
function visitExported(walk: Walk, exported: Node, parent: Node): void {
  if (exported.type !== "Identifier") return walk.visit(exported, parent);
  walk.attach(exported, parent);
  walk.read(exported, VALUE | TYPE);
}

export const MODULES: Visitors = {
  ImportDeclaration(walk, node) {
    for (const specifier of node.specifiers) {
      walk.attach(specifier, node);
      if (specifier.type === "ImportSpecifier") walk.attach(specifier.imported, specifier);
      walk.attach(specifier.local, specifier);
      walk.declare("ImportBinding", specifier.local, specifier, node);
    }
    walk.attach(node.source, node);
    walk.visitEach(node.attributes, node);
  },
  ImportAttribute(walk, node) {
    walk.attach(node.key, node);
    walk.attach(node.value, node);
  },
  TSImportEqualsDeclaration(walk, node) {
    walk.attach(node.id, node);
    walk.declare("ImportBinding", node.id, node, node);
    visitQualifiedName(walk, node.moduleReference, node, VALUE);
  },
  ExportNamedDeclaration(walk, node) {
    walk.visit(node.declaration, node);
    for (const specifier of node.specifiers) {
      walk.attachAll(specifier, node);
      if (node.source || specifier.local.type !== "Identifier") continue;
      const isType = node.exportKind === "type" || specifier.exportKind === "type";
      walk.read(specifier.local, isType ? TYPE : VALUE | TYPE);
    }
    walk.visit(node.source, node);
    walk.visitEach(node.attributes, node);
  },
  ExportAllDeclaration(walk, node) {
    walk.attachAll(node.exported, node);
    walk.attach(node.source, node);
    walk.visitEach(node.attributes, node);
  },
  ExportDefaultDeclaration: (walk, node) => visitExported(walk, node.declaration, node),
  TSExportAssignment: (walk, node) => visitExported(walk, node.expression, node),
  TSModuleDeclaration(walk, node) {
    const { id } = node;
    walk.attachAll(id, node);
    if (id.type === "Identifier" && node.kind !== "global") walk.declare("TSModuleName", id, node);
    walk.open("tsModule", node);
    walk.visit(node.body, node);
    walk.close();
  },
};

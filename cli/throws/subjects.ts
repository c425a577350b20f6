import { syntaxOfEntity } from "../../src/graph/definitions.ts";
import { followBehaviour } from "../../src/graph/resolver.ts";
import { KEEPS_FUNCTION } from "../../src/libraries/conventions.ts";
import { exportsOf } from "../../src/project/summary/exports.ts";
import { typeKey, type Entity, type Value } from "../../src/project/summary/model.ts";
import { writtenNameOf } from "../../src/project/summary/terms.ts";
import {
  calleeName,
  descendants,
  isFunction,
  propertyName,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { positionOf, type SourceFile } from "../../src/syntax/source-file.ts";

/** A function or the block of a `try`, of which `throws` gives an account. */
export interface Subject {
  readonly node: Node;
  readonly name: string;
  /** The line of its name. */
  readonly line: number;
  /** A constructor or an accessor, which is worth listing only if it throws. */
  readonly isMinor: boolean;
}

interface Naming {
  readonly name: string | undefined;
  readonly at: Node;
}

/** The name of a function, class or object: its own, or that of the place where it is kept. */
function namingOf(node: Node): Naming {
  const own = "id" in node && node.id?.type === "Identifier" ? node.id : undefined;
  const fallback = { name: own?.name, at: own ?? node };
  if (node.type.endsWith("Declaration")) return fallback;
  const held = withWrappers(node);
  const { parent } = held;
  switch (parent?.type) {
    case "MethodDefinition":
    case "PropertyDefinition":
    case "Property": {
      const owner = parent.type === "Property" ? parent.parent : parent.parent.parent;
      const names = [namingOf(owner).name, propertyName(parent) ?? "(computed)"];
      return { name: names.filter(Boolean).join("."), at: parent.key };
    }
    case "VariableDeclarator":
      return parent.id.type === "Identifier" ? { name: parent.id.name, at: parent.id } : fallback;
    case "AssignmentExpression": {
      const name = writtenNameOf(parent.left)
        .replace(/^(?:module\.)?exports\b\.?/, "")
        .replace(".prototype.", ".");
      return name === "" ? (own ? fallback : namingOf(parent)) : { name, at: parent.left };
    }
    case "CallExpression":
      return KEEPS_FUNCTION.test(calleeName(parent) ?? "") && !own ? namingOf(parent) : fallback;
    default:
      return fallback;
  }
}

function subjectOf(file: SourceFile, node: Node, otherName: string): Subject {
  const { name = otherName, at } = namingOf(node);
  const { parent } = node;
  const isMinor =
    parent !== undefined && "kind" in parent && /^(?:constructor|get|set)$/.test(parent.kind);
  return { node, name, line: positionOf(file, at.range[0]).line, isMinor };
}

function isPublic({ parent }: Node): boolean {
  if (parent?.type !== "MethodDefinition" && parent?.type !== "PropertyDefinition") return true;
  return parent.key.type !== "PrivateIdentifier" && (parent.accessibility ?? "public") === "public";
}

/** The functions that a file defines and exports, by themselves or in a class or an object. */
export function exportedSubjects(file: SourceFile): Subject[] {
  const subjects: Subject[] = [];
  const seen = new Set<Entity>();
  const exported = exportsOf(file);
  const pending: [name: string, value: Value][] = exported ? [["default", exported]] : [];
  // What the file only passes on is listed where it is defined.
  const isOwn = ({ id, place }: Entity): boolean => (place?.path ?? id).startsWith(file.path);
  for (const [name, value] of pending) {
    const found = followBehaviour(file, value, ({ members }) => members.size > 0);
    if (!found || seen.has(found) || (found !== exported && !isOwn(found))) continue;
    seen.add(found);
    const node = found.kind === "function" ? syntaxOfEntity(file, found)?.node : undefined;
    if (node && isFunction(node) && isPublic(node)) subjects.push(subjectOf(file, node, name));
    // A field that is set at run time holds what the class uses, and not what it offers.
    for (const member of found.members)
      if (!member[0].startsWith(typeKey("")) && member[1].kind !== "unknown") pending.push(member);
    // An object's spreads, an instance's class, and a class's parent.
    for (const spread of found.spreads) pending.push([name, spread]);
  }
  return subjects.sort((a, b) => a.node.range[0] - b.node.range[0]);
}

/** A line in a handler asks what comes to that handler. */
function endOf(node: Node): number {
  const statement = node.parent?.type === "TryStatement" ? node.parent : undefined;
  return (statement?.handler ?? node).range[1];
}

/** The function or `try` that starts on a line, or else the innermost one around it. */
export function subjectAt(file: SourceFile, line: number): Subject | undefined {
  const lineAt = (offset: number): number => positionOf(file, offset).line;
  const around = descendants([file.ast])
    .flatMap((node): Subject | [] => {
      if (isFunction(node)) return subjectOf(file, node, "(anonymous)");
      if (node.type !== "TryStatement") return [];
      return { node: node.block, name: "try", line: lineAt(node.range[0]), isMinor: false };
    })
    .filter(
      (subject) =>
        Math.min(subject.line, lineAt(subject.node.range[0])) <= line &&
        line <= lineAt(endOf(subject.node) - 1),
    )
    .sort((a, b) => a.node.range[0] - b.node.range[0]);
  return around.find((subject) => subject.line === line) ?? around.at(-1);
}

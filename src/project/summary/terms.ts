import type { TSESTree } from "@typescript-eslint/utils";
import { ABSENT, literal } from "../../libraries/static-values.ts";
import {
  ancestors,
  contains,
  dottedName,
  isFunction,
  propertyName,
  stringValue,
  unwrap,
  withWrappers,
  type Node,
} from "../../syntax/ast.ts";
import {
  constantDeclarator,
  importOf,
  isGlobal,
  isReassigned,
  variableOf,
} from "../../syntax/bindings.ts";
import type { Variable } from "../../syntax/scopes/model.ts";
import { oncePerFile, type SourceFile } from "../../syntax/source-file.ts";
import { dispatchOf, type TermReader } from "./clause-terms.ts";
import { idOf } from "./describe-definitions.ts";
import { describe } from "./describe.ts";
import { UNKNOWN, type Name, type Parameter, type Part, type Term } from "./model.ts";
import { callOf, nameTerm, operation, UNKNOWN_TERM } from "./term-basics.ts";
import { assignmentTo } from "./writes.ts";

/** The operators that can tell one error from another. */
const DECIDES = /^(?:[!=]==?|[<>]=?|in|instanceof|!|typeof)$/;

/** A name as written, without layout: `this.db.update`, `client().send`, `rows[].save`. */
export function writtenNameOf(node: Node): string {
  const { root, names } = dottedName(node);
  const inner = (): string => {
    if (root.type === "Identifier") return root.name;
    if (root.type === "ThisExpression" || root.type === "Super")
      return root.type === "Super" ? "super" : "this";
    if (root.type === "CallExpression" || root.type === "NewExpression")
      return `${writtenNameOf(root.callee)}()`;
    if (root.type === "MemberExpression") return `${writtenNameOf(root.object)}[]`;
    return root.type === "AwaitExpression" ? writtenNameOf(root.argument) : "(…)";
  };
  return names.length === 0 ? inner() : `${inner()}.${names.join(".")}`;
}

export function parameterTerm(
  file: SourceFile,
  owner: Node,
  index: number,
  isCaught = false,
): Parameter {
  return { kind: "parameter", owner: idOf(file, owner), index, isCaught };
}

/** What a name in a pattern gets of the value that the whole pattern is given. */
function picked(file: SourceFile, name: Node, pattern: Node, whole: Term): Term {
  const { parent } = name;
  if (name === pattern || !parent) return whole;
  if (parent.type === "TSParameterProperty") return whole;
  if (parent.type === "AssignmentPattern")
    return operation("??", picked(file, parent, pattern, whole), termOf(file, parent.right));
  const key = parent.type === "Property" ? propertyName(parent) : undefined;
  return key === undefined || !parent.parent
    ? UNKNOWN_TERM
    : { kind: "field", owner: picked(file, parent.parent, pattern, whole), name: key };
}

/** What `error.status = 404` adds to a constant before it is thrown. */
function fieldsSetOn(file: SourceFile, { references, scope }: Variable): Part[] {
  return references.flatMap(({ identifier }): Part[] => {
    const member = withWrappers(identifier).parent;
    const assignment = member?.type === "MemberExpression" ? assignmentTo(member) : undefined;
    const name = member?.type === "MemberExpression" && propertyName(member);
    if (!assignment || !name) return [];
    const isSure =
      assignment.parent.parent === scope.block || assignment.parent.parent?.parent === scope.block;
    return [[name, isSure ? termOf(file, assignment.right) : UNKNOWN_TERM]];
  });
}

const heldBy = oncePerFile(() => new Map<Variable, Term | undefined>());

function valueOfVariable(file: SourceFile, variable: Variable): Term | undefined {
  const [definition] = variable.defs;
  if (!definition || isReassigned(variable)) return undefined;
  const { name, node } = definition;
  if (node.type === "CatchClause" && node.param)
    return picked(file, name, node.param, parameterTerm(file, node, 0, true));
  if (definition.type === "Parameter") {
    const parameters = definition.node.params.filter(
      (each) => !("name" in each) || each.name !== "this",
    );
    const index = parameters.findIndex((each) => contains(each, name));
    const pattern = parameters[index];
    const whole = { ...parameterTerm(file, node, index), written: variable.name };
    return pattern && picked(file, name, pattern, whole);
  }
  const init = constantDeclarator(variable)?.init;
  if (
    node.type !== "VariableDeclarator" ||
    !init ||
    importOf(file, name) ||
    isFunction(unwrap(init))
  )
    return undefined;
  const base = picked(file, name, node.id, termOf(file, init));
  const isMade = base.kind === "call" || base.kind === "object";
  // Set first, since a field may be given a value that is made from the constant itself.
  heldBy(file).set(variable, base);
  const parts = isMade ? fieldsSetOn(file, variable) : [];
  return parts.length > 0 ? { kind: "object", base, parts } : base;
}

/** The value that a name or a dotted name has in this file, if it is a parameter or a constant. */
function heldTermOf(file: SourceFile, node: Node): Term | undefined {
  const { root, names } = dottedName(node);
  const variable = variableOf(file, root);
  if (!variable) return undefined;
  const held = heldBy(file);
  if (!held.has(variable)) {
    // A cycle of constants has no value.
    held.set(variable, undefined);
    held.set(variable, valueOfVariable(file, variable));
  }
  const base = held.get(variable);
  return base && names.reduce<Term>((owner, name) => ({ kind: "field", owner, name }), base);
}

export function nameOfNode(file: SourceFile, node: Node): Name {
  return nameTerm(describe(file, node), writtenNameOf(node), heldTermOf(file, node));
}

function termOfCall(
  file: SourceFile,
  node: TSESTree.CallExpression | TSESTree.NewExpression,
): Term {
  // After a spread, no position is known.
  const isSpread = node.arguments.some(({ type }) => type === "SpreadElement");
  const given = node.arguments.map((argument) => termOf(file, argument));
  const dispatch = node.type === "CallExpression" && dispatchOf(file, node, TERMS);
  if (dispatch) return dispatch;
  const isNew = node.type === "NewExpression" || node.callee.type === "Super";
  const callee =
    node.callee.type === "Super" ? superClassAt(file, node) : nameOfNode(file, node.callee);
  const source = node.type === "NewExpression" ? importOf(file, node.callee)?.source : undefined;
  return callOf(file, callee, isSpread ? [operation("...")] : given, isNew, source);
}

function superClassAt(file: SourceFile, node: Node): Name {
  const parent = ancestors(node).find(({ type }) => type === "ClassBody")?.parent;
  const superClass = parent && "superClass" in parent ? parent.superClass : undefined;
  return superClass ? nameOfNode(file, superClass) : nameTerm(UNKNOWN, "super");
}

function termOfNode(file: SourceFile, node: Node): Term {
  const termsOf = (...nodes: (Node | null)[]): Term[] =>
    nodes.flatMap((part) => (part ? termOf(file, part) : []));
  switch (node.type) {
    case "Literal":
    case "TemplateLiteral": {
      const value = node.type === "Literal" ? node.value : stringValue(node);
      const isPrimitive = ["string", "number", "boolean"].includes(typeof value);
      if (node.type === "Literal" && node.raw === "null") return { kind: "static", value: ABSENT };
      return isPrimitive ? { kind: "static", value: literal(value as string) } : UNKNOWN_TERM;
    }
    case "Identifier":
    case "MemberExpression": {
      if (isGlobal(file, node, "undefined")) return { kind: "static", value: ABSENT };
      const held = heldTermOf(file, node);
      return held?.kind === "parameter" ? held : nameOfNode(file, node);
    }
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return nameTerm(describe(file, node), "");
    case "CallExpression":
    case "NewExpression":
      return termOfCall(file, node);
    case "TaggedTemplateExpression":
      return callOf(file, nameOfNode(file, node.tag), [operation("...")]);
    case "ObjectExpression":
      return {
        kind: "object",
        parts: node.properties.map((part): Part =>
          part.type === "Property"
            ? [propertyName(part) ?? "", termOf(file, part.value)]
            : [undefined, termOf(file, part.argument)],
        ),
      };
    case "ArrayExpression":
      return operation("[]", ...termsOf(...node.elements));
    case "ImportExpression":
      return operation("import");
    case "AwaitExpression":
      return operation("await", ...termsOf(node.argument));
    case "ConditionalExpression":
      return operation("?:", ...termsOf(node.test, node.consequent, node.alternate));
    case "LogicalExpression":
      return operation(node.operator, ...termsOf(node.left, node.right));
    case "SequenceExpression":
      return termsOf(...node.expressions.slice(-1))[0] ?? UNKNOWN_TERM;
    case "BinaryExpression":
      return DECIDES.test(node.operator)
        ? operation(node.operator, ...termsOf(node.left, node.right))
        : UNKNOWN_TERM;
    case "UnaryExpression":
      return DECIDES.test(node.operator)
        ? operation(node.operator, ...termsOf(node.argument))
        : UNKNOWN_TERM;
    default:
      return UNKNOWN_TERM;
  }
}

const termsIn = oncePerFile(() => new Map<Node, Term>());

/** An expression as plain data. It opens no other file. */
export function termOf(file: SourceFile, expression: Node): Term {
  const node = unwrap(expression);
  if (node.type !== "CallExpression" && node.type !== "NewExpression")
    return termOfNode(file, node);
  const term = termsIn(file).get(node) ?? termOfCall(file, node);
  termsIn(file).set(node, term);
  return term;
}

export const TERMS: TermReader = { termOf, nameOfNode };

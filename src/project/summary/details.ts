import type { TSESTree } from "@typescript-eslint/utils";
import {
  ancestors,
  calleeName,
  dottedName,
  isFunction,
  ownNodes,
  propertyName,
  type Node,
} from "../../syntax/ast.ts";
import { destructuredPath, variableOf } from "../../syntax/bindings.ts";
import { canComplete, returnsIn } from "../../syntax/flow.ts";
import { isDeclarationFile, type SourceFile } from "../../syntax/source-file.ts";
import {
  constructedFieldsOf,
  idOf,
  ownConstructorOf,
  type ClassNode,
} from "./describe-definitions.ts";
import { describeType, instanceOfGlobal } from "./describe-types.ts";
import { describe } from "./describe.ts";
import { commonTypeOf, typeOfParameter, typeOfResult } from "./implied-types.ts";
import {
  memberOf,
  UNKNOWN,
  type ClassSummary,
  type Details,
  type Entity,
  type FunctionSummary,
  type Part,
  type Value,
} from "./model.ts";
import { oncePerEntity } from "./places.ts";
import type { Signature } from "./signatures.ts";
import { UNKNOWN_TERM } from "./term-basics.ts";
import { nameOfNode, termOf } from "./terms.ts";
import { getterResult } from "./writes.ts";

/** A package is judged by its declarations alone, whatever code it ships. */
function isInstalled({ path }: SourceFile): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

function summariseFunction(file: SourceFile, node: Signature): FunctionSummary {
  const type = node.returnType?.typeAnnotation;
  const code = isFunction(node) && !isInstalled(file) ? node : undefined;
  const onlyThrows =
    !!code &&
    !code.generator &&
    code.body.type === "BlockStatement" &&
    !canComplete([code.body]) &&
    returnsIn([code.body]).length === 0;
  return {
    isAsync: "async" in node && node.async && !node.generator,
    isGeneric: !!node.typeParameters,
    returnType: type && describeType(file, type),
    neverReturns: type?.type === "TSNeverKeyword" || onlyThrows,
    asserts: type?.type === "TSTypePredicate" && type.asserts,
    hasBody: code !== undefined,
  };
}

function declaredFields(file: SourceFile, { body }: ClassNode): Part[] {
  return body.body.flatMap((member): Part[] => {
    const isField = member.type === "PropertyDefinition" && !member.declare;
    if (!(isField || member.type === "MethodDefinition") || member.static || !member.value)
      return [];
    const isGetter = "kind" in member && member.kind === "get";
    const value = isGetter ? getterResult(member.value) : member.value;
    return [
      [
        propertyName(member) ?? "",
        value && !isFunction(value) ? termOf(file, value) : UNKNOWN_TERM,
      ],
    ];
  });
}

/** Parameter properties, and each `this.name = value`. One under a condition has no sure value. */
function assignedFields(file: SourceFile, node: ClassNode, code: readonly Node[]): Part[] {
  const sure = constructedFieldsOf(node);
  const unsure = code.flatMap((step): Part[] => {
    const { root, names } = dottedName(step.type === "AssignmentExpression" ? step.left : step);
    const isField = step.type === "AssignmentExpression" && root.type === "ThisExpression";
    return isField && !sure.some(([, field]) => field === step)
      ? [[names.join("."), UNKNOWN_TERM]]
      : [];
  });
  return [
    ...sure.map(([name, field]): Part => [
      name,
      termOf(file, "right" in field ? field.right : field),
    ]),
    ...unsure,
  ];
}

function summariseClass(file: SourceFile, node: ClassNode): ClassSummary {
  const constructor = ownConstructorOf(node);
  const code = constructor ? ownNodes([constructor.body]) : [];
  const calls = code.filter((step) => step.type === "CallExpression");
  const superCall = calls.find(({ callee }) => callee.type === "Super");
  const passed = superCall && termOf(file, superCall);
  const passesAll = passed?.kind !== "call" || superCall?.arguments[0]?.type === "SpreadElement";
  return {
    name: node.id?.name,
    parent: node.superClass ? nameOfNode(file, node.superClass) : undefined,
    owner: idOf(file, constructor ?? node),
    superArguments: passesAll ? undefined : passed.arguments,
    fields: [...declaredFields(file, node), ...assignedFields(file, node, code)],
    // `Object.assign(this, options)` may add any field, and a declaration need not list them all.
    isOpen:
      isDeclarationFile(file) ||
      calls.some(
        (call) =>
          /^(?:assign|definePropert\w+)$/.test(calleeName(call) ?? "") &&
          call.arguments[0]?.type === "ThisExpression",
      ),
  };
}

/** The type of a parameter or variable, or else the one value that it is ever given. */
function declaredOfName(file: SourceFile, name: TSESTree.Identifier): Value | undefined {
  if (name.typeAnnotation) return describeType(file, name.typeAnnotation);
  const named = name.parent.type === "AssignmentPattern" ? name.parent : name;
  const pattern = ancestors(name).find(
    ({ type, parent }) => type === "ObjectPattern" && parent.type !== "Property",
  );
  const keys =
    pattern?.type === "ObjectPattern" && pattern.typeAnnotation && destructuredPath(named, pattern);
  if (keys && pattern.typeAnnotation)
    return memberOf(describeType(file, pattern.typeAnnotation), ...keys);
  const variable = variableOf(file, name);
  if (variable?.defs[0]?.type === "Parameter") return typeOfParameter(file, name);
  const values = (variable?.references ?? []).flatMap(({ identifier, writeExpr }) => {
    if (!writeExpr) return [];
    const isEmpty = writeExpr.type === "Literal" && writeExpr.raw === "null";
    return isEmpty ? [] : [writeExpr.parent === identifier.parent ? writeExpr : undefined];
  });
  return values.every((value) => value !== undefined) ? commonTypeOf(file, values) : undefined;
}

function declaredOfField(file: SourceFile, member: TSESTree.PropertyDefinition): Value | undefined {
  const [, field] =
    constructedFieldsOf(member.parent.parent).find(([name]) => name === propertyName(member)) ?? [];
  return field?.type === "AssignmentExpression" ? describe(file, field.right) : undefined;
}

/** The type that a cast, or the declaration around it, gives an expression. */
function annotationAround(node: Node): Node | undefined {
  const { parent } = node;
  if (parent?.type === "TSAsExpression")
    return parent.expression === node ? parent.typeAnnotation : undefined;
  if (parent?.type === "VariableDeclarator")
    return parent.init === node ? parent.id.typeAnnotation : undefined;
  return parent?.type === "PropertyDefinition" ? parent.typeAnnotation : undefined;
}

function declaredOf(file: SourceFile, node: Node): Value | undefined {
  if (node.type === "Identifier") return declaredOfName(file, node);
  const type = ("typeAnnotation" in node && node.typeAnnotation) || annotationAround(node);
  const declared = type ? describeType(file, type) : UNKNOWN;
  if (declared !== UNKNOWN) return declared;
  switch (node.type) {
    case "PropertyDefinition":
      return declaredOfField(file, node);
    case "MethodDefinition": {
      const result = getterResult(node.value);
      const { returnType } = node.value;
      return returnType ? describeType(file, returnType) : result && describe(file, result);
    }
    case "TSTypeParameter":
      return node.constraint && describeType(file, node.constraint);
    case "AwaitExpression":
      return describe(file, node.argument);
    case "AssignmentExpression":
      return describe(file, node.right);
    case "LogicalExpression": {
      // What a caller gives need not act like the default.
      const [given] = variableOf(file, dottedName(node.left).root)?.defs ?? [];
      return given?.type === "Parameter" ? undefined : describe(file, node.right);
    }
    case "ConditionalExpression":
      return commonTypeOf(file, [node]);
    case "CallExpression":
      return typeOfResult(file, node);
    case "ArrayExpression":
      return instanceOfGlobal("Array");
    default:
      return undefined;
  }
}

function detailsAt(file: SourceFile, node: Node, { kind }: Entity): Details {
  if (kind === "function") return { function: summariseFunction(file, node as Signature) };
  if (kind === "class") return { class: summariseClass(file, node as ClassNode) };
  const value = node.type === "TSEnumMember" ? node.initializer : node;
  const hasTerm = value && /^(?:(?:Call|New)Expression|Literal)$/.test(value.type);
  return { declared: declaredOf(file, node), ...(hasTerm && { term: termOf(file, value) }) };
}

const readDetails = oncePerEntity(detailsAt, {});

/** What is known of an entity beyond its members. */
export function detailsOf(entity: Entity): Details {
  return entity.details ?? readDetails(entity);
}

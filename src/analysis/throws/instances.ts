import type { TSESTree } from "@typescript-eslint/utils";
import { syntaxOfEntity } from "../../graph/definitions.ts";
import { declarationOf } from "../../graph/resolver.ts";
import { builtInParentOf, isBuiltInClass } from "../../libraries/built-in-classes.ts";
import { ERROR_CLASS } from "../../libraries/conventions.ts";
import { statusNamed } from "../../libraries/http-statuses.ts";
import {
  calleeName,
  dottedName,
  ownNodes,
  propertyName,
  unwrap,
  withWrappers,
  type Node,
} from "../../syntax/ast.ts";
import { constantValue, importOf, variableOf } from "../../syntax/bindings.ts";
import { textOf, type SourceFile } from "../../syntax/source-file.ts";
import { frameworkValueOf } from "./frameworks.ts";
import { knownError, type KnownError } from "./known-values.ts";
import { isFromPackage, onlyResultOf, ownFunctionOf } from "./own-code.ts";
import {
  argumentsOf,
  asStatus,
  bindArguments,
  fieldOf,
  staticValueOf,
  statusIn,
  UNKNOWN,
  type Arguments,
  type Static,
} from "./static-values.ts";

type ClassNode = TSESTree.ClassDeclaration | TSESTree.ClassExpression;

/** How many parent classes and factories are read for one value. */
const MAX_DEPTH = 10;

/** The name under which a class was declared or exported, whatever it is called here. */
export function classNameOf(file: SourceFile, node: Node): string {
  const { root, names } = dottedName(node);
  const exported = importOf(file, node)?.names.findLast((name) => name !== "default");
  return exported ?? names.at(-1) ?? (root.type === "Identifier" ? root.name : "");
}

function withFields(base: KnownError, added: Iterable<readonly [string, Static]>): KnownError {
  const made = { ...base, fields: new Map([...base.fields, ...added]) };
  const code = fieldOf(made, "code");
  const named = code.kind === "label" ? code.name : code.kind === "literal" && code.value;
  const status = typeof named === "string" ? statusNamed(named) : undefined;
  return { ...made, status: statusIn(made) ?? base.status ?? status };
}

/** `new HttpError(404, …)` or `createError({ statusCode: 404 })`, whose code is out of sight. */
function unseenError(name: string, values: readonly Static[]): KnownError {
  const status = ERROR_CLASS.test(name)
    ? values.map((value) => asStatus(value) ?? statusIn(value)).find(Boolean)
    : undefined;
  return knownError(name, {
    status,
    classNames: [name, "Error"],
    isComplete: false,
    isClosed: false,
  });
}

function declaredFields(file: SourceFile, { body }: ClassNode): [string, Static][] {
  return body.body.flatMap((member): [string, Static][] => {
    const isField = member.type === "PropertyDefinition" && !member.declare;
    if (!(isField || member.type === "MethodDefinition") || member.static) return [];
    const isGetter = "kind" in member && member.kind === "get";
    const value =
      isGetter && member.value.type === "FunctionExpression"
        ? onlyResultOf(member.value)
        : member.value;
    return value ? [[propertyName(member) ?? "", staticValueOf(file, value)]] : [];
  });
}

/** Parameter properties, and each `this.name = value`. One under a condition has no sure value. */
function assignedFields(
  file: SourceFile,
  { params, body }: TSESTree.FunctionExpression,
  given: Arguments,
): [string, Static][] {
  const properties = params.flatMap((param): [string, Static][] => {
    if (param.type !== "TSParameterProperty") return [];
    const name = "left" in param.parameter ? param.parameter.left : param.parameter;
    return name.type === "Identifier" ? [[name.name, staticValueOf(file, name, given)]] : [];
  });
  const assigned = ownNodes([body]).flatMap((node): [string, Static][] => {
    if (node.type !== "AssignmentExpression") return [];
    const { root, names } = dottedName(node.left);
    if (root.type !== "ThisExpression") return [];
    const isSure = node.parent.parent === body && node.operator === "=";
    return [[names.join("."), isSure ? staticValueOf(file, node.right, given) : UNKNOWN]];
  });
  return [...properties, ...assigned];
}

function instanceOfClass(
  file: SourceFile,
  node: ClassNode,
  values: readonly Static[],
  depth: number,
): KnownError {
  const constructor = node.body.body
    .map((member) => "kind" in member && member.kind === "constructor" && member.value)
    .find((value) => value && value.type === "FunctionExpression");
  const code = constructor && constructor.type === "FunctionExpression" ? constructor : undefined;
  const given = bindArguments(file, code?.params ?? [], values);
  const superCall = ownNodes(code ? [code.body] : []).find(
    (part) => part.type === "CallExpression" && part.callee.type === "Super",
  );
  const passed =
    superCall?.type === "CallExpression" ? argumentsOf(file, superCall, given) : values;
  const base = node.superClass
    ? constructed(file, node.superClass, passed, depth + 1)
    : knownError("", {});
  const own = [...declaredFields(file, node), ...(code ? assignedFields(file, code, given) : [])];
  // `Object.assign(this, options)` may add any field.
  const isOpen = /\b(?:assign|definePropert\w+)\(\s*this\b/.test(textOf(file, node));
  return { ...withFields(base, own), isClosed: base.isClosed && !isOpen };
}

function constructed(
  file: SourceFile,
  callee: Node,
  values: readonly Static[],
  depth: number,
): KnownError {
  const ofFramework = frameworkValueOf(file, callee, () => values);
  if (ofFramework) return ofFramework;
  const name = classNameOf(file, callee);
  if (isBuiltInClass(name) && !variableOf(file, callee)) {
    return knownError(name, { classNames: [name, builtInParentOf(name) ?? name] });
  }
  const isReadable = depth < MAX_DEPTH && !isFromPackage(file, callee);
  const entity = isReadable ? declarationOf(file, callee) : undefined;
  const found = entity?.kind === "class" ? syntaxOfEntity(file, entity) : undefined;
  const made =
    found?.node.type === "ClassDeclaration" || found?.node.type === "ClassExpression"
      ? instanceOfClass(found.file, found.node, values, depth)
      : unseenError(name, values);
  return {
    ...made,
    name,
    classNames: [name, ...made.classNames],
    classIds: entity ? [entity.id, ...made.classIds] : made.classIds,
    ownClass: { file, node: callee },
  };
}

/** What `error.status = 404` adds to a constant before it is thrown. */
function fieldsSetOn(file: SourceFile, name: Node, given?: Arguments): [string, Static][] {
  return (variableOf(file, name)?.references ?? []).flatMap(({ identifier }) => {
    const member = withWrappers(identifier).parent;
    const assignment = member?.parent;
    if (member?.type !== "MemberExpression" || assignment?.type !== "AssignmentExpression")
      return [];
    const field: [string, Static] = [
      propertyName(member) ?? "",
      staticValueOf(file, assignment.right, given),
    ];
    return assignment.left === member ? [field] : [];
  });
}

function resultOfCall(
  file: SourceFile,
  call: TSESTree.CallExpression,
  given: Arguments | undefined,
  depth: number,
): KnownError | undefined {
  const values = argumentsOf(file, call, given);
  const ofFramework = frameworkValueOf(file, call.callee, () => values);
  if (ofFramework || depth >= MAX_DEPTH) return ofFramework;
  const [target] = call.arguments;
  if (target && textOf(file, call.callee) === "Object.assign") {
    const base = errorMadeBy(file, target, given, depth + 1);
    const added = values
      .slice(1)
      .flatMap((each) => (each.kind === "object" ? [...each.fields] : []));
    return base && { ...withFields(base, added), isClosed: false };
  }
  const factory = ownFunctionOf(file, call.callee);
  if (!factory) {
    const unseen = unseenError(calleeName(call) ?? "", values);
    return unseen.status === undefined ? undefined : unseen;
  }
  const result = onlyResultOf(factory.node);
  const bound = bindArguments(factory.file, factory.node.params, values);
  return result && errorMadeBy(factory.file, result, bound, depth + 1);
}

/** The error that an expression makes: by `new`, a framework's function, or a factory. */
export function errorMadeBy(
  file: SourceFile,
  expression: Node,
  given?: Arguments,
  depth = 0,
): KnownError | undefined {
  const node = constantValue(file, expression);
  let made: KnownError | undefined;
  if (node.type === "NewExpression") {
    made = constructed(file, node.callee, argumentsOf(file, node, given), depth);
  } else if (node.type === "CallExpression") {
    made = resultOfCall(file, node, given, depth);
  }
  const isNamed = node !== unwrap(expression);
  return made && isNamed ? withFields(made, fieldsSetOn(file, expression, given)) : made;
}

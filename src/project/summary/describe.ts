import type { TSESTree } from "@typescript-eslint/utils";
import { ELEMENT_TYPE } from "../../libraries/browser.ts";
import {
  ancestors,
  calleeName,
  dottedName,
  isDeferred,
  isFunction,
  propertyName,
  stringValue,
  unwrap,
  type Node,
} from "../../syntax/ast.ts";
import { destructuredPath, isReassigned, loadedModule, variableOf } from "../../syntax/bindings.ts";
import type { Variable } from "../../syntax/scopes/model.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import {
  describeClass,
  describedIn,
  describeFunction,
  describeInitial,
  describeObject,
  entityAt,
  varying,
} from "./describe-definitions.ts";
import {
  entity,
  extensible,
  isEntity,
  memberOf,
  UNKNOWN,
  type Entity,
  type Value,
} from "./model.ts";
import { applyWrites, declaredIn, mayBeWrittenTo, type ValueOf } from "./writes.ts";

/** Calls that give their argument back, for our purposes: most are compilers' module interop. */
const TRANSPARENT_CALL =
  /^(?:freeze|seal|_+(?:importDefault|importStar|interopRequire\w+|toESM|toCommonJS))$/;
export const GLOBAL_OBJECTS = new Set(["globalThis", "global", "window", "self"]);

export function moduleValue(file: SourceFile, specifier: string): Value {
  return { kind: "module", from: file.path, specifier };
}

export function globalEntity(name: string): Entity {
  const made = entity("global", name);
  made.external = { module: "", name };
  return made;
}

function describeThis(file: SourceFile, node: Node): Value {
  const owner = ancestors(node).find(
    (parent) => isDeferred(parent) && parent.type !== "ArrowFunctionExpression",
  );
  const member = owner && isFunction(owner) ? owner.parent : owner;
  if (member?.type === "Property") return describe(file, member.parent);
  if (member?.type === "AssignmentExpression" && member.left.type === "MemberExpression") {
    const { object } = member.left;
    if (dottedName(object).names.at(-1) === "prototype") return describe(file, object);
  }
  if (member?.parent?.type !== "ClassBody") return UNKNOWN;
  const { parent: body } = member;
  const isSuper = node.type === "Super";
  const target = isSuper ? body.parent.superClass : body.parent;
  if (!target) return UNKNOWN;
  const isStatic = member.type === "StaticBlock" || ("static" in member && member.static);
  return isStatic ? describe(file, target) : memberOf(describe(file, target), "prototype");
}

function describeDefinition(file: SourceFile, variable: Variable): Value {
  const definitions = variable.defs.filter(({ type }) => type !== "Type");
  const definition = definitions.find(({ type }) => type !== "TSModuleName") ?? definitions[0];
  if (!definition) return UNKNOWN;
  if (isReassigned(variable)) return varying(file, definition.name);
  const { node, name } = definition;
  switch (node.type) {
    case "ImportSpecifier":
    case "ImportDefaultSpecifier":
    case "ImportNamespaceSpecifier": {
      const module = moduleValue(file, (node.parent as TSESTree.ImportDeclaration).source.value);
      if (node.type === "ImportNamespaceSpecifier") return module;
      return memberOf(module, node.type === "ImportSpecifier" ? nameOf(node.imported) : "default");
    }
    case "TSImportEqualsDeclaration":
      return describe(file, node.moduleReference);
    case "TSModuleDeclaration":
      return entityAt(file, "object", node);
    case "TSEnumDeclaration": {
      const made = entityAt(file, "object", node);
      for (const member of node.body.members)
        made.members.set(
          nameOf(member.id as TSESTree.Identifier),
          entityAt(file, "opaque", member),
        );
      return made;
    }
    case "VariableDeclarator": {
      const keys = destructuredPath(name, node.id);
      if (!keys) return entityAt(file, "opaque", name);
      const value = memberOf(describeInitial(file, node.init, node.id, valueOfIn(file)), ...keys);
      return value === UNKNOWN && !node.init ? entityAt(file, "opaque", name) : value;
    }
    default:
      if (definition.type === "ClassName") return describe(file, node);
      return definition.type === "FunctionName"
        ? describeFunction(
            file,
            definitions.flatMap((each) => (each.type === "FunctionName" ? [each.node] : [])),
          )
        : entityAt(file, "opaque", name);
  }
}

export function nameOf(node: TSESTree.Identifier | TSESTree.StringLiteral): string {
  return node.type === "Identifier" ? node.name : node.value;
}

/** A class declaration makes two variables: one around it, and one inside. */
function twinsOf(file: SourceFile, variable: Variable): readonly Variable[] {
  const declared = variable.defs.find(({ type }) => type === "ClassName");
  return declared ? file.scopes.getDeclaredVariables(declared.node) : [variable];
}

function describeVariable(file: SourceFile, named: Variable): Value {
  const twins = twinsOf(file, named);
  const [variable = named] = twins;
  const described = describedIn(file);
  const known = described.get(variable);
  if (known) return known;
  const isClass = variable.defs.some(({ type }) => type === "ClassName");
  // A class is met again while its members are described; a cycle of constants is unknown.
  if (!isClass) described.set(variable, UNKNOWN);
  const value = describeDefinition(file, variable);
  if (isClass && described.has(variable)) return value;
  described.set(variable, value);
  if (value.kind === "unknown") return value;
  // Functions are read in any order, so an alias inside one must not change what it names.
  const home = isEntity(value) ? value.place?.range : undefined;
  const [start, end] = variable.scope.block.range;
  if (variable.scope.upper?.upper && !(home && start <= home[0] && home[1] <= end)) return value;
  const uses = twins
    .flatMap(({ references }) => references.filter(({ identifier }) => mayBeWrittenTo(identifier)))
    .map(({ identifier }) => identifier);
  if (uses.length === 0 && variable.defs.every(({ type }) => type !== "TSModuleName")) return value;
  const target = extensible(value, `${file.path}:${variable.name}`);
  const valueOf = valueOfIn(file);
  for (const { node } of variable.defs) {
    if (node.type !== "TSModuleDeclaration") continue;
    for (const name of (node.body?.body ?? []).flatMap(declaredIn)) {
      target.members.set(name.name, valueOf(name));
    }
  }
  applyWrites(file, target, uses, valueOf);
  const isAddedTo =
    target.isIrregular || [...target.members.keys()].some((name) => name !== "prototype");
  if (isAddedTo) described.set(variable, target);
  return isAddedTo ? target : value;
}

function describeGlobal(file: SourceFile, name: string): Value {
  return name === "exports" ? moduleValue(file, "") : globalEntity(name);
}

function describeProperty(file: SourceFile, object: Node, name: string | undefined): Value {
  if (name === undefined) return UNKNOWN;
  const owner = describe(file, object);
  const isGlobalObject =
    owner.kind === "global" &&
    (GLOBAL_OBJECTS.has(owner.id) || (owner.id === "module" && name === "exports"));
  return isGlobalObject ? describeGlobal(file, name) : memberOf(owner, name);
}

function describeNode(file: SourceFile, node: Node): Value {
  const specifier = loadedModule(node);
  if (specifier !== undefined) return moduleValue(file, specifier);
  switch (node.type) {
    case "Identifier": {
      const variable = variableOf(file, node);
      return variable ? describeVariable(file, variable) : describeGlobal(file, node.name);
    }
    case "MemberExpression":
      return describeProperty(file, node.object, propertyName(node));
    case "TSQualifiedName":
      return describeProperty(file, node.left, node.right.name);
    case "ClassDeclaration":
    case "ClassExpression":
      return describeClass(file, node, valueOfIn(file));
    case "ArrowFunctionExpression":
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "TSDeclareFunction":
    case "TSEmptyBodyFunctionExpression":
    case "TSFunctionType":
      return describeFunction(file, [node]);
    case "ObjectExpression":
      return describeObject(file, node, valueOfIn(file));
    case "ThisExpression":
    case "Super":
      return describeThis(file, node);
    case "NewExpression": {
      const made = entityAt(file, "object", node);
      made.spreads.push(memberOf(describe(file, node.callee), "prototype"));
      return made;
    }
    case "ImportExpression": {
      const source = stringValue(node.source);
      const made = entityAt(file, "opaque", node);
      made.details = { declared: source === undefined ? undefined : moduleValue(file, source) };
      return made;
    }
    case "AssignmentExpression":
      if (node.operator === "=") return describe(file, node.right);
      return node.operator === "??=" || node.operator === "||=" ? varying(file, node) : UNKNOWN;
    case "TSInstantiationExpression":
      return describe(file, node.expression);
    case "TSTypeQuery":
      return describe(file, node.exprName);
    case "TSExternalModuleReference":
      return moduleValue(file, node.expression.value);
    case "CallExpression":
      return node.arguments[0] && TRANSPARENT_CALL.test(calleeName(node) ?? "")
        ? describe(file, node.arguments[0])
        : entityAt(file, "opaque", node);
    default:
      return entityAt(file, "opaque", node);
  }
}

/** `event.target as HTMLVideoElement`: an element is known by its type alone. */
function isElementCast(node: Node): boolean {
  if (node.type !== "TSAsExpression") return false;
  const { typeAnnotation: type } = node;
  return (type.type === "TSUnionType" ? type.types : [type]).some(
    (each) =>
      each.type === "TSTypeReference" &&
      each.typeName.type === "Identifier" &&
      ELEMENT_TYPE.test(each.typeName.name),
  );
}

/** What an expression or declaration names, without opening another file. */
export function describe(file: SourceFile, expression: Node): Value {
  if (isElementCast(expression)) return varying(file, expression);
  const node = unwrap(expression);
  return describedIn(file).get(node) ?? describeNode(file, node);
}

export function valueOfIn(file: SourceFile): ValueOf {
  return (node) => describe(file, node);
}

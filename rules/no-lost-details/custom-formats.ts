import type { TSESTree } from "@typescript-eslint/utils";
import { callsGlobal, stringifiedBy } from "../../src/analysis/error-flow/caught-value-uses.ts";
import { codeOfCallee, type CalleeCode } from "../../src/analysis/error-flow/new-errors.ts";
import {
  descendants,
  enclosingFunction,
  propertyName,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { isGlobal, variableOf } from "../../src/syntax/bindings.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** What the code of a winston format does with an entry. */
export type EntryUse =
  /** It looks into a field, or with no key into any, and so could unpack an error there. */
  | { readonly kind: "opens"; readonly key: string | undefined }
  | { readonly kind: "renames"; readonly key: string; readonly to: string }
  /** It writes the entry, or what is left of it, as JSON. */
  | { readonly kind: "stringifies" };

/** The entry, a copy of it or one of its fields, on its way through a function. */
interface Flow {
  readonly file: SourceFile;
  readonly owner: Node;
  readonly key: string | undefined;
  /** What becomes of the value if the function returns it. */
  readonly returned: (key: string | undefined) => EntryUse[];
  /** The variables that led here. */
  readonly through: readonly unknown[];
}

/** Far more than a format needs. It bounds the work on aliases of aliases. */
const MAX_VARIABLES = 8;

function opens({ key }: Flow): EntryUse[] {
  return [{ kind: "opens", key }];
}

function usesOfPattern(flow: Flow, pattern: Node): EntryUse[] {
  if (pattern.type === "AssignmentPattern") return usesOfPattern(flow, pattern.left);
  if (pattern.type === "ObjectPattern" && flow.key === undefined) {
    return pattern.properties.flatMap((part) => {
      if (part.type === "RestElement") return usesOfPattern(flow, part.argument);
      const key = propertyName(part);
      return key === undefined ? opens(flow) : usesOfPattern({ ...flow, key }, part.value);
    });
  }
  const variable = variableOf(flow.file, pattern);
  if (!variable || flow.through.length > MAX_VARIABLES) return opens(flow);
  if (flow.through.includes(variable)) return flow.key === undefined ? [] : opens(flow);
  const next = { ...flow, through: [...flow.through, variable] };
  return variable.references.flatMap((use) => (use.isRead() ? usesOf(next, use.identifier) : []));
}

function usesInFunction(flow: Flow, { file, node }: CalleeCode, index: number): EntryUse[] {
  const parameter = node.params[index];
  const readsArguments = descendants([node.body]).some((part) => isGlobal(file, part, "arguments"));
  return parameter && !readsArguments
    ? usesOfPattern({ ...flow, file, owner: node }, parameter)
    : opens(flow);
}

function usesOfArgument(flow: Flow, call: TSESTree.CallExpression, node: Node): EntryUse[] {
  const { file, key } = flow;
  if (stringifiedBy(file, call) === node) return key === undefined ? [{ kind: "stringifies" }] : [];
  if (callsGlobal(file, call, "Object.keys")) return [];
  if (callsGlobal(file, call, "Object.assign") && key === undefined) {
    const [target] = call.arguments;
    return target === node || target?.type === "ObjectExpression"
      ? usesOf(flow, call)
      : opens(flow);
  }
  const helper = codeOfCallee(file, call.callee);
  const returned = (held: string | undefined): EntryUse[] => usesOf({ ...flow, key: held }, call);
  const index = call.arguments.findIndex((argument) => argument === node);
  return helper && index >= 0 ? usesInFunction({ ...flow, returned }, helper, index) : opens(flow);
}

/** A field that is put under another name, in a new object or in one that is there. */
function usesOfRenamed(flow: Flow, to: string | undefined, holder: EntryUse[]): EntryUse[] {
  const { key } = flow;
  return key === undefined || to === undefined
    ? opens(flow)
    : [{ kind: "renames", key, to }, ...holder.filter(({ kind }) => kind !== "stringifies")];
}

function usesOf(flow: Flow, expression: Node): EntryUse[] {
  const node = withWrappers(expression);
  const { parent } = node;
  switch (parent?.type) {
    case "MemberExpression": {
      const key = propertyName(parent);
      const isWritten =
        parent.parent.type === "AssignmentExpression" &&
        parent.parent.operator === "=" &&
        parent.parent.left === parent;
      if (parent.object !== node || flow.key !== undefined) return opens(flow);
      if (isWritten) return [];
      return key === undefined ? opens(flow) : usesOf({ ...flow, key }, parent);
    }
    case "VariableDeclarator":
      return usesOfPattern(flow, parent.id);
    case "AssignmentExpression": {
      const { left, operator } = parent;
      if (operator !== "=" || left.type !== "MemberExpression") return opens(flow);
      const isEntry = flow.through[0] === variableOf(flow.file, left.object);
      return isEntry ? usesOfRenamed(flow, propertyName(left), []) : opens(flow);
    }
    case "Property": {
      const around = usesOf({ ...flow, key: undefined }, parent.parent);
      // `JSON.stringify({ data: rest })`
      if (around.length > 0 && around.every(({ kind }) => kind === "stringifies"))
        return flow.key === undefined ? around : [];
      const isOpened = around.some((use) => use.kind === "opens" && use.key === undefined);
      return isOpened ? opens(flow) : usesOfRenamed(flow, propertyName(parent), around);
    }
    case "SpreadElement":
      return parent.parent.type === "ObjectExpression" && flow.key === undefined
        ? usesOf(flow, parent.parent)
        : opens(flow);
    case "CallExpression":
      return usesOfArgument(flow, parent, node);
    case "ConditionalExpression":
      return parent.test === node ? [] : usesOf(flow, parent);
    case "LogicalExpression":
      return parent.operator === "&&" && parent.left === node ? [] : usesOf(flow, parent);
    case "TemplateLiteral":
      // An object that was passed as the message comes out as `[object Object]`.
      return flow.key === "message" && parent.parent.type !== "TaggedTemplateExpression"
        ? []
        : opens(flow);
    case "IfStatement":
    case "UnaryExpression":
    case "ExpressionStatement":
      return [];
    case "ReturnStatement":
    case "ArrowFunctionExpression":
      // What a callback returns goes to code out of sight.
      return enclosingFunction(node) === flow.owner ? flow.returned(flow.key) : opens(flow);
    default:
      return opens(flow);
  }
}

/** What `format(code)` or `format.printf(code)` does with the entry that its code is given. */
export function entryUsesOf(code: CalleeCode): EntryUse[] {
  // A field that is returned in place of the entry is written in some other way.
  const returned = (key: string | undefined): EntryUse[] =>
    key === undefined ? [] : [{ kind: "opens", key }];
  return usesInFunction(
    { file: code.file, owner: code.node, key: undefined, returned, through: [] },
    code,
    0,
  );
}

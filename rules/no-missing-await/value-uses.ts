import type { TSESTree } from "@typescript-eslint/utils";
import { namesInCallChain } from "../../src/analysis/handlers/reactions.ts";
import { RESPONSE } from "../../src/libraries/conventions.ts";
import { assignmentTo } from "../../src/project/summary/writes.ts";
import {
  calleeName,
  enclosingFunction,
  propertyName,
  unwrap,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { isGlobal, platformNameOf } from "../../src/syntax/bindings.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { isPrimitiveLiteral } from "../../src/syntax/values.ts";

/** A use that needs the value of a promise: as a `condition`, for a `member` that promises lack, or as other `data`. */
export type ValueUse = "condition" | "member" | "data";

const OF_PROMISES = /^(?:then|catch|finally|constructor|toString)$/;

const TAKES_DATA =
  /^(?:String|Number|parse(?:Int|Float)|JSON\.(?:parse|stringify)|Object\.(?:keys|values|entries)|encodeURI(?:Component)?)$/;

function useInCall(
  file: SourceFile,
  call: TSESTree.CallExpression,
  isPart: boolean,
): ValueUse | undefined {
  const name = calleeName(call) ?? "";
  if (name === "json")
    return RESPONSE.test(
      namesInCallChain(call.callee)[0]?.replace(/^(?:Next)?Response$/, "response") ?? "",
    )
      ? "data"
      : undefined;
  if (isPart && name !== "stringify") return undefined;
  if (isGlobal(file, call.callee, "Boolean")) return "condition";
  const mayTakeData = /^(?:String|Number|parse|stringify|keys|values|entries|encode)/.test(name);
  return mayTakeData && TAKES_DATA.test(platformNameOf(file, call.callee)) ? "data" : undefined;
}

/** Promises are compared with each other to tell whether a newer one has started. */
function useInComparison(
  { operator, left, right }: TSESTree.BinaryExpression,
  node: Node,
): ValueUse | undefined {
  if (operator === "instanceof" || operator === "in") return undefined;
  if (!/^[!=]==?$/.test(operator)) return "data";
  const other = unwrap(node === left ? right : left);
  const isPlain =
    isPrimitiveLiteral(other) ||
    other.type === "Literal" ||
    (other.type === "Identifier" && other.name === "undefined");
  return isPlain ? "condition" : undefined;
}

function useAsMember(member: TSESTree.MemberExpression, node: Node): ValueUse | undefined {
  if (member.object !== node) return "data";
  const name = propertyName(member) ?? (member.property.type === "Literal" ? "" : undefined);
  // A field that is set on a promise is no read of its value.
  return name === undefined || OF_PROMISES.test(name) || assignmentTo(member)
    ? undefined
    : "member";
}

/** How the code around an expression uses its value, if that makes no sense for a promise. */
export function valueUseOf(file: SourceFile, expression: Node): ValueUse | undefined {
  const node = withWrappers(expression);
  const { parent } = node;
  switch (parent?.type) {
    case "IfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
    case "ConditionalExpression":
      return parent.test === node ? "condition" : undefined;
    case "SwitchStatement":
      return "condition";
    case "UnaryExpression": {
      // `!function () { … }()` only starts a function.
      const isRead = parent.parent.type !== "ExpressionStatement";
      if (!isRead || /^(?:void|typeof|delete)$/.test(parent.operator)) return undefined;
      return parent.operator === "!" ? "condition" : "data";
    }
    case "LogicalExpression":
      return parent.left === node
        ? "condition"
        : valueUseOf(file, parent) === "condition" && !isLeftOperand(parent)
          ? "condition"
          : undefined;
    case "BinaryExpression":
      return useInComparison(parent, node);
    case "AssignmentExpression":
      return /^[-+*/]=$/.test(parent.operator) && parent.right === node ? "data" : undefined;
    case "TemplateLiteral":
      return parent.parent.type === "TaggedTemplateExpression" ? undefined : "data";
    case "MemberExpression":
      return useAsMember(parent, node);
    case "VariableDeclarator":
      return parent.id.type === "Identifier" ? undefined : "member";
    case "SpreadElement":
      return "data";
    case "ForOfStatement":
    case "ForInStatement":
      return parent.right === node ? "data" : undefined;
    case "ThrowStatement":
      // React's Suspense throws promises, but never from an async function.
      return enclosingFunction(parent)?.async ? "data" : undefined;
    case "CallExpression":
      return parent.arguments[0] === node ? useInCall(file, parent, false) : undefined;
    case "Property": {
      const holder = parent.parent.parent;
      return parent.value === node &&
        holder.type === "CallExpression" &&
        holder.arguments[0] === parent.parent
        ? useInCall(file, holder, true)
        : undefined;
    }
    default:
      return undefined;
  }
}

/** In `(ready && start()) || fallback`, the promise may be what the whole gives. */
function isLeftOperand(node: TSESTree.LogicalExpression): boolean {
  const { parent } = node;
  return (
    parent.type === "LogicalExpression" &&
    parent.left === node &&
    parent.operator !== "&&" &&
    !isTested(parent)
  );
}

function isTested(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === "LogicalExpression") return isTested(parent);
  return (
    parent?.type === "UnaryExpression" || (!!parent && "test" in parent && parent.test === node)
  );
}

import type { TSESTree } from "@typescript-eslint/utils";
import { isLogging, namesInCallChain } from "../../src/analysis/handlers/reactions.ts";
import type { Route } from "../../src/analysis/paths/routes.ts";
import {
  errorMadeBy,
  frameworkValueOf,
  staticArgumentsOf,
  staticValueOf,
} from "../../src/graph/known-values.ts";
import {
  ANSWERING_CALL,
  MAKES_SERVER_ERROR,
  REQUEST_CONTEXT,
  RESPONSE,
  SETS_STATUS,
  STATUS_FIELD,
} from "../../src/libraries/conventions.ts";
import { asStatus, statusIn } from "../../src/libraries/static-values.ts";
import { writtenNameOf } from "../../src/project/summary/terms.ts";
import {
  calleeName,
  contains,
  dottedName,
  propertyName,
  receiverOf,
  stringValue,
  unwrap,
  withWrappers,
  type Node,
} from "../../src/syntax/ast.ts";
import { constantValue } from "../../src/syntax/bindings.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** The status of an answer that is given, but whose number is not in sight. */
const SOME_STATUS = 0;

function isResponseName(name: string): boolean {
  return RESPONSE.test(name) || REQUEST_CONTEXT.test(name);
}

/** The `500` of `res.status(500).json(…)`. */
function statusInChain(file: SourceFile, call: TSESTree.CallExpression): number | undefined {
  const receiver = receiverOf(call);
  const [first] = call.arguments;
  if (receiver && first && SETS_STATUS.test(calleeName(call) ?? "")) {
    return asStatus(staticValueOf(file, first)) ?? SOME_STATUS;
  }
  return receiver?.type === "CallExpression" ? statusInChain(file, receiver) : undefined;
}

/** The status of a response that a call or an object stands for. */
function statusOfResponse(
  file: SourceFile,
  expression: Node,
  isNested = false,
): number | undefined {
  const node = constantValue(file, expression);
  if (node.type === "ObjectExpression") {
    // `{ response: serverError(…), error }`
    const inner = (isNested ? [] : node.properties).map((property) =>
      property.type === "Property" ? statusOfResponse(file, property.value, true) : undefined,
    );
    return statusIn(staticValueOf(file, node)) ?? inner.find(Boolean);
  }
  if (node.type !== "CallExpression" && node.type !== "NewExpression") return undefined;
  if (isLogging(file, node)) return undefined;
  // hapi, h3 and Fastify answer with an error that a route returns.
  const made = frameworkValueOf(file, node);
  if (made?.classNames.includes("Error") && !made.isControlFlow) return made.status;
  const chained = node.type === "CallExpression" ? statusInChain(file, node) : undefined;
  const given = staticArgumentsOf(file, node).map((value) => asStatus(value) ?? statusIn(value));
  const byName = MAKES_SERVER_ERROR.test(calleeName(node) ?? "") ? 500 : undefined;
  return chained ?? given.findLast(Boolean) ?? byName;
}

function isText(file: SourceFile, expression: Node): boolean {
  const node = constantValue(file, expression);
  if (node.type === "BinaryExpression")
    return node.operator === "+" && (isText(file, node.left) || isText(file, node.right));
  return (
    node.type === "TemplateLiteral" ||
    stringValue(node) !== undefined ||
    dottedName(node).names.at(-1) === "message"
  );
}

function statusOfError(file: SourceFile, expression: Node): number | undefined {
  const made = errorMadeBy(file, expression);
  if (made?.status !== undefined) return made.status;
  if (!made?.keepsStatus) return made?.isComplete ? undefined : statusOfResponse(file, expression);
  const node = constantValue(file, expression);
  // A function of the project may choose the status by the text.
  const isDirect = "callee" in node && writtenNameOf(node.callee) === made.name;
  return isDirect && node.arguments.every((given) => isText(file, given)) ? 500 : undefined;
}

/** `res.status(500)…`, `ctx.status = 500`, `sendError(res, 500)`, `next(createError(500))` */
function statusSentBy(file: SourceFile, step: Node): number | undefined {
  const node = unwrap(step.type === "AwaitExpression" ? step.argument : step);
  if (node.type === "AssignmentExpression") {
    const [first = ""] = namesInCallChain(node.left);
    const setsStatus =
      isResponseName(first) && STATUS_FIELD.test(dottedName(node.left).names.at(-1) ?? "");
    return setsStatus ? (asStatus(staticValueOf(file, node.right)) ?? SOME_STATUS) : undefined;
  }
  if (node.type !== "CallExpression") return undefined;
  const names = namesInCallChain(node.callee);
  const [first] = node.arguments;
  const name = names.join(".");
  if (first && (ANSWERING_CALL.test(name) || name === "reject")) return statusOfError(file, first);
  const isResponse =
    isResponseName(names[0] ?? "") ||
    node.arguments.some(
      (argument) => argument.type === "Identifier" && RESPONSE.test(argument.name),
    );
  return isResponse ? statusOfResponse(file, node) : undefined;
}

/** Whether a route does more with its error's own status than test it or log it. */
export function usesOwnStatus(file: SourceFile, { steps, end, ending, reads }: Route): boolean {
  const ran = [...steps, ...(ending === "completes" ? [] : [end])];
  return reads.some((read) => {
    const { parent } = withWrappers(read);
    const isStatus =
      parent?.type === "MemberExpression" && STATUS_FIELD.test(propertyName(parent) ?? "");
    return isStatus && ran.some((node) => contains(node, read) && !isLogging(file, node));
  });
}

/** The status with which a route answers: sent on the way, thrown or returned. */
export function statusOfRoute(file: SourceFile, { ending, end, steps }: Route): number | undefined {
  const sent = (ending === "throws" ? steps : [...steps, end]).map((step) =>
    statusSentBy(file, step),
  );
  const status = sent.findLast((each) => each !== undefined);
  if (status !== undefined || ending === "completes") return status;
  if (ending === "throws" || end.type === "NewExpression") return statusOfError(file, end);
  return statusOfResponse(file, end);
}

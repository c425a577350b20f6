import type { TSESTree } from "@typescript-eslint/utils";
import { isLogging, showsFailure } from "../../src/analysis/handlers/reactions.ts";
import { definitionOfCallee, syntaxOfEntity } from "../../src/graph/definitions.ts";
import { calleeNamedBy } from "../../src/graph/named-callees.ts";
import { promiseKindOf } from "../../src/graph/promises.ts";
import { followBehaviour } from "../../src/graph/resolver.ts";
import type { External } from "../../src/libraries/library.ts";
import { anyOf, named, namedInAnyCase } from "../../src/libraries/name-patterns.ts";
import { MAY_BE_ERR, NEVERTHROW, PASSES_ERR_ON } from "../../src/libraries/neverthrow.ts";
import type { Value } from "../../src/project/summary/model.ts";
import { oncePerEntity } from "../../src/project/summary/places.ts";
import { termOf } from "../../src/project/summary/terms.ts";
import {
  ancestors,
  calleeName,
  descendants,
  enclosingFunction,
  isFunction,
  ownNodes,
  propertyName,
  receiverOf,
  siblingsOf,
  unwrap,
  type Node,
} from "../../src/syntax/ast.ts";
import { importedModulesOf, platformNameOf, variableOf } from "../../src/syntax/bindings.ts";
import { awaitsIn } from "../../src/syntax/flow.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { alternativesOf, outcomesOf, returnedValues } from "../../src/syntax/values.ts";

// The Results of neverthrow, and a project's own type of that name.

const RESULT_NAME = named("Result AsyncResult ResultAsync Either");
/** A field, method, type or function that stands for the failure. */
export const FAILURE_SIDE = anyOf(
  namedInAnyCase(
    "err error fail failure left isErr isError isFail isFailed isFailure isLeft errAsync",
  ),
  named("Err*Result Fail*Result ResultErr* ResultFail*"),
);
/** A field that tells the two sides apart. */
const SUCCESS_FLAG = named("ok success isOk isSuccess");
const MAKES_SUCCESS = namedInAnyCase("ok okAsync okVoid success succeed right");

function isOfNeverthrow(external: External | undefined): boolean {
  return !!external && NEVERTHROW.modules.test(external.module) && MAY_BE_ERR.test(external.name);
}

/** A type or class that is named like a Result, and has a side for a failure. */
const isResultDeclaration = oncePerEntity((_file, node): boolean => {
  const declaration = node.type === "ClassBody" ? node.parent : node;
  const name =
    "id" in declaration && declaration.id?.type === "Identifier" ? declaration.id.name : "";
  const names = RESULT_NAME.test(name)
    ? descendants([node]).flatMap((part) => (part.type === "Identifier" ? part.name : []))
    : [];
  return names.some((each) => FAILURE_SIDE.test(each) || SUCCESS_FLAG.test(each));
}, false);

function isResultType(file: SourceFile, type: Value): boolean {
  const found = followBehaviour(file, type, isResultDeclaration);
  return !!found && (isResultDeclaration(found) || isOfNeverthrow(found.external));
}

/** The call that starts a chain which only hands its failure on. */
function startOfChain(call: TSESTree.CallExpression): TSESTree.CallExpression {
  const receiver = PASSES_ERR_ON.test(calleeName(call) ?? "") ? receiverOf(call) : undefined;
  const inner = receiver?.type === "AwaitExpression" ? unwrap(receiver.argument) : receiver;
  return inner?.type === "CallExpression" ? startOfChain(inner) : call;
}

export function isSuccess(node: Node): boolean {
  if (node.type === "CallExpression" || node.type === "NewExpression")
    return MAKES_SUCCESS.test(calleeName(node) ?? "");
  const tellsOfFailure = (part: Node): boolean => {
    if (part.type !== "Property") return true;
    const name = propertyName(part) ?? "";
    const isTrue = part.value.type === "Literal" && part.value.value === true;
    return SUCCESS_FLAG.test(name) ? !isTrue : FAILURE_SIDE.test(name);
  };
  return node.type === "ObjectExpression" && !node.properties.some(tellsOfFailure);
}

/** Whether the branch in which a failure is returned has logged it. */
function isLoggedBefore(file: SourceFile, value: Node): boolean {
  const statement = ancestors(value).find(({ type }) => type === "ReturnStatement");
  const owner = statement && enclosingFunction(statement);
  // A log line at the top of a function with other ways out may be about anything.
  if (!owner || (statement.parent === owner.body && returnedValues(owner).length > 1)) return false;
  const before = ownNodes(siblingsOf(statement).filter((step) => step !== statement));
  return before.some(
    (node) => isLogging(file, node) || isRecording(node) || showsFailure(file, node),
  );
}

function isRecording(node: Node): boolean {
  return (
    node.type === "CallExpression" && /^(?:log|report|capture)[A-Z]/.test(calleeName(node) ?? "")
  );
}

/** How a failure comes back from a call: `unseen` by anyone, `logged` by the callee, or not at all. */
export type Returned = "unseen" | "logged" | undefined;

/** What a function returns that is declared to give a Result, or that may give one of neverthrow. */
function failureOfValue(
  file: SourceFile,
  written: Node,
  isDeclared: boolean,
  seen: Set<string>,
): Returned {
  const node = unwrap(written.type === "AwaitExpression" ? written.argument : written);
  if (isSuccess(node)) return undefined;
  // A Result that is only handed back was the caller's to begin with.
  if (variableOf(file, node)?.defs[0]?.type === "Parameter") return undefined;
  const isCall = node.type === "CallExpression" || node.type === "NewExpression";
  const isFailure = isDeclared && (!isCall || FAILURE_SIDE.test(calleeName(node) ?? ""));
  const inner = node.type === "CallExpression" ? failureFrom(file, node, seen) : undefined;
  const failure = inner ?? (isFailure ? "unseen" : undefined);
  return failure && (isLoggedBefore(file, written) || logsInChain(file, node) ? "logged" : failure);
}

/** `ResultAsync.fromPromise(work, (error) => { logger.error(error); … })`, or a chain with `orTee`. */
function logsInChain(file: SourceFile, node: Node): boolean {
  return descendants([node]).some(
    (part) =>
      isLogging(file, part) || (part.type === "CallExpression" && calleeName(part) === "orTee"),
  );
}

/** Whether a dropped call gives one of these Results, and who has seen its failure. */
export function droppedFailureOf(file: SourceFile, call: TSESTree.CallExpression): Returned {
  const failure = failureFrom(file, call, new Set());
  return failure && isAboutResults(file, call) ? undefined : failure;
}

/** `await tryCatch(work())` ignores a failure on purpose, and a Result's own `onError(…)` handles one. */
function isAboutResults(file: SourceFile, call: TSESTree.CallExpression): boolean {
  const code = definitionOfCallee(file, startOfChain(call).callee)?.node;
  if (!code) return false;
  const home = ancestors(code).find(({ type }) => type === "ClassDeclaration");
  if (home?.type === "ClassDeclaration" && RESULT_NAME.test(home.id?.name ?? "")) return true;
  const isGeneric = [code, enclosingFunction(code)].some(
    (each) => each && "typeParameters" in each && each.typeParameters,
  );
  const takesWork = call.arguments.some(
    (given) =>
      isFunction(given) ||
      promiseKindOf(file, termOf(file, given)) ||
      given.type === "CallExpression",
  );
  return isGeneric && (takesWork || call.callee.type === "CallExpression");
}

function failureFrom(file: SourceFile, call: TSESTree.CallExpression, seen: Set<string>): Returned {
  const callee = calleeNamedBy(file, startOfChain(call).callee);
  if (callee.kind !== "function") return isOfNeverthrow(callee.external) ? "unseen" : undefined;
  const { entity, summary } = callee;
  const { returnType, hasBody } = summary;
  if (seen.has(entity.id) || entity.isAmbiguous) return undefined;
  seen.add(entity.id);
  const mayBeResult = returnType
    ? isResultType(file, returnType)
    : hasBody && importsNeverthrow(entity);
  if (!mayBeResult || !hasBody) return mayBeResult ? "unseen" : undefined;
  const code = syntaxOfEntity(file, entity);
  if (!code || !isFunction(code.node)) return undefined;
  const failures = returnedValues(code.node)
    .flatMap(outcomesOf)
    .map((value) => failureOfValue(code.file, value, returnType !== undefined, seen));
  return failures.includes("unseen") ? "unseen" : failures.find(Boolean);
}

const importsNeverthrow = oncePerEntity(
  (file): boolean => importedModulesOf(file).some((source) => NEVERTHROW.modules.test(source)),
  false,
);

/** A dropped call, or the calls that its callback returns in `Promise.all(items.map(…))` or `items.forEach(…)`. */
export function callsDroppedWith(
  file: SourceFile,
  call: TSESTree.CallExpression,
): TSESTree.CallExpression[] {
  const [first] = call.arguments;
  const isGathered =
    first?.type === "CallExpression" &&
    calleeName(first) === "map" &&
    /^Promise\.all/.test(platformNameOf(file, call.callee));
  const callback = isGathered ? first.arguments[0] : calleeName(call) === "forEach" && first;
  if (!callback || !isFunction(callback)) return [call];
  return returnedValues(callback)
    .flatMap(alternativesOf)
    .filter((value) => value.type === "CallExpression");
}

/** The `catch` of a `try` that holds nothing but this call, and so waits for its failure. */
export function waitingCatchOf(call: Node): TSESTree.CatchClause | undefined {
  const statement = ancestors(call).find(({ type }) => type.endsWith("Statement"));
  const block = statement?.parent;
  if (
    block?.type !== "BlockStatement" ||
    block.parent.type !== "TryStatement" ||
    block.parent.block !== block
  )
    return undefined;
  const awaitsMore = block.body.some((other) => other !== statement && awaitsIn([other]));
  return awaitsMore || (!awaitsIn([block]) && block.body.length > 1)
    ? undefined
    : (block.parent.handler ?? undefined);
}

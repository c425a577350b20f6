import type { TSESTree } from "@typescript-eslint/utils";
import { isLogging } from "../../analysis/handlers/reactions.ts";
import { ERROR_CONSTRUCTOR, PREDICATE } from "../../libraries/conventions.ts";
import { GIVES_BOOLEAN, GIVES_DATA } from "../../libraries/rewrite-conventions.ts";
import {
  ancestors,
  calleeName,
  callOfName,
  childrenOf,
  contains,
  dottedName,
  enclosingFunction,
  receiverOf,
  withWrappers,
  type Node,
} from "../../syntax/ast.ts";
import { constantValue, isReassigned, platformNameOf, variableOf } from "../../syntax/bindings.ts";
import { usesWithin } from "../../syntax/caught-error.ts";
import { fateOf } from "../../syntax/promise-uses.ts";
import { isPrimitiveLiteral } from "../../syntax/values.ts";
import type { Move } from "../move.ts";
import { isConstantMember } from "../stable-names.ts";
import { sendsResponse } from "../value-kinds.ts";

// A step is what another task could notice, or what could fail: a call, a write or a `throw`.

const BUILDS_VALUE =
  /^(?:Literal|Template\w+|Property|(?:Object|Array|Binary|Logical|Chain|Conditional)Expression|TS\w+)$/;

/** The built-in functions that change nothing. */
const PURE_FUNCTION =
  /^(?:String|Number|Boolean|parseInt|parseFloat|encodeURI(?:Component)?|JSON\.\w+|Math\.(?!random)\w+|Array\.isArray|Object\.(?:keys|values|entries))$/;

function isErrorItself({ error }: Move, node: Node): boolean {
  const { root } = dottedName(node);
  return root.type === "Identifier" && usesWithin(error, [root]).length > 0;
}

/** A call or `new` that only works out a value, though it may throw. */
function hasNoEffect(move: Move, node: TSESTree.CallExpression | TSESTree.NewExpression): boolean {
  const name = calleeName(node) ?? "";
  if (node.type === "NewExpression") {
    return (
      node.parent.type === "ThrowStatement" ||
      ERROR_CONSTRUCTOR.test(name) ||
      (!variableOf(move.file, node.callee) &&
        name !== "Promise" &&
        node.callee.type === "Identifier")
    );
  }
  const asksError =
    PREDICATE.test(name) && node.arguments.some((given) => isErrorItself(move, given));
  const readsText = receiverOf(node) && (GIVES_BOOLEAN.test(name) || GIVES_DATA.test(name));
  return asksError || !!readsText || PURE_FUNCTION.test(platformNameOf(move.file, node.callee));
}

/** Whether an expression has no effect, and reads nothing that another task could change. */
export function isTimeless(move: Move, node: Node): boolean {
  const { file, anchor } = move;
  const allTimeless = (parts: readonly Node[]): boolean =>
    parts.every((part) => isTimeless(move, part));
  switch (node.type) {
    case "Identifier": {
      const variable = variableOf(file, node);
      return !variable || !isReassigned(variable);
    }
    case "MemberExpression":
      return isErrorItself(move, node) || isConstantMember(file, node, anchor);
    case "NewExpression":
      return hasNoEffect(move, node) && allTimeless(node.arguments);
    case "CallExpression": {
      const receiver = platformNameOf(file, node.callee) ? undefined : receiverOf(node);
      // What a function makes of an object depends on that object's fields.
      const readsObject = (part: Node): boolean =>
        part.type === "Identifier" &&
        !isErrorItself(move, part) &&
        !isPrimitiveLiteral(constantValue(file, part));
      const inputs = [...(receiver ? [receiver] : []), ...node.arguments];
      return hasNoEffect(move, node) && allTimeless(inputs) && !inputs.some(readsObject);
    }
    case "Property":
      return allTimeless(node.computed ? [node.key, node.value] : [node.value]);
    case "UnaryExpression":
      return node.operator !== "delete" && isTimeless(move, node.argument);
    default:
      return BUILDS_VALUE.test(node.type) && allTimeless(childrenOf(node));
  }
}

/** Whether a node changes more than a variable that only this run of the function can see. */
export function writesSharedState({ file, host }: Move, node: Node): boolean {
  const isDeletion = node.type === "UnaryExpression" && node.operator === "delete";
  if (node.type !== "AssignmentExpression" && node.type !== "UpdateExpression") return isDeletion;
  const variable = variableOf(file, "left" in node ? node.left : node.argument);
  return !variable?.references.every(
    ({ identifier }) =>
      host &&
      enclosingFunction(identifier) === host &&
      variable.identifiers.every((name) => contains(host, name)),
  );
}

function isCall(node: Node): boolean {
  return /^(?:Call|New|TaggedTemplate)Expression$/.test(node.type);
}

/** `a().b().c()` is one step. */
function isInsideChain(node: Node): boolean {
  const { parent } = withWrappers(node);
  return parent?.type === "MemberExpression" && callOfName(parent.property) !== undefined;
}

/** Whether a node calls code that may have an effect, or writes what others can see. */
export function isEffect(move: Move, node: Node): boolean {
  if (!isCall(node)) return writesSharedState(move, node);
  const isPure =
    (node.type === "CallExpression" || node.type === "NewExpression") && hasNoEffect(move, node);
  return !isPure && !isInsideChain(node);
}

/** An effect that is the whole point of its code, and that other code may undo. A log line or a response is final. */
export function isCommand(move: Move, node: Node): boolean {
  if (node.type !== "CallExpression") return writesSharedState(move, node);
  const isDropped = /^(?:dropped|voided)$/.test(fateOf(node));
  return (
    isDropped &&
    isEffect(move, node) &&
    !isLogging(move.file, node) &&
    !sendsResponse(move.file, node)
  );
}

/** Whether a node may throw with no pause before it. An awaited call is taken to reject. */
export function mayThrowAtOnce(node: Node): boolean {
  if (!isCall(node)) return node.type === "ThrowStatement";
  const { parent } = withWrappers(node);
  return (
    parent?.type !== "AwaitExpression" && parent?.type !== "ThrowStatement" && !isInsideChain(node)
  );
}

const CHOOSES =
  /^(?:If|Switch|Try|For\w*|While|DoWhile)Statement$|^(?:Conditional|Logical)Expression$|^SwitchCase$/;

/** Whether an `await` comes between two nodes on every path from the first to the second. */
export function isPausedBetween(first: Node, second: Node, awaits: readonly Node[]): boolean {
  return awaits.some((pause) => {
    if (
      pause.range[1] < first.range[1] ||
      pause.range[1] >= second.range[1] + (contains(second, pause) ? 1 : 0)
    )
      return false;
    const branch = [pause, ...ancestors(pause)].find(({ parent }) =>
      CHOOSES.test(parent?.type ?? ""),
    );
    return !branch || contains(branch, first) || contains(branch, second);
  });
}

import type { TSESTree } from "@typescript-eslint/utils";
import { libraryName } from "../../libraries/catchwise/calls.ts";
import { clauseOf, clausesOf, nameOfCall, type Clause } from "../../libraries/catchwise/clauses.ts";
import {
  calleeName,
  callOfName,
  contains,
  enclosingFunction,
  ownNodes,
  receiverOf,
  unwrap,
  type Node,
} from "../../syntax/ast.ts";
import { constantValue, functionOf, isGlobal, variableOf } from "../../syntax/bindings.ts";
import { settlerAt } from "../../syntax/executors.ts";
import { isLink, methodCalledOn } from "../../syntax/promise-chains.ts";
import { positionOf, type SourceFile } from "../../syntax/source-file.ts";
import { outcomesOf } from "../../syntax/values.ts";
import { termOfClauses } from "./clause-terms.ts";
import { isInBranch } from "./branches.ts";
import { UNKNOWN, type Term, type ThrowPoint } from "./model.ts";
import { handlerAt, passageOf } from "./passages.ts";
import { callOf, nameTerm, plainTermOf, UNKNOWN_TERM } from "./term-basics.ts";
import { nameOfNode, parameterTerm, termOf, TERMS, writtenNameOf } from "./terms.ts";

type CallNode = TSESTree.CallExpression | TSESTree.NewExpression;

/** A throw point, and the node from which its failures set out. */
interface Origin extends Pick<ThrowPoint, "kind" | "term" | "clauses"> {
  readonly node: Node;
  readonly start?: Node;
  /** Set for a `throw` that rejects a promise. */
  readonly rejects?: boolean;
}

/** Each `reject(error)` of `new Promise((resolve, reject) => …)`, in whatever callback. */
function rejectionsOf(file: SourceFile, promise: TSESTree.NewExpression): Origin[] {
  const [executor] = promise.arguments;
  const code = executor && functionOf(file, executor);
  if (!code) return [{ kind: "await", term: nameTerm(UNKNOWN, "Promise"), node: promise }];
  const reject = code.params[1] && variableOf(file, code.params[1]);
  return (reject?.references ?? []).flatMap(({ identifier }): Origin | [] => {
    const { parent } = identifier;
    // The failures of `work().catch(reject)` are followed from `work`.
    const isFollowed =
      parent.type === "CallExpression" && isLink(parent) && enclosingFunction(parent) === code;
    if (isFollowed) return [];
    const [reason] = callOfName(identifier)?.arguments ?? [];
    const error = reason ? termOf(file, reason) : UNKNOWN_TERM;
    // A callback's own error is no rethrow of one that is already counted.
    const term = plainTermOf(error).kind === "parameter" || !reason ? UNKNOWN_TERM : error;
    return { kind: "throw", term, node: identifier, start: promise, rejects: true };
  });
}

/** The block of `runCatching(…)` fails at the end of its chain, if that is `getOrThrow()`. */
function originOfChain(file: SourceFile, call: TSESTree.CallExpression, term: Term): Origin[] {
  let end = call;
  const clauses: Clause[] = [];
  for (
    let link = methodCalledOn(end);
    link && calleeName(end) !== "getOrThrow";
    link = methodCalledOn(end)
  ) {
    end = link;
    clauses.push(...clauseOf({ name: calleeName(link) ?? "", node: link }, link));
  }
  if (calleeName(end) !== "getOrThrow") return [];
  const handler = handlerAt(file, call, (error) => termOfClauses(file, clauses, error, TERMS));
  return [{ kind: "call", term, node: call, start: end, clauses: handler }];
}

/** A value that may be a promise, unless it is made by a call in sight, which is a throw point itself. */
function awaitedValue(file: SourceFile, node: Node, top: Node): Origin[] {
  const isMadeHere = outcomesOf(constantValue(file, node))
    .map(unwrap)
    .every(
      (value) =>
        /^(?:(?:Call|New|TaggedTemplate|Import|Array|Object|Await)Expression|\w*Literal)$/.test(
          value.type,
        ) && contains(top, value),
    );
  return isMadeHere ? [] : [{ kind: "await", term: nameTerm(UNKNOWN, writtenNameOf(node)), node }];
}

/** The `promise` of `promise.then(…)`, and the members of `Promise.all([…])`. */
function promisesTakenBy(file: SourceFile, call: TSESTree.CallExpression): Node[] {
  const receiver = receiverOf(call);
  if (receiver && isLink(call)) return [receiver];
  const [list] = call.arguments;
  if (
    !list ||
    !/^(?:all|race)$/.test(calleeName(call) ?? "") ||
    !receiver ||
    !isGlobal(file, receiver, "Promise")
  )
    return [];
  return list.type === "ArrayExpression" ? list.elements.filter((each) => each !== null) : [list];
}

function originsOfCall(file: SourceFile, node: CallNode, top: Node): Origin[] {
  const term = termOf(file, node);
  if (term.kind === "operation" && term.operator !== "?:") {
    const [thrown = UNKNOWN_TERM] = term.operands;
    return [{ kind: "throw", term: thrown, node, rejects: term.operator === "reject" }];
  }
  if (term.kind !== "call" || settlerAt(file, node.callee)) return [];
  const plain: Origin = { kind: "call", term, node };
  if (node.type === "NewExpression") {
    if (!isGlobal(file, node.callee, "Promise")) return [plain];
    return [plain, ...rejectionsOf(file, node)];
  }
  const inputs = promisesTakenBy(file, node).flatMap((input) => awaitedValue(file, input, top));
  if (inputs.length > 0) return [plain, ...inputs];
  const name = libraryName(file, node.callee) ?? "";
  if (name.startsWith("runCatching")) return originOfChain(file, node, term);
  if (name === "throwing" && node.arguments[0]) {
    const made = callOf(file, nameOfNode(file, node.arguments[0]), [
      parameterTerm(file, node, 0, true),
    ]);
    return [{ kind: "throw", term: made, node }];
  }
  if (!name.startsWith("multiCatch")) return [plain];
  const clauses = clausesOf(file, node);
  return [
    {
      ...plain,
      clauses: handlerAt(file, node, (error) =>
        clauses ? termOfClauses(file, clauses, error, TERMS) : UNKNOWN_TERM,
      ),
    },
  ];
}

function originsAt(file: SourceFile, node: Node, top: Node): Origin[] {
  switch (node.type) {
    case "ThrowStatement":
      return [{ kind: "throw", term: termOf(file, node.argument), node }];
    case "CallExpression":
    case "NewExpression":
      return originsOfCall(file, node, top);
    case "TaggedTemplateExpression":
      return [{ kind: "call", term: termOf(file, node), node }];
    case "ImportExpression":
      return [{ kind: "await", term: nameTerm(UNKNOWN, "import"), node }];
    case "AwaitExpression":
      return awaitedValue(file, node.argument, top);
    case "ForOfStatement":
      return node.await
        ? [
            {
              kind: "await",
              term: nameTerm(UNKNOWN, writtenNameOf(node.right)),
              node,
              rejects: false,
            },
          ]
        : [];
    default:
      return [];
  }
}

/** The places in a function, block or expression from which a failure can get to its top. */
export function throwPointsIn(file: SourceFile, top: Node, nodes = ownNodes([top])): ThrowPoint[] {
  const points: ThrowPoint[] = [];
  for (const each of nodes) {
    for (const { kind, term, clauses, node, start = node, rejects } of originsAt(file, each, top)) {
      const isRejection = rejects ?? kind === "await";
      const passage = passageOf(file, start, isRejection, top);
      const isLoop = node.type === "ForOfStatement";
      const isWeak = kind === "await" && isWeakEvidence(file, node, term);
      const first = passage && isLoop && !isWeak ? { ...passage, isAwaited: true } : passage;
      const rejected = kind === "call" ? passageOf(file, start, true, top) : undefined;
      if (!first && !rejected) continue;
      const at = node.type === "CallExpression" ? nameOfCall(node) : node;
      points.push({
        kind,
        term,
        line: positionOf(file, at.range[0]).line,
        thrown: first,
        rejected,
        clauses,
        isWeak,
        isInBranch: isInBranch(file, node, top),
      });
    }
  }
  return points;
}

/**
 * A promise in a field is most often a signal, such as `this.ready`, that only resolves. And the
 * body of a generator is not followed, so a loop over its call says nothing.
 */
function isWeakEvidence(file: SourceFile, node: Node, term: Term): boolean {
  if (term.kind === "name" && term.written.startsWith("this.")) return true;
  return (
    node.type === "ForOfStatement" && constantValue(file, node.right).type === "CallExpression"
  );
}

import type { TSESTree } from "@typescript-eslint/utils";
import { GIVES_TEXT } from "../../libraries/conventions.ts";
import {
  calleeName,
  childrenOf,
  contains,
  ownNodes,
  propertyName,
  unwrap,
  type Node,
} from "../../syntax/ast.ts";
import { isGlobal, variableOf } from "../../syntax/bindings.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { constructorOf } from "./constructors.ts";
import {
  ANY_KEY,
  atKey,
  bounded,
  isBareError,
  spread,
  turnedInto,
  under,
  type Share,
} from "./error-parts.ts";
import { isNoErrorAt } from "./narrowing.ts";
import {
  codeOfCallee,
  isBuiltInError,
  resultsOf,
  type CalleeCode,
  type NewError,
} from "./new-errors.ts";
import {
  reachInto,
  traceOfCall,
  type Arguments,
  type HelperTrace,
  type Reach,
  type Trace,
} from "./trace.ts";
import { writesIn, type Holder, type Write } from "./writes.ts";

const WRITTEN = {
  assigned: (shares) => shares,
  appended: (shares) => turnedInto("text", shares),
  merged: spread,
  attached: (shares) => turnedInto("derived", shares),
} satisfies Record<Write["how"], (shares: readonly Share[]) => readonly Share[]>;

function heldByAll(trace: Trace, nodes: readonly (Node | null)[]): Share[] {
  return nodes.flatMap((node) => (node ? heldBy(trace, node) : []));
}

function heldByHolder(trace: Trace, holder: Holder): readonly Share[] {
  const known = trace.known.get(holder);
  if (known) return known;
  const given = trace.given.get(holder) ?? [];
  // A variable that is made from itself adds nothing new.
  trace.known.set(holder, given);
  const written = writesIn(trace.file, trace.owner)
    .filter((write) => write.holder === holder)
    .flatMap(({ value, from, into, how }) => {
      const picked = from.reduce((held, key) => atKey(key, held), heldBy(trace, value));
      return under(into, WRITTEN[how](picked));
    });
  const shares = bounded([...given, ...written]);
  trace.known.set(holder, shares);
  return shares;
}

function heldByName(trace: Trace, name: TSESTree.Identifier): readonly Share[] {
  const variable = variableOf(trace.file, name);
  if (!variable) {
    const isOwn = name.name === "arguments" && /^Function/.test(trace.owner.type);
    return isOwn ? under([ANY_KEY], trace.received.flat()) : [];
  }
  const shares = heldByHolder(trace, variable);
  if (!trace.isError(name)) return shares;
  const form = isNoErrorAt(trace, name) ? "text" : "whole";
  return shares.map((share) => (isBareError(share) ? { form, path: [], read: name } : share));
}

/** The shares of each argument, or `undefined` where a spread hides which is which. */
export function argumentsOf(trace: Trace, call: NewError): Arguments | undefined {
  const given = call.arguments;
  const [only] = given;
  const { owner, file, received } = trace;
  if (!given.some(({ type }) => type === "SpreadElement")) {
    return given.map((argument) => heldBy(trace, argument));
  }
  // `constructor(...all) { super(...all); }`
  const [rest] = owner.type === "CatchClause" ? [] : owner.params;
  const passesAll =
    only?.type === "SpreadElement" &&
    rest?.type === "RestElement" &&
    variableOf(file, only.argument) === variableOf(file, rest.argument);
  return passesAll && given.length === 1 ? received : undefined;
}

/** A built-in error makes text of its message, and reads only `cause` from its options. */
function heldByBuiltIn(received: Arguments, optionsIndex: number): Share[] {
  const mayBeCause = (share: Share): boolean => {
    const [key] = share.path;
    if (key !== undefined) return key === "cause" || key === ANY_KEY;
    return share.form === "derived" || share.form === "field";
  };
  return [
    ...under(["errors"], received.slice(0, optionsIndex - 1).flat()),
    ...under(["message"], turnedInto("text", received[optionsIndex - 1] ?? [])),
    ...(received[optionsIndex] ?? []).filter(mayBeCause),
  ];
}

/** What an instance of a class holds, given what the arguments of its constructor hold. */
export function heldByInstance(
  file: SourceFile,
  name: Node,
  received: Arguments,
  reach: Reach,
): readonly Share[] {
  const all = received.flat();
  const mayLook = reach.budget.calls > 0 || isBuiltInError(file, name);
  const constructor = all.length > 0 && mayLook ? constructorOf(file, name) : undefined;
  if (!constructor) return turnedInto("derived", all);
  if (constructor.kind === "built-in") return heldByBuiltIn(received, constructor.optionsIndex);
  const { file: home, node, parent } = constructor;
  const within = reachInto(reach, node);
  if (!within) return turnedInto("derived", all);
  const inner = traceOfCall(constructor, received, within);
  const inherited = ownNodes([node.body]).flatMap((call) => {
    if (!parent || call.type !== "CallExpression" || call.callee.type !== "Super") return [];
    const passed = argumentsOf(inner, call);
    return passed
      ? heldByInstance(home, parent, passed, within)
      : turnedInto("derived", heldByAll(inner, call.arguments));
  });
  return [...inherited, ...heldByHolder(inner, "this"), ...heldByAll(inner, resultsOf(node))];
}

/** Whether a call is the given method of a global, such as `JSON.stringify`. */
export function callsGlobal(file: SourceFile, call: NewError, dotted: string): boolean {
  const [object = "", method] = dotted.split(".");
  const callee = unwrap(call.callee);
  return (
    callee.type === "MemberExpression" &&
    propertyName(callee) === method &&
    isGlobal(file, callee.object, object)
  );
}

/** The value of `JSON.stringify(value)`, unless a replacer may save the error. */
export function stringifiedBy(file: SourceFile, call: NewError): Node | undefined {
  if (!callsGlobal(file, call, "JSON.stringify")) return undefined;
  const [value, replacer] = call.arguments;
  const isPlain = !replacer || replacer.type === "Literal" || isGlobal(file, replacer, "undefined");
  return isPlain ? value : undefined;
}

function heldByReceiver(trace: Trace, call: NewError): readonly Share[] {
  const callee = unwrap(call.callee);
  return heldBy(trace, callee.type === "MemberExpression" ? callee.object : callee);
}

function heldByResult(trace: Trace, call: NewError): readonly Share[] {
  const { file, reach } = trace;
  const callee = unwrap(call.callee);
  const json = stringifiedBy(file, call);
  if (json) return turnedInto("enumerable", heldBy(trace, json));
  if (callsGlobal(file, call, "Object.assign")) {
    const [target = null, ...sources] = call.arguments;
    return [...heldByAll(trace, [target]), ...spread(heldByAll(trace, sources))];
  }
  const received = argumentsOf(trace, call);
  if (received && (call.type === "NewExpression" || isBuiltInError(file, callee))) {
    return [
      ...turnedInto("derived", heldBy(trace, callee)),
      ...heldByInstance(file, callee, received, reach),
    ];
  }
  const all = [
    ...heldByReceiver(trace, call),
    ...(received?.flat() ?? heldByAll(trace, call.arguments)),
  ];
  if (GIVES_TEXT.test(calleeName(call) ?? "")) {
    return all.map(({ read }) => ({ form: "text", path: [], read }));
  }
  const inner = all.length > 0 && call.type === "CallExpression" && traceInto(trace, call);
  return inner ? heldByAll(inner, resultsOf(inner.owner)) : turnedInto("derived", all);
}

/** Whether a helper reads a variable, or `this`, in which its caller has put something of the error. */
function sharesState(trace: Trace, helper: CalleeCode): boolean {
  if (helper.file !== trace.file) return false;
  return (
    contains(trace.owner, helper.node) ||
    writesIn(trace.file, trace.owner).some(
      ({ holder }) =>
        (holder === "this" ||
          holder.references.some((use) => contains(helper.node, use.identifier))) &&
        heldByHolder(trace, holder).length > 0,
    )
  );
}

/** Goes on in the function that a call runs, provided that only its arguments can bring it the error. */
export function traceInto(trace: Trace, call: TSESTree.CallExpression): HelperTrace | undefined {
  const { file, reach } = trace;
  const received =
    reach.budget.calls > 0 && heldByReceiver(trace, call).length === 0 && argumentsOf(trace, call);
  const helper = received && codeOfCallee(file, call.callee);
  const within = helper && !sharesState(trace, helper) && reachInto(reach, helper.node);
  return within ? traceOfCall(helper, received, within) : undefined;
}

/** What the value of an expression holds of the caught error. */
export function heldBy(trace: Trace, expression: Node): readonly Share[] {
  const node = unwrap(expression);
  switch (node.type) {
    case "Identifier":
      return heldByName(trace, node);
    case "ThisExpression":
      return heldByHolder(trace, "this");
    case "MemberExpression":
      return [
        ...atKey(propertyName(node) ?? ANY_KEY, heldBy(trace, node.object)),
        // `REASONS[error.code]`
        ...(node.computed ? turnedInto("derived", heldBy(trace, node.property)) : []),
      ];
    case "ObjectExpression":
      return node.properties.flatMap((part) =>
        part.type === "Property"
          ? under([propertyName(part) ?? ANY_KEY], heldBy(trace, part.value))
          : spread(heldBy(trace, part.argument)),
      );
    case "ArrayExpression":
      return under([ANY_KEY], heldByAll(trace, node.elements));
    case "ConditionalExpression":
      return heldByAll(trace, [node.consequent, node.alternate]);
    case "LogicalExpression":
      return heldByAll(trace, node.operator === "&&" ? [node.right] : [node.left, node.right]);
    case "AwaitExpression":
      return heldBy(trace, node.argument);
    case "TemplateLiteral":
      return turnedInto("text", heldByAll(trace, node.expressions));
    case "BinaryExpression":
      return node.operator === "+" ? turnedInto("text", heldByAll(trace, childrenOf(node))) : [];
    case "CallExpression":
    case "NewExpression":
      return bounded(heldByResult(trace, node));
    default:
      return turnedInto("derived", heldByAll(trace, childrenOf(node)));
  }
}

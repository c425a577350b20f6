import { ERROR_CONSTRUCTOR, PAUSE } from "../libraries/conventions.ts";
import { standardMethod } from "../libraries/ecmascript.ts";
import { callFactsOf } from "../libraries/index.ts";
import { CANNOT_FAIL, type CallFacts, type External } from "../libraries/library.ts";
import { CALL_SIGNATURE } from "../project/summary/describe-types.ts";
import { detailsOf } from "../project/summary/details.ts";
import {
  isEntity,
  type Call,
  type Entity,
  type FunctionSummary,
  type Term,
  type Value,
} from "../project/summary/model.ts";
import { lastNameOf, operation } from "../project/summary/term-basics.ts";
import type { Node } from "../syntax/ast.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { isPartlyKnown } from "./externals.ts";
import { followBehaviour, followDeclarations, valueOfNode } from "./resolver.ts";

/** A function of the project, or one that a package declares. */
export interface KnownFunction {
  readonly kind: "function";
  readonly entity: Entity;
  readonly summary: FunctionSummary;
}

/** What a call runs. */
export type Callee =
  | KnownFunction
  | { readonly kind: "library"; readonly facts: CallFacts; readonly external?: External }
  | { readonly kind: "unresolved"; readonly external?: External | undefined };

/** Whether a callee is a function of the project, whose code can be followed. */
export function hasCode(
  callee: Callee,
): callee is KnownFunction & { readonly summary: { readonly hasBody: true } } {
  return callee.kind === "function" && callee.summary.hasBody;
}

function asFunction(entity: Entity | undefined): KnownFunction | undefined {
  const summary = entity && detailsOf(entity).function;
  return summary && { kind: "function", entity, summary };
}

/** The constructor of a class, its own or the one that it inherits. */
function constructorOf(file: SourceFile, value: Entity): Callee {
  const seen = new Set<string>();
  let next: Entity | undefined = value;
  while (next?.kind === "class" && !seen.has(next.id)) {
    seen.add(next.id);
    const prototype: Value | undefined = next.members.get("prototype");
    const own = prototype && isEntity(prototype) ? prototype.members.get("constructor") : undefined;
    if (own) return (isEntity(own) && asFunction(own)) || { kind: "unresolved" };
    if (!next.parent) return { kind: "library", facts: CANNOT_FAIL };
    next = followBehaviour(file, next.parent);
  }
  return calleeOfEntity(next);
}

function calleeOfEntity(found: Entity | undefined): Callee {
  const external = found?.external;
  if (!external) return asFunction(found) ?? { kind: "unresolved" };
  const facts = callFactsOf(external);
  return facts ? { kind: "library", facts, external } : { kind: "unresolved", external };
}

function calleeOfFound(file: SourceFile, found: Entity | undefined): Callee {
  if (found?.kind === "class") return constructorOf(file, found);
  const signature = found?.members.get(CALL_SIGNATURE);
  return calleeOfEntity(signature && isEntity(signature) ? signature : found);
}

/** What calling a value runs: by its binding, or else by its type. */
export function calleeOfValue(file: SourceFile, value: Value): Callee {
  const callee = calleeOfFound(file, followBehaviour(file, value));
  if (callee.kind !== "unresolved" || !isPartlyKnown(callee.external?.module)) return callee;
  const declared = calleeOfFound(file, followDeclarations(file, value));
  return declared.kind === "function" ? declared : callee;
}

export function functionCalledBy(file: SourceFile, node: Node): KnownFunction | undefined {
  const callee = calleeOfValue(file, valueOfNode(file, node));
  return callee.kind === "function" ? callee : undefined;
}

function takesFunction({ arguments: given }: Call): boolean {
  return given.some((term) => term.kind === "parameter" || term.kind === "name");
}

/** What a call out of sight most likely does, by its name. */
function factsByName(call: Call): CallFacts | undefined {
  const name = lastNameOf(call.callee);
  if (PAUSE.test(name)) return CANNOT_FAIL;
  if (call.isNew) return ERROR_CONSTRUCTOR.test(name) ? CANNOT_FAIL : undefined;
  return name === call.callee.written ? undefined : standardMethod(name, takesFunction(call));
}

function endsInCallback(file: SourceFile, { arguments: given }: Call): boolean {
  const last = given.at(-1);
  if (last?.kind !== "name" && last?.kind !== "parameter") return false;
  if (/^(?:callback|cb|done|next)$/.test(last.written ?? "")) return true;
  return last.kind === "name" && followBehaviour(file, last.value)?.kind === "function";
}

/** The callee of a call, and the arguments that it gets. */
export interface Resolved {
  readonly callee: Callee;
  readonly given: readonly Term[];
}

export function resolveCall(file: SourceFile, call: Call): Resolved {
  const { callee: name, arguments: given } = call;
  const method = name.value.kind === "member" ? name.value : undefined;
  // Any receiver of `then` is taken for a promise, whose declarations say nothing of its callbacks.
  const link = method && /^(?:then|catch|finally)$/.test(method.name) && factsByName(call);
  if (link) return { callee: { kind: "library", facts: link }, given };
  const [applied] = given;
  if (name.written === "Reflect.apply" && applied?.kind === "name")
    return { callee: calleeOfValue(file, applied.value), given: [operation("...")] };
  if (method && (method.name === "call" || method.name === "apply")) {
    const callee = calleeOfValue(file, method.owner);
    if (callee.kind !== "unresolved")
      return { callee, given: method.name === "call" ? given.slice(1) : [operation("...")] };
  }
  const callee = calleeOfValue(file, name.value);
  if (callee.kind === "library" && callee.facts.takesCallback && endsInCallback(file, call))
    return { callee: { kind: "library", facts: CANNOT_FAIL }, given };
  const isOutOfSight =
    callee.kind === "unresolved" || (callee.kind === "function" && !callee.summary.hasBody);
  const facts =
    isOutOfSight && (callee.kind === "unresolved" || call.isNew) ? factsByName(call) : undefined;
  return { callee: facts ? { kind: "library", facts } : callee, given };
}

/** The library export or the global that a value stands for. */
export function externalOf(file: SourceFile, value: Value): External | undefined {
  return followBehaviour(file, value)?.external;
}

import type { TSESTree } from "@typescript-eslint/utils";
import { isFunction, receiverOf, unwrap, type Node } from "../../syntax/ast.ts";
import { constantValue } from "../../syntax/bindings.ts";
import { oncePerFile, type SourceFile } from "../../syntax/source-file.ts";
import {
  libraryCallOf,
  libraryCallsIn,
  resultChainOf,
  resultMethodCallsIn,
  type LibraryCall,
} from "./calls.ts";

/** One member of a matcher, and which errors it takes away from later clauses. */
export type Catcher = { readonly node: Node } & (
  | { readonly takes: "subclasses" | "exactly" | "some"; readonly classNode: Node }
  | { readonly takes: "everything" }
);

/** `on(…)`, `otherwise(…)`, or a method of a Result that handles a failure. */
export interface Clause extends LibraryCall {
  /** What stands in the list: the call itself, or the name of a shared clause. */
  readonly place: Node;
  readonly matcher: Node | undefined;
  readonly callback: Node | undefined;
}

/** Clauses of which only the first that matches runs. */
interface ClauseList {
  readonly clauses: readonly Clause[];
  /** The first argument of `matchError`. */
  readonly subject: Node | undefined;
}

const DISPATCHERS = new Set(["multiCatch", "multiCatchAsync", "matchError"]);
const WITH_MATCHER = new Set(["on", "onException", "onExceptionCatching"]);
const WITHOUT_MATCHER = new Set(["otherwise", "recover", "recoverCatching"]);

export function clauseOf(call: LibraryCall | undefined, place: Node): Clause[] {
  if (!call) return [];
  const [first, second] = call.node.arguments;
  if (WITH_MATCHER.has(call.name)) return [{ ...call, place, matcher: first, callback: second }];
  return WITHOUT_MATCHER.has(call.name)
    ? [{ ...call, place, matcher: undefined, callback: first }]
    : [];
}

/** The members of a list, also where it is a constant, nested or spread. Others give themselves. */
function membersOf(file: SourceFile, node: Node, seen = new Set<Node>()): Node[] {
  const list = constantValue(file, node.type === "SpreadElement" ? node.argument : node);
  if (list.type !== "ArrayExpression" || seen.has(list)) return [node];
  seen.add(list);
  return list.elements.flatMap((element) => (element ? membersOf(file, element, seen) : []));
}

function isAlwaysTrue(predicate: Node): boolean {
  return (
    isFunction(predicate) && predicate.body.type === "Literal" && predicate.body.value === true
  );
}

function catcherOf(file: SourceFile, node: Node): Catcher[] {
  if (node.type === "SpreadElement") return [];
  const call = libraryCallOf(file, node);
  if (!call) return [{ node, takes: "subclasses", classNode: node }];
  const [first, second] = call.node.arguments;
  if (first && call.name === "exactly") return [{ node, takes: "exactly", classNode: first }];
  if (!first || call.name !== "where") return [];
  if (!second) return isAlwaysTrue(first) ? [{ node, takes: "everything" }] : [];
  return membersOf(file, first).map((classNode) => ({ node, takes: "some", classNode }));
}

/** The members of a clause's matcher that name a class or take everything. */
export function catchersOf(file: SourceFile, { matcher, node }: Clause): Catcher[] {
  return matcher
    ? membersOf(file, matcher).flatMap((member) => catcherOf(file, member))
    : [{ node: nameOfCall(node), takes: "everything" }];
}

/** Whether the classes that `catchersOf` gives are all that a clause tests. */
export function testsOnlyClasses(file: SourceFile, { matcher }: Clause): boolean {
  const namesClass = (member: Node): boolean =>
    catcherOf(file, member).some(({ takes }) => takes !== "everything");
  return matcher !== undefined && membersOf(file, matcher).every(namesClass);
}

/** The `name` of `name(…)` or `a.name(…)`. */
export function nameOfCall(call: TSESTree.CallExpression): Node {
  const callee = unwrap(call.callee);
  return callee.type === "MemberExpression" ? callee.property : callee;
}

function listOfCall(file: SourceFile, { name, node }: LibraryCall): ClauseList {
  const [first, ...others] = node.arguments;
  const clauses = others
    .flatMap((argument) => membersOf(file, argument))
    .flatMap((place) => clauseOf(libraryCallOf(file, place), place));
  return { clauses, subject: name === "matchError" ? first : undefined };
}

/** A method that captures its callback's throw makes a new failure, and so starts a new list. */
function listsOfChain(chain: readonly LibraryCall[]): ClauseList[] {
  const lists: Clause[][] = [[]];
  for (const call of chain) {
    lists.at(-1)?.push(...clauseOf(call, call.node));
    if (call.name.endsWith("Catching")) lists.push([]);
  }
  return lists.map((clauses) => ({ clauses, subject: undefined }));
}

export const clauseListsIn = oncePerFile((file): readonly ClauseList[] => {
  const chains = resultMethodCallsIn(file).map(({ node }) => resultChainOf(file, node) ?? []);
  const continued = new Set(chains.map((chain) => chain.at(-2)?.node));
  return [
    ...libraryCallsIn(file)
      .filter(({ name }) => DISPATCHERS.has(name))
      .map((call) => listOfCall(file, call)),
    ...chains.filter((chain) => !continued.has(chain.at(-1)?.node)).flatMap(listsOfChain),
  ].filter(({ clauses }) => clauses.length > 0);
});

function predecessorOf({ name, node, place }: Clause): Node | null | undefined {
  if (name !== "on" && name !== "otherwise") return receiverOf(node);
  const { parent } = place;
  const list: readonly (Node | null)[] = parent?.type === "CallExpression" ? parent.arguments : [];
  const members = parent?.type === "ArrayExpression" ? parent.elements : list;
  return members[members.indexOf(place) - 1];
}

/** Whether clauses are written one after the other, with no `onFailure` or foreign clause between. */
export function standInRow(clauses: readonly Clause[]): boolean {
  return clauses.slice(1).every((clause, index) => predecessorOf(clause) === clauses[index]?.place);
}

/** The clauses of `multiCatch(…)` or `matchError(…)`, unless some argument is no clause in sight. */
export function clausesOf(
  file: SourceFile,
  call: TSESTree.CallExpression,
): readonly Clause[] | undefined {
  const written = call.arguments.slice(1);
  const { clauses = [] } =
    clauseListsIn(file).find((list) => list.clauses[0]?.place === written[0]) ?? {};
  const isWhole =
    clauses.length === written.length && clauses.every(({ place }, at) => place === written[at]);
  return isWhole ? clauses : undefined;
}

import { resolveCall } from "../../src/graph/callees.ts";
import type { CallFacts } from "../../src/libraries/library.ts";
import { termOf } from "../../src/project/summary/terms.ts";
import { receiverOf, unwrap, type Node } from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** What is known of a call that goes straight to a library. */
export function factsOfCall(file: SourceFile, node: Node): CallFacts | undefined {
  const term = termOf(file, node);
  const callee = term.kind === "call" ? resolveCall(file, term).callee : undefined;
  return callee?.kind === "library" ? callee.facts : undefined;
}

/** `query.where(…).limit(10)` adds to a query that is run elsewhere. */
export function buildsStoredQuery(file: SourceFile, written: Node): boolean {
  const node = unwrap(written);
  if (node.type !== "CallExpression") return node.type !== "TaggedTemplateExpression";
  const receiver = receiverOf(node);
  return (
    !!receiver && !!factsOfCall(file, node)?.changesReceiver && buildsStoredQuery(file, receiver)
  );
}

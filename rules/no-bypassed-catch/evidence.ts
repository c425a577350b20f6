import { rejectionOf } from "../../src/analysis/promises/rejections.ts";
import type { Node } from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { callPathOf, placeOf, type CallStep } from "../evidence.ts";
import { nameFor } from "../message-name.ts";
import { factsOfCall } from "./library-calls.ts";

/** The parts of a message that name a promise, and tell why it can reject. */
interface Evidence {
  readonly promise: string;
  /** The failure and its place, in parentheses. */
  readonly origin: string;
  /** The start of a sentence that goes on with "is …". */
  readonly subject: string;
  readonly callPath: readonly CallStep[];
}

export function evidenceFor(file: SourceFile, node: Node, cwd: string): Evidence {
  const promise = nameFor(file, node);
  const rejection = rejectionOf(file, node);
  // A failure that is the promise's own call, as in `fetch(url)`, needs no place.
  const failure =
    rejection.kind === "seen" && rejection.failure.trail.next ? rejection.failure : undefined;
  const origin = failure ? ` (\`${failure.origin.name}\` at ${placeOf(failure, cwd)})` : "";
  const description = factsOfCall(file, node)?.description;
  const remark = failure ? ` can reject${origin}, but it` : description && `, ${description},`;
  return {
    promise,
    origin,
    subject: `\`${promise}\`${remark ?? ""}`,
    callPath: callPathOf(failure),
  };
}

import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import { namesLogger } from "../../src/analysis/handlers/reactions.ts";
import { rejectionOf } from "../../src/analysis/promises/rejections.ts";
import { externalOf } from "../../src/graph/callees.ts";
import { failuresOfCode } from "../../src/graph/failures.ts";
import { valueOfNode } from "../../src/graph/resolver.ts";
import { PROBE } from "../../src/libraries/web.ts";
import { writtenNameOf } from "../../src/project/summary/terms.ts";
import { ownNodes, receiverOf, type Node } from "../../src/syntax/ast.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import { chainOf } from "./attempts.ts";

/** How the probes among some nodes are written, which may be by an alias. */
function probesAmong(file: SourceFile, nodes: readonly Node[]): string[] {
  return nodes.flatMap((node) => {
    if (node.type !== "CallExpression" && node.type !== "NewExpression") return [];
    const external = externalOf(file, valueOfNode(file, node.callee));
    return external?.module === "" && PROBE.test(external.name) ? [writtenNameOf(node.callee)] : [];
  });
}

/** Whether the guarded code cannot fail, or only by a probe or a log line, so that no news is lost. */
export function failsOnlyAsExpected(file: SourceFile, handler: Handler): boolean {
  if (handler.kind === "clause") return false;
  const code = handler.kind === "catch" ? handler.node.parent.block : receiverOf(handler.node);
  if (!code) return false;
  // The graph does not follow a stored promise back to its call.
  if (handler.kind === "callback" && chainOf(code).start.type !== "CallExpression") return false;
  const nodes = ownNodes([code]);
  // The graph takes `await git.push()` for an array's method, so each promise must be known.
  const promises = nodes.flatMap((node): Node[] =>
    node.type === "AwaitExpression" ? [node.argument] : [],
  );
  if (handler.kind === "callback") promises.push(code);
  if (promises.some((promise) => rejectionOf(file, promise).kind !== "none")) return false;
  const probes = probesAmong(file, nodes);
  return failuresOfCode(file, code).every(
    ({ origin: { name }, trail }) =>
      probes.includes(name) ||
      (trail.length > 1 && PROBE.test(name)) ||
      namesLogger(file, name.split(".")),
  );
}

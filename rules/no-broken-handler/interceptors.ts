import type { Handler } from "../../src/analysis/handlers/handlers.ts";
import { writtenNameOf } from "../../src/project/summary/terms.ts";
import { functionOf } from "../../src/syntax/bindings.ts";
import { callsIn } from "../../src/syntax/calls.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";

/** The rejection callbacks of `client.interceptors.response.use(onResponse, onError)`, which every failed request of axios passes. */
export function interceptorsIn(file: SourceFile): Handler[] {
  if (!file.text.includes("interceptors")) return [];
  return callsIn(file).flatMap((node): Handler[] => {
    const [, callback] = node.arguments;
    if (!callback || !writtenNameOf(node.callee).endsWith(".interceptors.response.use")) return [];
    return [
      {
        kind: "callback",
        name: "use",
        node,
        callback,
        owner: functionOf(file, callback),
        matcher: undefined,
      },
    ];
  });
}

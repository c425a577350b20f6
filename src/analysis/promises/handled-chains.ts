import { libraryCallOf, libraryName } from "../../libraries/catchwise/calls.ts";
import { calleeName, receiverOf, unwrap, type Node } from "../../syntax/ast.ts";
import { functionOf } from "../../syntax/bindings.ts";
import { canComplete, returnsIn } from "../../syntax/flow.ts";
import { nextLinkOf, rejectionCallbackOf } from "../../syntax/promise-chains.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { returnedValues } from "../../syntax/values.ts";

function isRejection(node: Node): boolean {
  const call = unwrap(node);
  return call.type === "CallExpression" && calleeName(call) === "reject" && !!receiverOf(call);
}

/** Whether every path through a callback throws or rejects. */
export function alwaysFails(file: SourceFile, callback: Node): boolean {
  if (libraryName(file, callback) === "rethrow") return true;
  if (libraryCallOf(file, callback)?.name === "throwing") return true;
  const declared = functionOf(file, callback);
  if (!declared) return false;
  const { body } = declared;
  if (body.type !== "BlockStatement") return isRejection(body);
  return (
    !canComplete([body]) &&
    returnsIn([body]).every(({ argument }) => argument) &&
    returnedValues(declared).every(isRejection)
  );
}

/** Whether some link after an expression takes its rejection, and may end it. */
export function isHandledLater(file: SourceFile, node: Node): boolean {
  for (let link = nextLinkOf(node); link; link = nextLinkOf(link)) {
    const callback = rejectionCallbackOf(link);
    if (callback && !alwaysFails(file, callback)) return true;
  }
  return false;
}

import type { TSESTree } from "@typescript-eslint/utils";
import { syntaxOfEntity, type Definition } from "../../graph/definitions.ts";
import { declarationOf, type Interest } from "../../graph/resolver.ts";
import { KEEPS_FUNCTION } from "../../libraries/conventions.ts";
import { mayLeadToAsync } from "../../project/async-mentions.ts";
import { calleeName, isFunction, receiverOf, unwrap, type Node } from "../../syntax/ast.ts";
import { functionOf, importOf } from "../../syntax/bindings.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { declaredSignaturesOf } from "./declared-types.ts";

/** A function with its body, or a signature without one. */
export interface Callee extends Definition {
  /** It has other signatures too, of which not all give a promise. */
  readonly isAmbiguous?: boolean;
}

/** Says, from the name that is looked for, which files are worth parsing. */
export type InterestIn = (text: string, name: string) => boolean;

/** The `fn` of `useCallback(fn)` or `cache(fn)`. */
function keptFunction({ file, node }: Definition): Callee[] {
  const isKeeper = node.type === "CallExpression" && KEEPS_FUNCTION.test(calleeName(node) ?? "");
  const kept = isKeeper && node.arguments[0] && functionOf(file, node.arguments[0]);
  return kept ? [{ file, node: kept }] : [];
}

function nameAtHome(file: SourceFile, callee: Node): string | undefined {
  const imported = importOf(file, callee)?.names.findLast((name) => name !== "default");
  return imported ?? calleeName({ callee } as TSESTree.CallExpression);
}

/** What calling an expression runs, by its binding or else by its annotations. Several are overloads. */
export function calleesOf(
  file: SourceFile,
  written: Node,
  interestIn: InterestIn = mayLeadToAsync,
): Callee[] {
  const callee = unwrap(written);
  if (isFunction(callee)) return [{ file, node: callee }];
  const name = nameAtHome(file, callee);
  const interest: Interest = (text) => name !== undefined && interestIn(text, name);
  const entity = declarationOf(file, callee, interest);
  const found = syntaxOfEntity(file, entity);
  if (found && entity?.kind === "function") return [{ ...found, isAmbiguous: entity.isAmbiguous }];
  const kept = found ? keptFunction(found) : [];
  if (kept.length > 0) return kept;
  const isMethod = callee.type === "MemberExpression";
  return declaredSignaturesOf(
    file,
    callee,
    (text) => /async|Promise</.test(text) && (!isMethod || text.includes(name ?? "")),
  );
}

/** What a call calls: the `save` of `save.call(this)` too. */
export function targetOfCall(file: SourceFile, call: TSESTree.CallExpression): Node {
  const isIndirect = /^(?:call|apply)$/.test(calleeName(call) ?? "");
  const receiver = isIndirect ? receiverOf(call) : undefined;
  return receiver && functionOf(file, receiver) ? receiver : call.callee;
}

/** The functions or signatures behind a callee, in whatever file they stand. */
export function signaturesOf(file: SourceFile, callee: Node): Callee[] {
  const found = calleesOf(file, callee, () => true);
  return found.length > 0 ? found : declaredSignaturesOf(file, unwrap(callee), () => true);
}

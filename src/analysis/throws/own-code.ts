import path from "node:path";
import { definitionOf, syntaxOfEntity, type Definition } from "../../graph/definitions.ts";
import { follow, type Interest } from "../../graph/resolver.ts";
import { WRAPS_FUNCTION } from "../../libraries/conventions.ts";
import { diskSeenBy } from "../../project/disk-view.ts";
import { describe } from "../../project/summary/describe.ts";
import { memberOf } from "../../project/summary/entities.ts";
import {
  ancestors,
  calleeName,
  dottedName,
  isFunction,
  propertyName,
  type FunctionNode,
  type Node,
} from "../../syntax/ast.ts";
import { functionOf, importOf } from "../../syntax/bindings.ts";
import type { SourceFile } from "../../syntax/source-file.ts";

/** Whether a name comes from an installed package, whose declarations are large and have no bodies. */
export function isFromPackage(file: SourceFile, node: Node): boolean {
  const source = importOf(file, node)?.source;
  if (source === undefined || source.startsWith(".")) return false;
  const [module] = diskSeenBy(file).modulesOf(file.path, source);
  return module?.path.split(path.sep).includes("node_modules") ?? false;
}

/** The text of a file that passes on the names of others. */
export const IS_BARREL = /\bexport\s*(?:\*|\{[^}]*\}\s*from)/;

/** The class that `constructor(private users: UserService)` or a field declares for `this.users`. */
function declaredClassOf(receiver: Node, name: string): Node | undefined {
  const body = ancestors(receiver).find((node) => node.type === "ClassBody");
  const annotations = (body?.body ?? []).flatMap((member) => {
    if (member.type === "PropertyDefinition") {
      return propertyName(member) === name ? [member.typeAnnotation] : [];
    }
    return (member.type === "MethodDefinition" ? member.value.params : []).flatMap((param) => {
      const property = param.type === "TSParameterProperty" ? param.parameter : undefined;
      return property?.type === "Identifier" && property.name === name
        ? [property.typeAnnotation]
        : [];
    });
  });
  const type = annotations[0]?.typeAnnotation;
  return type?.type === "TSTypeReference" ? type.typeName : undefined;
}

/** The method behind `this.users.find`, by the declared class of `users`. */
function injectedMethodOf(
  file: SourceFile,
  node: Node,
  interest?: Interest,
): Definition | undefined {
  const { root, names } = dottedName(node);
  const [field = "", method = ""] = names;
  const isInjected = root.type === "ThisExpression" && names.length === 2;
  const declared = isInjected ? declaredClassOf(root, field) : undefined;
  if (!declared || isFromPackage(file, declared)) return undefined;
  const value = memberOf(describe(file, declared), "prototype", method);
  return syntaxOfEntity(file, follow(file, value, interest));
}

/** The function in `cache(async () => …)`, or the node itself. */
export function withoutWrapper(node: Node): Node {
  const wraps = node.type === "CallExpression" && WRAPS_FUNCTION.test(calleeName(node) ?? "");
  return (wraps && node.arguments[0]) || node;
}

/** The function of the project that a name stands for. */
export function ownFunctionOf(
  file: SourceFile,
  node: Node,
  interest?: Interest,
): (Definition & { readonly node: FunctionNode }) | undefined {
  if (isFromPackage(file, node)) return undefined;
  const found = injectedMethodOf(file, node, interest) ?? definitionOf(file, node, interest);
  const code = found && withoutWrapper(found.node);
  const inner = code && (isFunction(code) ? code : functionOf(found.file, code));
  return inner && { file: found.file, node: inner };
}

/** The expression of a function that does nothing but return it. */
export function onlyResultOf({ body }: FunctionNode): Node | undefined {
  if (body.type !== "BlockStatement") return body;
  const last = body.body.at(-1);
  const isStraight = body.body
    .slice(0, -1)
    .every(({ type }) => type === "VariableDeclaration" || type === "ExpressionStatement");
  return isStraight && last?.type === "ReturnStatement" ? (last.argument ?? undefined) : undefined;
}

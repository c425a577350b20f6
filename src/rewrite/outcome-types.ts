import type { TSESTree } from "@typescript-eslint/utils";
import {
  calleeName,
  descendants,
  isFunction,
  propertyName,
  withWrappers,
  type FunctionNode,
  type Node,
} from "../analysis/ast.ts";
import { returnsIn } from "../analysis/flow.ts";
import { mayEndInNever } from "../analysis/narrowing.ts";
import { isTypeScript, textOf, type SourceFile } from "../analysis/source-file.ts";
import {
  alternativesOf,
  isPrimitiveLiteral,
  isUndefined,
  kindOf,
  returnedValues,
} from "../analysis/values.ts";
import { outcomesOf, type Move } from "./move.ts";
import { completes, type Piece } from "./pieces.ts";
import { valuesOf, type Position } from "./position.ts";
import { skip, type Skip } from "./skips.ts";

/** The types to write so that the call's value has the type that the original gave. */
export interface Typing {
  readonly typeArgument?: string;
  /** Return types of callbacks, without `Promise`. */
  readonly returnTypes?: ReadonlyMap<Piece, string>;
}

function cannotType(position: Position): Skip {
  const remedy =
    position.kind === "assignment"
      ? `Give \`${position.variable.name}\` a named type.`
      : "Give the function a named return type.";
  return skip(
    "outcome-type",
    `The callbacks' values might get other types than they have now. ${remedy}`,
  );
}

/** A callback that gives nothing has the type `void`, where the original had `undefined`. */
function givesNothing(position: Position, piece: Piece): boolean {
  return (
    valuesOf(position, piece).length === 0 &&
    (completes(piece) || returnsIn(piece.statements).length > 0)
  );
}

function membersOf(type: TSESTree.TypeNode): TSESTree.TypeNode[] {
  return type.type === "TSUnionType" ? type.types : [type];
}

/** Literals inside objects, arrays and calls, and functions, are typed by what is expected of them. */
function needsContext(value: Node): boolean {
  return alternativesOf(value).some((node) => {
    if (node.type === "ArrayExpression") return node.elements.length > 0;
    if (node.type !== "ObjectExpression") return isFunction(node);
    return node.properties.some(
      (property) =>
        property.type === "Property" &&
        (alternativesOf(property.value).some(isPrimitiveLiteral) || needsContext(property.value)),
    );
  });
}

function withTypeArgument(move: Move, position: Position, type: string): Typing | Skip {
  if (/[\r\n]|\/[/*]/.test(type)) return cannotType(position);
  const { file, form, isAsync, host } = move;
  const values = outcomesOf(move).flatMap((piece) => valuesOf(position, piece));
  const passesPromises =
    form === "match-error" && isAsync
      ? true
      : !isAsync &&
        position.kind === "return" &&
        host?.async === true &&
        values.some((value) => kindOf(file, value) === "unknown");
  const member = type.includes("=>") ? `(${type})` : type;
  return { typeArgument: passesPromises ? `${member} | Promise<${type}>` : type };
}

/** The type that a function's `return` statements must have. */
function declaredReturnType(host: FunctionNode): TSESTree.TypeNode | undefined {
  const type = host.returnType?.typeAnnotation;
  if (!host.async && !host.generator) return type;
  const parameters = type?.type === "TSTypeReference" ? type.typeArguments?.params : undefined;
  return parameters?.[host.generator ? 1 : 0];
}

function typingOfDeclared(move: Move, position: Position, type: TSESTree.TypeNode): Typing | Skip {
  const { file, form } = move;
  const outcomes = outcomesOf(move);
  const members = membersOf(type);
  const values = outcomes.flatMap((piece) => valuesOf(position, piece));
  if (members.some((member) => /^TS(?:Any|Unknown)Keyword$/.test(member.type))) return {};
  const takesVoid = members.some((member) => member.type === "TSVoidKeyword");
  const givesVoid = outcomes.some((piece) => givesNothing(position, piece));
  const isPlain = members.every((member) => /Keyword$/.test(member.type));
  // A Result chain does not pass the expected type on to its callbacks.
  const losesContext = form === "result" && !isPlain && values.length > 0;
  if (!losesContext && (takesVoid || !givesVoid)) return {};
  if (position.kind === "assignment" && !givesVoid) {
    // The assignment narrows the variable, and a type argument would undo that.
    const written = values.flatMap(alternativesOf).map((value) => textOf(file, value));
    const nullish = members
      .map((member) => textOf(file, member))
      .filter((text) => text === "null" || text === "undefined");
    if (!nullish.every((text) => written.includes(text))) return cannotType(position);
  }
  return withTypeArgument(
    move,
    position,
    type.type === "TSTypePredicate" ? "boolean" : textOf(file, type),
  );
}

function keysOf(node: Node): string[] {
  if (node.type !== "ObjectExpression") return [];
  const keys = node.properties.map((property) => {
    if (property.type === "SpreadElement") return "...";
    return `${propertyName(property) ?? ""}(${keysOf(property.value).join()})`;
  });
  return [keys.sort().join()];
}

/** Among one function's returns, TypeScript gives each object literal the keys of the others. */
function losesSharedKeys(all: readonly Node[], groups: readonly Node[][]): boolean {
  const objects = all.filter((node) => node.type === "ObjectExpression");
  const staysTogether = groups.some((group) => objects.every((node) => group.includes(node)));
  const moves = groups.flat().some((node) => node.type === "ObjectExpression");
  return moves && !staysTogether && new Set(objects.flatMap(keysOf)).size > 1;
}

/** `function` and `const f = () => …` have no context. A callback or a method of a literal may. */
function mayHaveContext(host: FunctionNode): boolean {
  const user = withWrappers(host);
  const { parent } = user;
  if (host.type === "FunctionDeclaration" || parent?.type === "MethodDefinition") return false;
  if (user !== host) return true;
  if (parent?.type === "VariableDeclarator") return parent.id.typeAnnotation !== undefined;
  return parent?.type === "PropertyDefinition" ? parent.typeAnnotation !== undefined : true;
}

/** A function whose inferred type depends on a call of itself from a callback becomes `any`. */
function callsItself(host: FunctionNode, code: readonly Node[]): boolean {
  const { parent } = host;
  const name =
    host.id ??
    (parent.type === "VariableDeclarator" ? parent.id : "key" in parent ? parent.key : undefined);
  return (
    name?.type === "Identifier" &&
    descendants(code).some(
      (node) => node.type === "CallExpression" && calleeName(node) === name.name,
    )
  );
}

/** Alone in a callback, `"taken"` widens to `string`. Among a function's other returns it does not. */
function literalTypes(file: SourceFile, all: readonly Node[]): (value: Node) => boolean {
  const texts = new Set(all.map((value) => textOf(file, value)));
  const wide = new Set(
    all.filter((value) => !isPrimitiveLiteral(value)).map((value) => kindOf(file, value)),
  );
  if (texts.has("true") && texts.has("false")) wide.add("boolean");
  const literalKind = (value: Node): ReturnType<typeof kindOf> =>
    value.type === "UnaryExpression" ? "number" : kindOf(file, value);
  return (value) => isPrimitiveLiteral(value) && texts.size > 1 && !wide.has(literalKind(value));
}

function typingOfInferred(move: Move, position: Position, host: FunctionNode): Typing | Skip {
  const { file } = move;
  const outcomes = outcomesOf(move);
  const groups = outcomes.map((piece) => valuesOf(position, piece).flatMap(alternativesOf));
  const values = groups.flat();
  const all = returnedValues(host).flatMap(alternativesOf);
  if (losesSharedKeys(all, groups) || callsItself(host, values)) return cannotType(position);
  if (
    mayHaveContext(host) &&
    values.some(needsContext) &&
    (move.form === "result" || !isPlainlyTyped(host))
  )
    return cannotType(position);

  const isNarrow = literalTypes(file, all);
  const texts = (nodes: readonly Node[]): string[] => [
    ...new Set(nodes.map((node) => textOf(file, node))),
  ];
  const empty = all.length > 0 ? outcomes.filter((piece) => givesNothing(position, piece)) : [];
  if (empty.some((piece) => mayEndInNever(file, piece.statements))) return cannotType(position);
  const isUnit = (value: Node): boolean =>
    isPrimitiveLiteral(value) || isUndefined(value) || textOf(file, value) === "null";
  if (
    values.some(isNarrow) &&
    values.every(isUnit) &&
    empty.length === 0 &&
    texts(values).join("").length < 60
  ) {
    return withTypeArgument(move, position, texts(values).join(" | "));
  }
  const returnTypes = new Map(empty.map((piece) => [piece, "undefined"]));
  for (const [index, piece] of outcomes.entries()) {
    const group = groups[index] ?? [];
    const [only, ...others] = texts(group);
    const isAlone = others.length === 0 && (position.kind !== "return" || !completes(piece));
    if (only !== undefined && isAlone && group.every(isNarrow)) returnTypes.set(piece, only);
  }
  return { returnTypes };
}

/** `const load: Loader = () => …`: the context is known before the body is checked. */
function isPlainlyTyped({ parent }: FunctionNode): boolean {
  return parent.type === "VariableDeclarator" || parent.type === "PropertyDefinition";
}

/** `let x;` takes the types that are assigned to it. `let x = first` keeps the type of `first`. */
function typingOfUndeclared(move: Move, position: Position, hasInitial: boolean): Typing | Skip {
  const outcomes = outcomesOf(move);
  const empty = outcomes.filter((piece) => givesNothing(position, piece));
  const values = outcomes.flatMap((piece) => valuesOf(position, piece));
  const losesContext =
    hasInitial &&
    move.form === "result" &&
    values.some((value) => needsContext(value) || isPrimitiveLiteral(value));
  if (losesContext || empty.some((piece) => mayEndInNever(move.file, piece.statements)))
    return cannotType(position);
  return { returnTypes: new Map(empty.map((piece) => [piece, "undefined"])) };
}

function typingInTypeScript(move: Move, position: Position): Typing | Skip {
  const { host } = move;
  if (position.kind === "assignment") {
    const name = position.variable.identifiers[0];
    const type = name?.typeAnnotation?.typeAnnotation;
    if (type) return typingOfDeclared(move, position, type);
    return typingOfUndeclared(
      move,
      position,
      name?.parent.type !== "VariableDeclarator" || name.parent.init !== null,
    );
  }
  if (position.kind === "statement" || !host) return {};
  if (!host.returnType) return typingOfInferred(move, position, host);
  const type = declaredReturnType(host);
  if (type) return typingOfDeclared(move, position, type);
  // An alias such as `Task<User>` hides the type that the callbacks would have to name.
  const needsName =
    move.form === "result" || outcomesOf(move).some((piece) => givesNothing(position, piece));
  return needsName ? cannotType(position) : {};
}

/** JSDoc types cannot be written into a call, so a checked site that needs one is left alone. */
function typingInJavaScript(move: Move, position: Position): Typing | Skip {
  const { file, host } = move;
  const typed = position.kind === "assignment" ? position.variable.defs[0]?.parent : host;
  const start = typed?.range[0] ?? 0;
  const comment = file.comments.findLast(({ range }) => range[1] <= start);
  const isDeclared =
    !!comment &&
    /@(?:returns?|type)\b/.test(comment.value) &&
    !/[;{}]/.test(file.text.slice(comment.range[1], start));
  if (position.kind === "statement" || !isDeclared) return {};
  const outcomes = outcomesOf(move);
  const values = outcomes.flatMap((piece) => valuesOf(position, piece));
  const givesVoid =
    !/\bvoid\b/.test(comment.value) && outcomes.some((piece) => givesNothing(position, piece));
  const losesContext =
    move.form === "result" &&
    values.some((value) => needsContext(value) || isPrimitiveLiteral(value));
  return givesVoid || losesContext ? cannotType(position) : {};
}

/** With `noImplicitReturns`, a callback may not give a value on only some of its paths. */
function returnsOnSomePaths(move: Move, position: Position): boolean {
  const type = move.host && declaredReturnType(move.host);
  const isExempt =
    type?.type === "TSUnionType" ||
    type?.type === "TSAnyKeyword" ||
    type?.type === "TSUnknownKeyword";
  const allowsNothing =
    isExempt &&
    membersOf(type).some((member) => /^TS(?:Void|Any|Unknown)Keyword$/.test(member.type));
  return (
    position.kind === "return" &&
    allowsNothing &&
    outcomesOf(move).some((piece) => completes(piece) && valuesOf(position, piece).length > 0)
  );
}

export function typingOf(move: Move, position: Position): Typing | Skip {
  if (!isTypeScript(move.file)) return typingInJavaScript(move, position);
  return returnsOnSomePaths(move, position)
    ? skip(
        "outcome-type",
        "A callback would return a value on only some of its paths. End each path with `return`.",
      )
    : typingInTypeScript(move, position);
}

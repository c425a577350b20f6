import { isFunction, ownNodes, withWrappers, type FunctionNode } from "../../syntax/ast.ts";
import { variableOf } from "../../syntax/bindings.ts";
import { isLink, rejectionCallbackOf } from "../../syntax/promise-chains.ts";
import type { SourceFile } from "../../syntax/source-file.ts";
import { returnedValues } from "../../syntax/values.ts";
import { describe } from "./describe.ts";
import {
  UNKNOWN,
  type Entity,
  type Step,
  type Term,
  type ThrowPoint,
  type Value,
} from "./model.ts";
import { oncePerEntity } from "./places.ts";
import { stepsIn } from "./steps.ts";
import { termOf } from "./terms.ts";
import { throwPointsIn } from "./throw-points.ts";

// What a function's code does. Most functions are only asked for their signature, so each part is read on demand.

function onceForBody<Fact>(
  read: (file: SourceFile, code: FunctionNode) => Fact,
  otherwise: Fact,
): (entity: Entity) => Fact {
  // Calling a generator runs none of its code.
  return oncePerEntity(
    (file, node) => (isFunction(node) && !node.generator ? read(file, node) : otherwise),
    otherwise,
  );
}

/** The statements that decide how a function ends. */
export const stepsOfFunction = onceForBody<readonly Step[]>(
  (file, { body }) =>
    body.type === "BlockStatement"
      ? stepsIn(file, body.body)
      : [{ kind: "return", term: termOf(file, body) }],
  [],
);

/** The values that a function returns. */
export const resultsOfFunction = onceForBody<readonly Term[]>(
  (file, code) => returnedValues(code).map((value) => termOf(file, value)),
  [],
);

/** What a function returns, if it has one `return`. */
export const onlyResultOf = onceForBody<Value>((file, code) => {
  const [only, ...others] = returnedValues(code);
  return only && others.length === 0 ? describe(file, only) : UNKNOWN;
}, UNKNOWN);

export const throwPointsOf = onceForBody<readonly ThrowPoint[]>(
  (file, code) => throwPointsIn(file, code, ownNodes([...code.params, code.body])),
  [],
);

/** Whether a function has a `catch` or a rejection callback of its own. */
export const hasHandler = onceForBody(
  (_file, { body }) =>
    ownNodes([body]).some(
      (node) =>
        node.type === "CatchClause" ||
        (node.type === "CallExpression" && isLink(node) && rejectionCallbackOf(node)),
    ),
  false,
);

const runnableParametersOf = onceForBody<readonly boolean[]>(
  (file, { params }) =>
    params
      .filter((each) => !("name" in each) || each.name !== "this")
      .map((parameter) => {
        const type = parameter.type === "Identifier" && parameter.typeAnnotation?.typeAnnotation;
        if (type && /^TS(?:String|Number|Boolean)Keyword$|^TSArrayType$/.test(type.type))
          return false;
        return (variableOf(file, parameter)?.references ?? []).some(({ identifier }) =>
          /^(?:(?:Call|New)Expression|VariableDeclarator)$/.test(
            withWrappers(identifier).parent?.type ?? "",
          ),
        );
      }),
  [],
);

/** Whether a function calls one of its parameters or passes it on. Most arguments are data, and need no search. */
export function mayRunParameter(entity: Entity, index: number): boolean {
  return runnableParametersOf(entity)[index] ?? false;
}

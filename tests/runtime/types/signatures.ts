// `Parameters` and `ReturnType` read a function's last overload, so its place is part of the API.

import { where } from "../../../src/runtime/index.ts";
import type * as library from "../../../src/runtime/index.ts";
import type { Clause, Condition, ErrorClass, Matcher } from "../../../src/runtime/index.ts";
import { A, B, typeOf } from "./declarations.ts";

type Test = Parameters<typeof where>[1];

export const predicate: Test = (error) => typeOf(error).is<unknown>();
export const fields: Test = { code: "X" };
export const wrapped = (...parts: Parameters<typeof where>): Condition => where(...parts);
export const ofA = (test: Test): Condition<A> => where(A, test);
export const condition: ReturnType<typeof where> = where(Boolean);

// @ts-expect-error: a list is neither
export const list: Test = [B];
// @ts-expect-error: a promise is no answer
where(A, async () => true) satisfies Matcher;

type Library = typeof library;
declare function parametersOf<Name extends keyof Library>(
  name: Name,
): Library[Name] extends (...parameters: infer List) => unknown ? List : never;

typeOf(parametersOf("where")[0]).is<Matcher>();
typeOf(parametersOf("on")[0]).is<Matcher>();
typeOf(parametersOf("on").length).is<2>();
typeOf(parametersOf("exactly")).is<[ErrorClass]>();
typeOf(parametersOf("findCause")).is<[unknown, Matcher]>();
typeOf(parametersOf("matchError")).is<[unknown, ...Clause[]]>();
typeOf(parametersOf("multiCatch")).is<[() => unknown, ...Clause[]]>();
typeOf(parametersOf("multiCatchAsync")).is<[() => unknown, ...Clause[]]>();
typeOf(parametersOf("runCatchingAsync")).is<[() => unknown]>();
typeOf(parametersOf("catchAllAsync")[2]).is<() => unknown>();

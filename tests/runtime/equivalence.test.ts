import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import {
  multiCatch,
  multiCatchAsync,
  on,
  otherwise,
  runCatching,
  runCatchingAsync,
  where,
} from "../../src/runtime/index.ts";
import { Child, ODD_VALUES, Other, Parent } from "./errors.ts";

const SETTINGS = { seed: 20_240_229, numRuns: 2000 };
const CLASSES = [Error, Parent, Child, Other, TypeError];
const VALUES = [...CLASSES.map((Class) => new Class()), ...ODD_VALUES.map(([, value]) => value)];

const action = fc.record({
  throws: fc.boolean(),
  value: fc.nat(VALUES.length - 1),
  waits: fc.boolean(),
});
const branch = fc.record({
  classes: fc.array(fc.nat(CLASSES.length - 1), { minLength: 1, maxLength: 3 }),
  condition: fc.constantFrom("none", "true", "false", "throws"),
  action,
});
const programs = fc.record({
  block: action,
  branches: fc.array(branch, { maxLength: 5 }),
  catchAll: fc.option(action),
});

/** Turns a generated program into functions that record each call and each `instanceof`. */
function instantiate(program, isAsync) {
  const effects = [];
  const perform =
    (name, { throws, value, waits }) =>
    (...received) => {
      effects.push([name, ...received.map((error) => VALUES.indexOf(error))]);
      const finish = () => {
        effects.push([name, "finished"]);
        if (throws) throw VALUES[value];
        return VALUES[value];
      };
      return isAsync && waits ? Promise.resolve().then(finish) : finish();
    };
  const watched = (index) => ({
    [Symbol.hasInstance]: (error) =>
      effects.push(["instanceof", index]) && error instanceof CLASSES[index],
  });
  const branches = program.branches.map(({ classes, condition, action }, position) => ({
    classes: classes.map((index) => (position % 2 ? watched(index) : CLASSES[index])),
    predicate:
      condition === "none"
        ? undefined
        : () => {
            effects.push(["predicate", position]);
            if (condition === "throws") throw VALUES[1];
            return condition === "true";
          },
    handler: perform(position, action),
  }));
  const catchAll = program.catchAll && perform("catchAll", program.catchAll);
  return { effects, block: perform("block", program.block), branches, catchAll };
}

function cascade(error, { branches, catchAll }) {
  for (const { classes, predicate, handler } of branches) {
    if (classes.some((Class) => error instanceof Class) && (!predicate || predicate()))
      return handler(error);
  }
  if (catchAll) return catchAll(error);
  throw error;
}

function native(parts) {
  try {
    return parts.block();
  } catch (error) {
    return cascade(error, parts);
  }
}

async function nativeAsync(parts) {
  try {
    return await parts.block();
  } catch (error) {
    return await cascade(error, parts);
  }
}

const matcherOf = ({ classes, predicate }) => (predicate ? where(classes, predicate) : classes);

const withClauses =
  (dispatch) =>
  ({ block, branches, catchAll }) =>
    dispatch(
      block,
      ...branches.map((each) => on(matcherOf(each), each.handler)),
      ...(catchAll ? [otherwise(catchAll)] : []),
    );

const withChain =
  (start) =>
  ({ block, branches, catchAll }) => {
    const chain = branches.reduce(
      (result, each) => result.onException(matcherOf(each), each.handler),
      start(block),
    );
    return catchAll ? chain.getOrElse(catchAll) : chain.getOrThrow();
  };

async function observe(form, program, isAsync) {
  const parts = instantiate(program, isAsync);
  try {
    const value = isAsync ? await form(parts) : form(parts);
    return { returned: VALUES.indexOf(value), effects: parts.effects };
  } catch (error) {
    return { thrown: VALUES.indexOf(error), effects: parts.effects };
  }
}

const strayRejection = vi.fn();
beforeEach(() => void process.on("unhandledRejection", strayRejection));
afterEach(() => void process.off("unhandledRejection", strayRejection));

test.each([
  ["multiCatch", withClauses(multiCatch), false],
  ["multiCatchAsync", withClauses(multiCatchAsync), true],
  ["a runCatching chain", withChain(runCatching), false],
  ["a runCatchingAsync chain", withChain(runCatchingAsync), true],
])("%s equals the native cascade", async (_name, form, isAsync) => {
  await fc.assert(
    fc.asyncProperty(programs, async (program) => {
      const expected = await observe(isAsync ? nativeAsync : native, program, isAsync);
      expect(await observe(form, program, isAsync)).toEqual(expected);
    }),
    SETTINGS,
  );
  await setImmediate();
  expect(strayRejection).not.toHaveBeenCalled();
});

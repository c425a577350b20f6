// The guesses from a name that keep a rewrite from moving code, or from breaking its types.
import { anyOf, mentioning, named, namedInAnyCase } from "./name-patterns.ts";

// Functions that run elsewhere

/** A function to which browser drivers send another function's text. */
export const RUNS_ELSEWHERE = named(`
  $eval $$eval evaluate evaluateAll evaluateHandle evaluateOnNewDocument waitForFunction
  addInitScript executeScript executeAsyncScript executeAsync String
`);

/** The same by dotted name, and the mocks that are hoisted above a file's imports. */
export const RUNS_ELSEWHERE_DOTTED = named(`
  jest.mock jest.hoisted vi.mock vi.hoisted vitest.mock vitest.hoisted
  browser.execute cy.origin Function.prototype.toString.call
`);

// Functions that a compiler or a runtime treats specially

/** The directives that are known to leave a function's meaning alone when its code moves. */
export const HARMLESS_DIRECTIVE = /^use (?:strict|client|server)$/;

/** Reanimated's Babel plugin makes worklets of these calls' callbacks, with no directive. */
export const TAKES_WORKLET = anyOf(
  named(`
    useAnimatedStyle useAnimatedProps useAnimatedReaction useAnimatedScrollHandler
    useAnimatedGestureHandler useDerivedValue useFrameCallback useWorkletCallback
    createAnimatedPropAdapter withTiming withSpring withDecay withRepeat withCallback
    runOnUI runOnUISync runOnUIAsync scheduleOnUI executeOnUIRuntimeSync runOnRuntime scheduleOnRuntime
  `),
  /^use\w+Gesture$/,
);

/** The same for a gesture's callbacks, in a file that mentions `Gesture`. */
export const GESTURE_CALLBACK = named(
  "onBegin onStart onEnd onFinalize onUpdate onChange onTouches*",
);

/** Nuxt restores its context only after an `await` that is written directly in these calls' functions. */
export const RESTORES_CONTEXT = named(`
  defineNuxtPlugin definePayloadPlugin defineNuxtRouteMiddleware defineNuxtComponent
  definePageMeta withAsyncContext callAsync
`);

/** A React hook, which may not be called from a callback. */
export const HOOK = /^use(?:$|[A-Z\d])/;

// What TypeScript may make of a call whose declaration is out of sight

/** A method that surely returns. */
export const RETURNING_METHOD = named("push set add delete emit send json end");

/** A method that may be declared with `asserts`. */
export const MAY_ASSERT = anyOf(
  mentioning("assert invariant ensure check require validate verify must throw"),
  namedInAnyCase("ok"),
);

/** A function that may be declared as a type guard. */
export const MAY_GUARD = named("is* has*");

/** A method whose answer narrows nothing. */
export const NEVER_GUARDS = named("includes test startsWith endsWith has some");

/** A member that gives a string. */
export const GIVES_STRING = named(
  "message join trim replace toString toFixed toLowerCase toUpperCase",
);

/** An array method that takes the array's elements. */
export const TAKES_ELEMENTS = named(
  "concat fill includes indexOf lastIndexOf push reduce splice unshift with",
);

// Values whose declaration is out of sight

/** A method that answers yes or no. */
export const GIVES_BOOLEAN = named("includes startsWith endsWith");

/** A method of strings, numbers or dates, which gives no promise. */
export const GIVES_DATA = named(
  "trim split slice toFixed toString toISOString toLowerCase toUpperCase",
);

/** A field that holds no promise. */
export const DATA_FIELD = named("id name message status length size");

/** A method of a server's response that sets or sends something, and gives no promise. */
export const RESPONSE_METHOD = named("status sendStatus send json end redirect render");

/** A member that keeps its value: `Code.NotFound`, `limits.MAX_SIZE`. */
export const CONSTANT_MEMBER = /^[A-Z]/;

import { anyOf, named } from "./name-patterns.ts";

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

// Formatters

/** The configuration of Prettier, or of a formatter that lays out calls as it does. */
export const FORMATTER_CONFIGURATION = named(
  ".prettierrc* prettier.config.* biome.json* .oxfmtrc.*",
);

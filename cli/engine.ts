import v8 from "node:v8";

/**
 * A run is over in seconds, so V8's defaults for servers fit it badly. With less inlining, optimised
 * code is ready in time to be used. With a larger young generation, most trees die before they are
 * copied. That size holds only for threads that start later.
 */
export function tuneEngineForShortRun(): void {
  v8.setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
  v8.setFlagsFromString("--min-semi-space-size=32");
  v8.setFlagsFromString("--max-semi-space-size=32");
}

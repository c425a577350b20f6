import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.ts"],
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
    // Many tests start a compiler or a process, and CI machines are small.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});

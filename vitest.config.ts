import { configDefaults, defineConfig } from "vitest/config";

/** The tests of the rules and the library, and of the analyses behind the rules. None needs a packed package. */
const UNIT = [
  "tests/{rules,runtime,analysis,libraries,project}/**/*.test.ts",
  "tests/graph/!(properties).test.ts",
  "tests/docs/rule-samples.test.ts",
];

export default defineConfig({
  test: {
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
    // Loading and warming up TypeScript and ESLint again for each file costs more than most tests.
    isolate: false,
    globalSetup: "tests/scratch-folder.ts",
    unstubEnvs: true,
    restoreMocks: true,
    // Many tests start a compiler or a process, and CI machines are small.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    projects: [
      { extends: true, test: { name: "unit", include: UNIT } },
      {
        extends: true,
        test: {
          name: "integration",
          include: ["tests/**/*.test.ts"],
          exclude: [...configDefaults.exclude, ...UNIT],
        },
      },
    ],
  },
});

import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import plugin from "../../rules/index.ts";
import { migrateText } from "../../src/rewrite/migrate-text.ts";

const linter = new Linter();
const reportsOn = (code: string) => linter.verify(code, plugin.configs.recommended);

const BEFORE_TESTS = ["", "log(e);", "stop();", "// Others are harmless."];
const UNMATCHED_PATHS = [
  "",
  "// TODO",
  "// Harmless here.",
  "return;",
  "return null;",
  "stop();",
  "log(e);",
  'console.log("failed");',
  'return console.log("failed");',
  "throw e;",
];

function sitesEndingIn(rest: string) {
  const cascades = [
    `if (e instanceof Net) { a(); } else if (e instanceof Disk) { b(); } else {\n${rest}\n}`,
    `if (e instanceof Net) return 1;\nif (e instanceof Disk) return 2;\n${rest}`,
  ];
  return cascades.flatMap((cascade) =>
    BEFORE_TESTS.map(
      (before) =>
        `import { Net, Disk } from "errors";\nexport function run() {\ntry { return load(); } catch (e) {\n${before}\n${cascade}\n}\n}\n`,
    ),
  );
}

describe.each(["multi-catch", "result"] as const)("code migrated to %s", (to) => {
  function migrated(code: string) {
    const migration = migrateText("main.js", code, { to, minClasses: 1, all: true });
    if (migration.kind === "failed") throw new Error(migration.cause);
    return migration.text;
  }

  it.each(UNMATCHED_PATHS)("draws no more reports where other errors reach %j", (rest) => {
    for (const code of sitesEndingIn(rest)) {
      const after = migrated(code);
      expect(reportsOn(after).length, after).toBeLessThanOrEqual(reportsOn(code).length);
    }
  });

  it("still has its lost errors reported", () => {
    const code = sitesEndingIn("")[BEFORE_TESTS.length];
    expect(reportsOn(code)).toMatchObject([{ ruleId: "catchwise/no-unmatched-error" }]);
    expect(reportsOn(migrated(code))).toMatchObject([{ ruleId: "catchwise/no-swallowed-error" }]);
  });
});

import rule from "../../../rules/no-shadowed-catch/index.ts";
import { describeRule, type Case } from "../harness.ts";

function beside(other: string): Case {
  const code = `const isKnown = (e) => e instanceof Error || e instanceof ${other};`;
  return { code, options: [{ allowRedundant: true }] };
}

describeRule(rule, {
  silent: { "a subclass beside its parent": beside("RangeError") },
  reported: { "the same class twice": beside("Error") },
});

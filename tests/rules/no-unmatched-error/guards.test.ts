import rule from "../../../rules/no-unmatched-error/index.ts";
import { describeRule } from "../harness.ts";

const guardedBy = (test: string) => `const isOfNote = (error) => ${test};
try { await close(); } catch (error) { if (isOfNote(error)) throw error; }`;

describeRule(rule, {
  silent: {
    "a guard that holds for all errors but a few": guardedBy(
      'error.code !== "EPIPE" && !isClosed(error)',
    ),
  },
  reported: {
    "a guard that holds for a few": guardedBy('error.code === "EPIPE" && !isClosed(error)'),
  },
});

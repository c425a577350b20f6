import path from "node:path";
import { isTestName } from "../../libraries/index.ts";
import {
  NOT_A_TEST,
  TEST_CONTEXT,
  TEST_FILE,
  TEST_FOLDER,
  TEST_FUNCTION,
  TEST_GROUP,
  TEST_HOOK,
} from "../../libraries/testing/conventions.ts";
import { packageFolderOf } from "../../project/manifests.ts";
import { ancestors, isFunction, type FunctionNode, type Node } from "../../syntax/ast.ts";
import { oncePerFile, type SourceFile } from "../../syntax/source-file.ts";
import { namesInCallChain } from "../handlers/reactions.ts";

/** The names along each call that gets a function, directly or wrapped: `it("…", fakeAsync(fn))`. */
function takersOf(callback: Node): string[][] {
  const { parent } = callback;
  return parent?.type === "CallExpression" && parent.callee !== callback
    ? [namesInCallChain(parent.callee), ...takersOf(parent)]
    : [];
}

function isRunner(name: string): boolean {
  return TEST_CONTEXT.test(name) || isTestName("runner", name);
}

function declaresTest([first = "", ...others]: readonly string[]): boolean {
  if (others.some((name) => NOT_A_TEST.test(name))) return false;
  return TEST_FUNCTION.test(first) || (isRunner(first) && others[0] === "test");
}

/** `afterAll(…)`, `test.afterAll(…)`, `t.after(…)` */
function declaresHook([first = "", second]: readonly string[]): boolean {
  if (second === undefined) return TEST_HOOK.test(first);
  return (TEST_FUNCTION.test(first) || isRunner(first)) && TEST_HOOK.test(second);
}

function callbackAround(
  node: Node,
  isTaker: (names: string[]) => boolean,
): FunctionNode | undefined {
  return ancestors(node)
    .filter(isFunction)
    .find((callback) => takersOf(callback).some(isTaker));
}

/** The callback of the `it(…)` or `test(…)` that holds a node. */
export function testAround(node: Node): FunctionNode | undefined {
  return callbackAround(node, declaresTest);
}

export function isInTestHook(node: Node): boolean {
  return callbackAround(node, declaresHook) !== undefined;
}

/** Only folders inside the file's package count: a checkout may itself lie under `test/`. */
export const isTestFile = oncePerFile((file) => {
  const parts = path.resolve(file.path).split(path.sep);
  if (TEST_FILE.test(parts.pop() ?? "")) return true;
  const depth = parts.findLastIndex((name) => TEST_FOLDER.test(name));
  if (depth < 0) return false;
  const root = (packageFolderOf(path.resolve(file.path))?.split(path.sep).length ?? 0) - 1;
  return root < 0 ? depth === parts.length - 1 : root < depth;
});

/** Whether a node is part of a test, a hook, a group of tests, or a file of them. */
export function isTestCode(file: SourceFile, node: Node): boolean {
  const isTaker = (names: string[]): boolean =>
    declaresTest(names) || declaresHook(names) || TEST_GROUP.test(names[0] ?? "");
  return isTestFile(file) || callbackAround(node, isTaker) !== undefined;
}

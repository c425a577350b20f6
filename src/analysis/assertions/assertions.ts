import type { TSESTree } from "@typescript-eslint/utils";
import { libraryName } from "../../libraries/catchwise/calls.ts";
import { isTestName } from "../../libraries/index.ts";
import {
  ASSERTION,
  FAILING_ASSERTION,
  RUNNER_OBJECT,
} from "../../libraries/testing/conventions.ts";
import {
  ancestors,
  calleeName,
  descendants,
  dottedName,
  propertyName,
  unwrap,
  type FunctionNode,
  type Node,
} from "../../syntax/ast.ts";
import { importOf, variableOf } from "../../syntax/bindings.ts";
import { isLink } from "../../syntax/promise-chains.ts";
import { nodesMatching, oncePerFile, type SourceFile } from "../../syntax/source-file.ts";
import { namesInCallChain } from "../handlers/reactions.ts";
import { isTeams } from "../team-names.ts";
import { providersOf } from "./runners.ts";
import { testAround } from "./test-code.ts";

export interface Assertion {
  readonly node: Node;
  /** The names along the call, such as `["expect", "not", "toBe"]`. */
  readonly names: readonly string[];
  /** Whether it fails whenever it runs, as `fail()` does. */
  readonly alwaysFails: boolean;
  /** `t.fail()` and `done(error)` tell the test runner directly, so no catch can stop them. */
  readonly throws: boolean;
}

/** `beforeEach(() => expect.hasAssertions())` */
const hookCountsAssertions = oncePerFile((file) =>
  nodesMatching(file, /\bhasAssertions\b/g)
    .filter(({ type }) => type === "Identifier")
    .flatMap(ancestors)
    .some((node) => node.type === "CallExpression" && calleeName(node) === "beforeEach"),
);

/** Whether the test, or a hook of its file, tells the runner how many assertions to expect. */
export function countsAssertions(file: SourceFile, test: FunctionNode): boolean {
  const isCount = (node: Node): boolean =>
    node.type === "CallExpression" &&
    isTestName("countsAssertions", namesInCallChain(node).join("."));
  // `test("…", { plan: 2 }, …)`, and helpers that take the same option.
  const isOption = (node: Node): boolean =>
    node.type === "Property" &&
    propertyName(node) === "plan" &&
    typeof (node.value as TSESTree.Literal).value === "number";
  return (
    descendants([test.parent]).some((node) => isCount(node) || isOption(node)) ||
    hookCountsAssertions(file)
  );
}

/** `expect(a).to.equal(b)` as `[a, b]`. */
export function argumentsInChain(node: Node): Node[] {
  const { root } = dottedName(node);
  return root.type === "CallExpression"
    ? [...argumentsInChain(root.callee), ...root.arguments]
    : [];
}

/** `expect(true).toBe(false)`, `assert(false)` */
function isContradiction(node: Node, names: readonly string[]): boolean {
  const [actual, expected] = argumentsInChain(node).map((given) =>
    given.type === "Literal" ? given.value : undefined,
  );
  if (typeof actual !== "boolean") return false;
  const name = names.join(".");
  if (isTestName("demandsEqual", name)) return expected === !actual;
  return isTestName(actual ? "demandsFalse" : "demandsTrue", name);
}

export function rootOfChain(node: Node): Node {
  const { root } = dottedName(node);
  return root.type === "CallExpression" ? rootOfChain(root.callee) : root;
}

/** The names along a call, starting with `assert` for whatever comes from Node's module. */
function canonicalNames(file: SourceFile, node: Node): string[] {
  const names = namesInCallChain(node);
  const root = rootOfChain(node);
  const imported = root.type === "Identifier" ? importOf(file, root) : undefined;
  if (imported && isTestName("assertModule", imported.source)) {
    // The default export and `strict` are `assert` again.
    const members = [...imported.names, ...names.slice(1)];
    return ["assert", ...members.filter((name) => name !== "default" && name !== "strict")];
  }
  const fromLibrary = node.type === "CallExpression" && libraryName(file, node.callee);
  if (fromLibrary) return [fromLibrary];
  const renamed = imported?.names.findLast((name) => name === "expect" || name === "assert");
  if (renamed) return [renamed, ...names.slice(1)];
  // chai.expect(…), t.assert.ok(…)
  return names[0] !== "console" && /^(?:expect|assert)$/.test(names[1] ?? "")
    ? names.slice(1)
    : names;
}

/** `t.equal(…)`, where `t` is what the runner gives to the test. */
function isRunnerAssertion(
  node: Node,
  [object = "", method = "", ...more]: readonly string[],
): boolean {
  return (
    more.length === 0 && isTestName("runnerAssertion", method) && isTestParameter(node, object)
  );
}

function isTestParameter(node: Node, name: string): boolean {
  return !!testAround(node)?.params.some(
    (param) => param.type === "Identifier" && param.name === name,
  );
}

function failsThroughRunner(call: TSESTree.CallExpression, names: readonly string[]): boolean {
  const [first = "", second] = names;
  if (second === "fail") return names.length === 2 && RUNNER_OBJECT.test(first);
  return names.length === 1 && call.arguments.length > 0 && isTestParameter(call, first);
}

/** Jasmine's `expect` and `fail`, and the `assert` that QUnit gives a test, record a failure and go on. */
function isRecorded(file: SourceFile, node: Node, names: readonly string[]): boolean {
  const root = rootOfChain(node);
  if (root.type !== "Identifier") return false;
  // Projects wrap QUnit's `test` in helpers of any name.
  if (root.name === "assert") return variableOf(file, root)?.defs[0]?.type === "Parameter";
  // Chai's chains throw under any runner.
  if (!/^(?:expect|fail)$/.test(root.name) || names.includes("to")) return false;
  return providersOf(file, root.name, node).some((name) => isTestName("recordsFailures", name));
}

/** `expect.objectContaining(…)` and `expect.assertions(1)` are given nothing to check. */
function isHelperOfExpect(node: Node, names: readonly string[]): boolean {
  const { root } = dottedName(node.type === "CallExpression" ? node.callee : node);
  return names[0] === "expect" && names.length > 1 && root.type !== "CallExpression";
}

/** The assertion that a statement, or the expression body of an arrow, makes. */
export function assertionAt(file: SourceFile, step: Node): Assertion | undefined {
  const isBody = step.parent?.type === "ArrowFunctionExpression" && step.parent.body === step;
  let value: Node | null | undefined = isBody ? step : undefined;
  if (step.type === "ExpressionStatement") value = step.expression;
  if (step.type === "ReturnStatement") value = step.argument;
  return value
    ? assertionOf(file, value.type === "AwaitExpression" ? value.argument : value)
    : undefined;
}

/** The assertion that an expression is. */
export function assertionOf(file: SourceFile, value: Node): Assertion | undefined {
  const node = unwrap(value);
  if (node.type === "CallExpression" && isLink(node)) return undefined;
  if (node.type !== "CallExpression" && node.type !== "MemberExpression") return undefined;
  const names = canonicalNames(file, node);
  const [first = "", second = ""] = names;
  if (node.type === "CallExpression" && failsThroughRunner(node, names)) {
    return { node, names, alwaysFails: true, throws: false };
  }
  if (first !== "assert" && isRunnerAssertion(node, names)) {
    return { node, names: ["t", second], alwaysFails: false, throws: false };
  }
  const isAssertion =
    isTeams(file, "assertions", names) ||
    ASSERTION.test(first) ||
    (first === "fail" && names.length === 1) ||
    names.includes("should");
  if (!isAssertion) return undefined;
  const alwaysFails = FAILING_ASSERTION.test(names.at(-1) ?? "") || isContradiction(node, names);
  if (!alwaysFails && isHelperOfExpect(node, names)) return undefined;
  const throws = !isTestName("soft", second) && !isRecorded(file, node, names);
  return { node, names, alwaysFails, throws };
}

export function assertionsAmong(file: SourceFile, nodes: readonly Node[]): Assertion[] {
  return nodes.flatMap((node) => assertionAt(file, node) ?? []);
}

import path from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../../../package.json" with { type: "json" };
import type { CallStep } from "../../../rules/evidence.ts";
import { RULES, type RuleFacts } from "../../explain/rules.ts";
import type { FileFailure } from "../../problems.ts";
import { printableJson } from "../../terminal.ts";
import { fullMessageOf, type Place, type Report, type Run } from "../outcome.ts";
import { checkoutFolder, checkoutPath, pathWithin } from "./checkout.ts";

const SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";

const ROOT = "%SRCROOT%";

/** A file outside the checkout has no relative address that a viewer would take. */
function artifactOf(file: string): object {
  const relative = pathWithin(checkoutFolder(), file);
  if (relative === undefined) return { uri: fileUriOf(file) };
  return { uri: relative.split("/").map(encodeURIComponent).join("/"), uriBaseId: ROOT };
}

/** A URL may hold brackets, as in `app/[id]`, and a URI may not. */
function fileUriOf(file: string): string {
  return pathToFileURL(file).href.replace(/[[\]^|]/g, encodeURIComponent);
}

function locationOf(file: string, region: object | undefined, text?: string): object {
  return {
    physicalLocation: { artifactLocation: artifactOf(file), region },
    message: text ? { text } : undefined,
  };
}

function descriptorOf({ id, name, description, levels }: RuleFacts): object {
  const { recommended } = levels;
  return {
    id,
    name,
    shortDescription: { text: description },
    fullDescription: { text: `${description}.` },
    help: {
      text: `${description}. For examples and options, run \`npx catchwise explain ${name}\`.`,
    },
    defaultConfiguration: recommended === "off" ? { enabled: false } : { level: recommended },
    properties: { tags: [recommended === "error" ? "correctness" : "maintainability"] },
  };
}

function codeFlowOf(steps: readonly CallStep[]): object {
  const locations = steps.map(({ path: file, line, name }, nestingLevel) => ({
    location: locationOf(file, { startLine: line }, name),
    nestingLevel,
  }));
  return { threadFlows: [{ locations }] };
}

function relatedLocationOf({ path: file, line, column, values }: Place, index: number): object {
  const region = { startLine: line, startColumn: column };
  return {
    id: index + 1,
    ...locationOf(file, region, values.join(", ") || "A copy of the handler"),
  };
}

function resultOf(report: Report): object {
  const { rule, level, start, end, callPath, places } = report;
  const region = {
    startLine: start.line,
    startColumn: start.column,
    endLine: end.line,
    endColumn: end.column,
  };
  return {
    ruleId: rule,
    ruleIndex: RULES.findIndex(({ id }) => id === rule),
    level,
    message: { text: fullMessageOf(report) },
    locations: [locationOf(report.path, region)],
    codeFlows: callPath && [codeFlowOf(callPath)],
    relatedLocations: places?.map(relatedLocationOf),
  };
}

function notificationOf({ path: file, cause, position }: FileFailure): object {
  const region = position && { startLine: position.line, startColumn: position.column };
  return {
    level: "error",
    message: { text: `${checkoutPath(file)} ${cause}` },
    locations: [locationOf(file, region)],
  };
}

/** A SARIF 2.1.0 log with one run, as GitHub code scanning takes it. */
export function sarifReport({ reports, failures, warnings, notes = [] }: Run): string {
  const { name, version } = manifest;
  const toolExecutionNotifications = [
    ...failures.map(notificationOf),
    ...warnings.map((text) => ({ level: "warning", message: { text } })),
    ...notes.map((text) => ({ level: "note", message: { text } })),
  ];
  const run = {
    tool: { driver: { name, version, semanticVersion: version, rules: RULES.map(descriptorOf) } },
    invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications }],
    originalUriBaseIds: { [ROOT]: { uri: fileUriOf(path.join(checkoutFolder(), path.sep)) } },
    columnKind: "utf16CodeUnits",
    results: reports.map(resultOf),
  };
  return printableJson({ $schema: SCHEMA, version: "2.1.0", runs: [run] });
}

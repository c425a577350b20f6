import { expect, test, vi } from "vitest";
import { checked, ERROR } from "./project.ts";

function runOf(files, workspace = ".") {
  const project = checked(files);
  vi.stubEnv("GITHUB_WORKSPACE", project.at(workspace));
  const log = JSON.parse(project.check("--format=sarif").stdout);
  expect(log.version).toBe("2.1.0");
  return log.runs[0];
}

const placeOf = ({ physicalLocation: { artifactLocation, region } }) =>
  `${artifactLocation.uri}:${region.startLine}`;

test("a result has its rule, an encoded path and its calls", () => {
  const { tool, results } = runOf({
    "[id] é#.js": ERROR.replace(/.*/, 'import { save } from "./save.js";'),
    "save.js": 'export async function save() {\n  throw new Error("Full");\n}',
  });
  const [{ ruleId, ruleIndex, level, locations, codeFlows }] = results;
  expect([ruleId, level]).toEqual(["catchwise/no-bypassed-catch", "error"]);
  expect(tool.driver.rules[ruleIndex]).toMatchObject({
    id: ruleId,
    defaultConfiguration: { level: "error" },
  });
  expect(locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "%5Bid%5D%20%C3%A9%23.js", uriBaseId: "%SRCROOT%" },
    region: { startLine: 2, startColumn: 29, endLine: 2, endColumn: 35 },
  });
  expect(codeFlows[0].threadFlows[0].locations.map(({ location }) => placeOf(location))).toEqual([
    "%5Bid%5D%20%C3%A9%23.js:2",
    "save.js:2",
  ]);
});

test("a family's places are related locations", () => {
  const handler = `try { load(); } catch (error) {
    metrics.count(error.name, 1); audit.record(error, Date.now());
    if (error instanceof Missing) throw new HttpError(404, "No user", id);
    throw new HttpError(500, "Failed", error);
  }`;
  const { results } = runOf({ "a.js": handler, "b.js": handler, "c.js": handler });
  expect(results[0].relatedLocations.map(placeOf)).toEqual(["a.js:1", "b.js:1", "c.js:1"]);
});

test("a file that fails is a notification, and paths count from the checkout", () => {
  const { results, invocations } = runOf({ "broken.js": "try {" }, "..");
  const [{ executionSuccessful, toolExecutionNotifications }] = invocations;
  expect([results, executionSuccessful]).toEqual([[], false]);
  expect(placeOf(toolExecutionNotifications[0].locations[0])).toMatch(/^[^/]+\/broken.js:1$/);
});

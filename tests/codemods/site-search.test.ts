import fc from "fast-check";
import { expect, test } from "vitest";
import { searchForSites } from "../../codemods/site-search.ts";
import { handlers } from "../rewrite/generated-handlers.ts";
import { migrate, pathOf } from "../rewrite/harness.ts";

const OPTIONS = { to: "multi-catch", minClasses: 2, importFrom: "catchwise" } as const;
const mayHoldSite = (...call: Parameters<typeof searchForSites>) =>
  searchForSites(...call).mayHoldSite;
const BODY = "{ if (error instanceof A || error instanceof B) return; }";
const OTHER = BODY.replaceAll("error", "node");

test.each([
  `try {} catch (error) ${BODY}`,
  `function statusOf(error) ${BODY}`,
  `task.then(() => items.map((error) => ${BODY}))`,
  "const map = (it) => { if (it instanceof AError || it instanceof BError) return; }",
  `try {} catch (error) { log("}", /}/, \`}\`); /* } */ try {} catch {} ${BODY.slice(1)}`,
  `task.catch((error) => ${BODY})`,
  `a < b && task.catch<void>(function (error) ${BODY})`,
  `try {} // Why.\ncatch (error) /* c */ // d\n ${BODY}`,
  `task.catch((error) => ${BODY}) // c\n.finally(done)`,
  `task.then(done, (error) => ${BODY})`,
  `task["catch"]((error) => ${BODY})`,
  `(task.catch)((error) => ${BODY})`,
  ...[
    "((task.catch))",
    "(task.catch!)",
    "(task.catch)?.",
    "(task.catch)<void>",
    "(task.catch satisfies Catcher)",
    "(task.catch /* c */)",
    'task[("catch")]',
    'task[/* c */ "catch"]',
  ].map((callee) => `${callee}((error) => ${BODY})`),
  ...[
    "half = {} / 2;",
    "half = 1. / 2;",
    "a < b && c > /`/.test(d);",
    "import 'a'\n/`/.test(b);",
  ].flatMap((misread) => [
    `${misread} try {} catch (error) ${BODY}`,
    `${misread} task.then(done, (error) => ${BODY})`,
  ]),
  `<p title="}" onClick={() => task.catch((error) => ${BODY})}>it's</p>`,
])("may hold a site: %s", (text) => {
  expect(mayHoldSite("a.tsx", text, OPTIONS)).toBe(true);
});

test.each([
  `try ${OTHER} catch (error) {} if (a) ${OTHER}`,
  "try {} catch (error) { log(error instanceof A ? 1 : 2); }",
  `task.catch(log); if (a) ${OTHER}`,
  `log("try {} catch (error) {}"); if (a) ${OTHER}`,
  `if (task.then) log(["catch", "then"]); if (a) ${OTHER}`,
  `try {} catch { log("instanceof"); }`,
  "const text = (error) => (error instanceof Error ? error.message : error);",
])("holds no site: %s", (text) => {
  expect(mayHoldSite("a.tsx", text, OPTIONS)).toBe(false);
});

test("reports the skip of a single class to those who ask for single classes", () => {
  const text = "task.catch((error) => { if (error instanceof A) return; })";
  expect(mayHoldSite("a.ts", text, OPTIONS)).toBe(false);
  expect(mayHoldSite("a.ts", text, { ...OPTIONS, minClasses: 1 })).toBe(true);
});

test("passes over no file that has something to rewrite, count or report", () => {
  const file = pathOf("sample.cjs");
  const passedOver = fc
    .sample(handlers(false), { numRuns: 500, seed: 1 })
    .filter((text) => !mayHoldSite(file, text, OPTIONS));
  const sites = passedOver.flatMap((text) => migrate(file, text, { ...OPTIONS, all: false }).sites);
  expect(passedOver.length).toBeGreaterThan(20);
  expect(sites.filter(({ kind, classes }) => kind !== "skipped" || classes > 1)).toEqual([]);
});

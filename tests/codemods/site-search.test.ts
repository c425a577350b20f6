import { expect, test } from "vitest";
import { mayHoldSite } from "../../codemods/site-search.ts";

const BODY = "{ if (error instanceof A) return; }";

test.each([
  `try {} catch (error) ${BODY}`,
  `try {} catch (error) { log("}", /}/, \`}\`); /* } */ try {} catch {} ${BODY} }`,
  `task.catch((error) => ${BODY})`,
  `a < b && task.catch<void>(function (error) ${BODY})`,
  `task.then(done, (error) => ${BODY})`,
  `task["catch"]((error) => ${BODY})`,
  `(task.catch)((error) => ${BODY})`,
  `<p title="}" onClick={() => task.catch((error) => ${BODY})}>it's</p>`,
])("may hold a site: %s", (text) => {
  expect(mayHoldSite("a.tsx", text)).toBe(true);
});

test.each([
  `try ${BODY} catch (error) {} if (a) ${BODY}`,
  `task.catch(log); if (a) ${BODY}`,
  `try {} catch { log("instanceof"); }`,
])("holds no site: %s", (text) => {
  expect(mayHoldSite("a.tsx", text)).toBe(false);
});

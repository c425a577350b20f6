import { expect, it } from "vitest";
import { handlersIn } from "../../../src/analysis/handlers/handlers.ts";
import { routesThrough } from "../../../src/analysis/paths/routes.ts";
import { errorMadeBy } from "../../../src/graph/known-values.ts";
import { fileOf, nodeOf } from "../../syntax/sample-file.ts";

/** How the routes end for a `Gone`, and for an unknown error. */
function endingsOf(body: string) {
  const file = fileOf(`import { matchError, on, otherwise, rethrow, withCode } from "catchwise";
    function run() { try { load(); } catch (e) { ${body} } }
    class Base extends Error {} class Other extends Error {}
    class Gone extends Base { status = 410; code = "GONE"; }
    const isBase = (value) => value instanceof Base;
    const again = (e) => matchError(e, otherwise(again));
    new Gone();`);
  const owner = handlersIn(file)[0].owner!;
  const known = errorMadeBy(file, nodeOf(file, "new Gone()"))!;
  return [known, { kind: "unknown", isAnError: true } as const].map((arriving) =>
    routesThrough(file, owner, arriving)
      ?.map(({ ending }) => ending)
      .join(),
  );
}

it.each([
  ["if (e instanceof Base) throw e;", "rethrows", "completes"],
  ["if (e instanceof Other) throw e; return 1;", "returns", "returns"],
  ["if (isBase(e)) return 1; throw wrap(e);", "returns", "throws"],
  ["if (isUnseen(e)) return 1; throw e;", "returns,rethrows", "rethrows"],
  ["if (e.status >= 400 && e.status < 500) throw e;", "rethrows", "completes"],
  ['if ("errno" in e || e.errno) throw e;', "completes", "completes"],
  ['switch (e.code) { case "GONE": break; default: throw e; }', "completes", "rethrows"],
  ["if (isLast) return Promise.reject(e);", "rethrows,completes", "rethrows,completes"],
  ["throw e instanceof Gone ? e : new Other();", "rethrows", "throws"],
  ['return matchError(e, on(withCode("GONE"), () => 1));', "returns", "rethrows"],
  ["throw matchError(e, on([Other, Base], rethrow), otherwise(() => 1));", "rethrows", "throws"],
  ["return matchError(e, otherwise(again));", undefined, undefined],
  ["for (const a of all) if (a) throw e;", undefined, undefined],
  ["e = wrap(e); throw e;", undefined, undefined],
])("follows errors through `%s`", (body, ofKnown, ofUnknown) => {
  expect(endingsOf(body)).toEqual([ofKnown, ofUnknown]);
});

it("gives up on a handler with too many routes", () => {
  expect(endingsOf("if (a) b();".repeat(30))).toEqual([undefined, undefined]);
});

import { expect, it } from "vitest";
import { cascadesIn } from "../../../src/analysis/cascades/branches.ts";
import { catching, textsOf } from "../../syntax/sample-file.ts";

function bodiesIn(code: string) {
  const { file, error, owner } = catching(code);
  return cascadesIn(file, error, owner.body).map(({ branches, otherwise }) =>
    [...branches.map(({ body }) => body), ...(otherwise ? [otherwise] : [])].map((body) =>
      textsOf(file, body).join(" "),
    ),
  );
}

it.each([
  ["if (isA(e)) a(); else { if (isB(e)) b(); else c(); }", [["a();", "b();", "c();"]]],
  ["if (isA(e)) return 1; if (isB(e)) return 2; throw e;", [["return 1;", "return 2;"]]],
  ["if (isA(e)) a(); if (isB(e)) b();", [["a();"], ["b();"]]],
  ["return isA(e) ? 1 : isB(e) ? 2 : 3;", [["1", "2", "3"]]],
  ["switch (e.code) { case 1: case 2: a(); break; default: b(); }", [["a(); break;", "b();"]]],
  ["switch (e.code) { case 1: a(); case 2: b(); }", []],
  ["if (force) a(); later(() => { if (isA(e)) b(); });", []],
])("finds the cascades of %s", (code, bodies) => {
  expect(bodiesIn(code)).toEqual(bodies);
});

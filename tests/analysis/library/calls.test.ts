import { expect, it } from "vitest";
import { libraryCallsIn, resultChainOf } from "../../../src/libraries/catchwise/calls.ts";
import { fileOf, nodeOf } from "../../syntax/sample-file.ts";

it.each([
  ['import { on as when } from "catchwise"; when();', undefined, ["on"]],
  ['import * as all from "catchwise"; all.on();', undefined, ["on"]],
  ['const { assertIs } = require("catchwise/testing"); assertIs();', undefined, ["assertIs"]],
  ['import { on } from "catchwise-runtime"; on();', undefined, ["on"]],
  ['require("catchwise-runtime/testing").assertIs();', undefined, ["assertIs"]],
  ['import { on } from "catchwise-other"; on();', undefined, []],
  ['import { on } from "./lib/index.js"; on();', "/project/lib", ["on"]],
  ['import { on } from "@app/errors"; on();', "@app/errors", ["on"]],
  ['import { on } from "events"; on(); // catchwise', undefined, []],
  ['import { on } from "catchwise"; (on) => on();', undefined, []],
])("finds the library's calls in %s", (code, importFrom, names) => {
  expect(libraryCallsIn(fileOf(code, importFrom)).map(({ name }) => name)).toEqual(names);
});

it.each([
  ["(await run(a)).map(b).getOrThrow()", ["runCatchingAsync", "map", "getOrThrow"]],
  ["stored.recover(b)", ["runCatchingAsync", "recover"]],
  ["stored.getOrThrow().map(b)", undefined],
  ["list.map(b)", undefined],
])("reads %s as a Result chain or not", (chain, names) => {
  const file = fileOf(
    `import { runCatchingAsync as run } from "catchwise"; const stored = run(a); ${chain};`,
  );
  expect(resultChainOf(file, nodeOf(file, chain))?.map(({ name }) => name)).toEqual(names);
});

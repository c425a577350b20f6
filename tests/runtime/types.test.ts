import { readdirSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { compileErrors } from "./compile.ts";

const folder = path.join(import.meta.dirname, "types");

test("types are exact and misuse does not compile, with only the es2022 lib", () => {
  const files = readdirSync(folder).map((name) => path.join(folder, name));
  expect(compileErrors(files)).toEqual([]);
});

test("disposable resources are accepted where the lib knows them", () => {
  const file = path.join(folder, "disposable.ts");
  const source = `
    import { withResource, withResourceAsync } from "catchwise";
    declare const lock: Disposable;
    declare const connection: AsyncDisposable;
    withResource(lock, () => 1);
    withResourceAsync(lock, () => 1);
    withResourceAsync(connection, () => 1);
    // @ts-expect-error
    withResource(connection, () => 1);`;
  expect(compileErrors([file], { lib: ["lib.esnext.d.ts"] }, { [file]: source })).toEqual([]);
});

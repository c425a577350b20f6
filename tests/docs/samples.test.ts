import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import * as library from "../../src/runtime/index.ts";
import * as testing from "../../src/runtime/testing.ts";
import { compileErrors } from "../runtime/compile.ts";

const ROOT = path.resolve(import.meta.dirname, "../..");

/** The reader's own code, which samples use without declaring it. */
const SURROUNDINGS = `
  export {};
  declare global {
    class TooShortError extends Error {}
    class TooLongError extends Error {}
    class NotDigitsError extends Error {}
    class AlreadyStoredError extends Error {}
    class NotFoundError extends Error {}
    class HttpError extends Error { status: number }
    const key: string;
    const id: string;
    const pinoLogger: { warn(details: object, message: string): void };
    function store(key: string): string;
    function fetchUser(id: string): Promise<{ name: string; role: "member" | "guest" }>;
  }`;

const read = (page) => readFileSync(path.join(ROOT, page), "utf8");

/** Each sample under a file name that holds its page and line. */
function samplesOf(page) {
  const text = read(page);
  return [...text.matchAll(/^```(?:ts|typescript)\n(.*?)^```/gms)]
    .filter(
      ([, code]) => page !== "README.md" || /from "catchwise(-runtime)?(\/testing)?"/.test(code),
    )
    .map(({ 1: code, index }) => [
      path.join(ROOT, `${page}.line-${text.slice(0, index).split("\n").length}.ts`),
      code,
    ]);
}

test("the library's samples compile", () => {
  const pages = ["docs/library.md", "docs/kotlin.md", "README.md", "packaging/runtime/README.md"];
  const samples = pages.flatMap(samplesOf);
  const files = Object.fromEntries([
    ...samples,
    [path.join(ROOT, "surroundings.ts"), SURROUNDINGS],
  ]);
  expect(samples.length).toBeGreaterThan(10);
  expect(compileErrors(Object.keys(files), { types: ["node"] }, files)).toEqual([]);
});

test("the library's page names every export", () => {
  const page = read("docs/library.md");
  const names = Object.keys({ ...library, ...testing });
  expect(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(page))).toEqual([]);
});

test("no sample imports the library from catchwise, which is a dev dependency", () => {
  const docs = readdirSync(path.join(ROOT, "docs"), { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(?:md|[cm]?[jt]sx?)$/.test(name) && !name.includes("node_modules"))
    .map((name) => `docs/${name}`);
  const importsLibrary = /\b(?:from|import|require)\s*\(?\s*["']catchwise(?:\/testing)?["']/;
  const offending = ["README.md", "packaging/runtime/README.md", ...docs].flatMap((page) =>
    read(page)
      .split("\n")
      .flatMap((line, index) => (importsLibrary.test(line) ? [`${page}:${index + 1}`] : [])),
  );
  expect(offending).toEqual([]);
});

import { expect, it } from "vitest";
import { migrate, pathOf, TARGETS } from "./harness.ts";
import { compile } from "./type-check.ts";

const HEAD = `import { Disk, Net, risky } from "./world.ts";\nexport { Disk, Net, risky };\n`;

const caught = (block: string, net = "return 1;", disk = "return 2;", rest = "throw error;") =>
  `try {\n${block}\n} catch (error) {\nif (error instanceof Net) { ${net} }\nelse if (error instanceof Disk) { ${disk} }\nelse { ${rest} }\n}`;
const THROWS = ['throw new Error("net");', 'throw new Error("disk");'] as const;

/** Each compiles, and would not after the obvious rewrite. */
const PROGRAMS = {
  "a plain literal beside constant ones": `function f() { ${caught('risky(); return "ok";', 'return "a" as const;', 'return "b" as const;')} }
    export const outcome: "ok" | "a" | "b" = f();`,
  "literals that a variable widens": `export async function f() {
    let size = await Promise.resolve(1).catch((error) => {
      if (error instanceof Net) return "a";
      if (error instanceof Disk) return "b";
      throw error;
    });
    size = "c"; return size; }`,
  "a guard for a shape, on a declared error": `declare function hasPort(value: unknown): value is { port: number };
    export function line(error: Error): string {
      if (error instanceof Net) return "net";
      if (hasPort(error)) return error.message + error.port;
      return ""; }`,
  "a class that is no error, on a declared error": `class Tagged { tag = ""; }
    export function line(error: Error): string {
      if (error instanceof Net) return "net";
      if (error instanceof Tagged) return error.message + error.tag;
      return ""; }`,
  "an empty list inside an object": `function reply(error: unknown) {
      if (error instanceof Net) return { hosts: [error.host] };
      if (error instanceof Disk) return { hosts: [] };
      return { hosts: [] }; }
    export const isNear = reply(null).hosts.includes("a");`,
  "a branch that changes the field that it tested": `export function f() { try { risky(); } catch (error) {
      if (error instanceof Net && error.host === "a") { error.host = "b"; throw error; }
      throw new Error("other"); } }`,
  "a parameter's method that never returns": `declare class Command { error(): never }
    export function f(command: Command): number { let size: number;
      ${caught("size = risky(); risky();", "command.error();", "command.error();")} return size; }`,
  "an assertion with a plain name": `declare function expectError(value: unknown): asserts value is Error;
    export function f(): string { try { return String(risky()); } catch (error) {
      expectError(error);
      if (error instanceof Net) return "net";
      return error.message; } }`,
  "a test that narrows what was destructured beside it": `type Target = { via: "mail"; to: string } | { via: "queue"; to: number };
    export function f(error: unknown, { via, to }: Target): string {
      if (error instanceof Net) return "";
      else if (via !== "mail") return "";
      else if (error instanceof Disk) return to.trim();
      return ""; }`,
  "a private field": `export class Fault extends Error { private stage = "read";
    static at(error: unknown): number {
      if (error instanceof Fault && error.stage === "read") return 1;
      return 2; } }`,
  "an object that a declared type absorbs": `declare function read(): { port?: number };
    function load() { ${caught("return read();", "return {};", "return {};")} }
    export const { port } = load();`,
  "a guard that takes a typed error": `const isRetry = (error: Error) => error.name === "Retry";
    export const size = Promise.resolve(1).catch((error) => {
      if (error instanceof Net) return 1;
      if (isRetry(error)) return 2;
      throw error;
    });`,
  "an overloaded guard": `declare function isHttp(value: unknown): value is { status: number };
    declare function isHttp(value: unknown, status: number): boolean;
    export function f(): number { ${caught("return 0;", undefined, undefined, "if (isHttp(error)) return error.status; throw error;").replace("else { if", "else if").replace("throw error; }", "else throw error;")} }`,
  "an optional parameter that was given a value": `export function f(key?: string): number {
    if (risky()) { key ??= "k"; ${caught("return key.length;")} } return 0; }`,
  "a method that never returns": `export class Command {
    error(): never { throw new Error(); }
    port(): number { ${caught("return 0;", "this.error();", "this.error();")} } }`,
  "a parameter that never returns": `export function f(leave: () => never): never { ${caught("leave();", ...THROWS)} }`,
  "an exhaustive switch": `export function f(side: "a" | "b"): number {
    ${caught("return 0;", 'switch (side) { case "a": throw error; case "b": throw error; }')} }`,
  "a narrowing outside a function that is called on the spot": `export function f(box: { text?: string }) {
    if (!box.text) return 0;
    return ((): number => { ${caught("return box.text.length;")} })(); }`,
  "a generic call in a typed constant": `declare function get<T>(): T;
    export const load: () => { id: string } | null = () => { ${caught("return get();", "return null;", "return null;")} };`,
  "constants that widen": `const YES = "yes", NO = "no";
    export function f(): "yes" | "no" { ${caught("return YES;", "return NO;", "return NO;")} }
    function g() { ${caught("return YES;", "return NO;", "return NO;")} }
    export const answer: "yes" | "no" = g();`,
  "a union that the assignments narrow": `declare const store: { lines(): string[] };
    export function f(other: string[]) { let text: string | string[];
    ${caught("text = store.lines();", "text = other;", "text = other;")} return text.map(Number); }`,
  "a function inside a value": `interface Store { get(key: string): string }
    export async function f(open: () => Promise<Store>): Promise<Store> {
    ${caught("return await open();", "return { get: (key) => key };", "return { get: (key) => key };")} }`,
  "a union that the classes exhaust": `declare function unreachable(value: never): never;
    export function f(error: Net | Disk): number {
      if (error instanceof Net) return 1;
      if (error instanceof Disk) return 2;
      return unreachable(error);
    }`,
  "a test that narrows the next": `export function f(policy?: { retries: boolean }): number {
    ${caught("return 0;").replace("error instanceof Net", "!policy || (error instanceof Net && policy.retries) || error instanceof RangeError")} }`,
  "an error that is expected inside a value": `export function f(): { port: number } {
    ${caught("return {\nport: 1,\n// @ts-expect-error\nlegacy: true,\n};", "return { port: 1 };", "return { port: 2 };")} }`,
  "a guard on an optional chain": `declare function isText(value: unknown): value is string;
    export function f(box: { user?: { id?: string; age: number } }): number {
    if (!isText(box.user?.id)) return 0; ${caught("return box.user.age;")} }`,
  "a guard on a string field": `declare function isSide(text: string): text is "a" | "b";
    declare function load(side: "a" | "b"): number;
    export class Box { side = ""; f(): number { if (!isSide(this.side)) return 0; ${caught("return load(this.side);")} } }`,
  "an ambient variable": `declare global { var pool: { size: number } | undefined }
    export function f(): number { if (!pool) return 0; ${caught("return pool.size;")} }`,
  "a cause that must be an error": `declare function wrap(options: { cause: Error }): Error;
    export function f(): number { ${caught("return 0;", undefined, undefined, "throw wrap({ cause: error });").replace("(error)", "(error: any)")} }`,
  "an overloaded global in equal branches": `class Long extends Error { bytes = [1]; }
    class Short extends Error { bytes = 4; }
    export function f(error: unknown): Uint8Array {
      if (error instanceof Long) return new Uint8Array(error.bytes);
      if (error instanceof Short) return new Uint8Array(error.bytes);
      throw error;
    }`,
  "two paths that narrow alike": `export function f(text?: string): string {
    ${caught("if (!text) throw new Net();", "if (!text) throw error;", THROWS[1])} return text; }`,
  "an intersection of promises": `declare function send(): Promise<{ id: string }> & Promise<{ delay: number }>;
    export async function f(): Promise<{ id: string }> { ${caught("return await send();", ...THROWS)} }`,
};

it.each(Object.entries(PROGRAMS))("adds no type error around %s", (_title, program) => {
  const code = HEAD + program;
  const migrations = TARGETS.map((to) => migrate(pathOf("sample.ts"), code, { to }));
  expect(migrations[0].sites).not.toEqual([]);
  for (const text of new Set([code, ...migrations.map(({ text }) => text)])) {
    expect(compile([text]).errorsAt(0), text).toEqual([]);
  }
});

import path from "node:path";
import { afterAll, expect, it } from "vitest";
import { rejectionOf } from "../../../src/analysis/promises/rejections.ts";
import { parseSource } from "../../../src/syntax/parse.ts";
import { emptyProject } from "../../../scripts/package/install.ts";
import { nodeOf } from "../../syntax/sample-file.ts";

const FILLER = "// Filler.\n".repeat(600);
const project = emptyProject({
  "types.ts": `export interface Base { put(): Promise<void> }
    export interface Store extends Base { name(): string }
    export type Later<T> = Promise<T>;`,
  "barrel.ts": `export type { Store as Shelf } from "./types";`,
  "write.ts": "export async function write() { await db.put(); }",
  "wrapper.ts": `import { write } from "./write";\nexport function keep() {\n  return write();\n}`,
  "cached.ts": `export const find = cache(async () => { await db.get(); });\n${FILLER}`,
  "loop.ts": `import { go as back } from "./main";\nexport function go() {\n  return back();\n}`,
});
afterAll(project.remove);

/** The expression in question stands between two `§`. */
function answerFor(sample: string) {
  const parsed = parseSource(path.join(project.root, "main.ts"), sample.replaceAll("§", ""));
  if (parsed.kind === "failed") throw new Error(parsed.cause);
  return rejectionOf(parsed.file, nodeOf(parsed.file, sample.split("§")[1])).kind;
}

it.each([
  "§fetch(url).then(show)§",
  'import { rm } from "node:fs/promises"; §rm(name)§',
  'import { promisify } from "util"; const wait = promisify(run); §wait()§',
  "const reply = await fetch(url); §reply.json()§",
  "let reply; reply = await fetch(url); §reply.text()§",
  "function read(request: Request) { §request.json()§ }",
  "async function f() { if (bad) throw bad; } §f()§",
  "async function f() { try { await a(); } finally { b(); } } §f()§",
  "async function f() { try { await a(); } catch (e) { if (bad) throw e; } } §f()§",
  "const f = useCallback(async () => { await a(); }, []); §f()§",
  "const f = () => fetch(url); const g = () => f(); §g()§",
  "§storage.run(id, async () => { await a(); })§",
  "function timed(work) { return work(); } §timed(async () => { await a(); })§",
  'import { keep } from "./wrapper"; §keep()§',
  'import { find } from "./cached"; §find()§',
])("sees how %s can reject", (sample) => {
  expect(answerFor(sample)).toBe("seen");
});

it.each([
  "§load().then(show)§",
  "async function f() {} §f()§",
  "type Step = () => Promise<void>; function run(step?: Step) { §step()§ }",
  "function run({ onSave }: { onSave: () => Promise<void> }) { §onSave()§ }",
  "abstract class A { abstract put(): Promise<void>; run() { §this.put()§ } }",
  'import type { Shelf } from "./barrel"; function run(shelf: Shelf) { §shelf.put()§ }',
  'import type { Store } from "./types"; class A { constructor(private store: Store) {} run() { §this.store.put()§ } }',
  'import type { Later } from "./types"; declare function f(): Later<void>; §f()§',
])("knows %s only as a promise", (sample) => {
  expect(answerFor(sample)).toBe("possible");
});

it.each([
  "§fetch(url).catch(report)§",
  "§new Promise((resolve) => later(resolve))§",
  "async function f() { for (;;) { try { await a(); } catch (e) { log(e); await sleep(9); } } } §f()§",
  "async function f() { await a().catch(report); } §f()§",
  "function f(): Promise<void> { return a().catch(report); } §f()§",
])("knows that %s does not reject", (sample) => {
  expect(answerFor(sample)).toBe("none");
});

it.each([
  "§load()§",
  'import type { Response } from "express"; function send(res: Response) { §res.json()§ }',
  'import type { Store } from "./types"; function run(store: Store) { §store.name()§ }',
  "function run(step: (() => Promise<void>) | (() => void)) { §step()§ }",
  "declare function f(): Promise<void>; declare function f(done): void; §f()§",
  "§bus.subscribe(async () => { await a(); })§",
  "type A = B; type B = A; function run(a: A) { §a.put()§ }",
  'import { go as on } from "./loop"; export function go() { return on(); } §go()§',
  'import { f } from "./missing"; §f()§',
])("knows nothing of %s", (sample) => {
  expect(answerFor(sample)).toBe("unknown");
});

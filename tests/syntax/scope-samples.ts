/** Code that declares and uses names in every way, by the file name that it parses under. */
export const SCOPE_SAMPLES = {
  "hoisting.js": `
    a; f(); { var a = 1; let b = a; function f() { return b; } { let a; a = b; } }
    var a, c = a, c; function g() {} function g() {} missing = a;`,
  "patterns.js": `
    const { a, b: c, [a]: d = c, e: { f = a } = {}, ...g } = h, [i, , [j = i] = [], ...k] = g;
    let l, m; ({ l, m = l, [l]: a.b, n: [l = m] = [], ...m } = a); [l, a[m], ...l] = [m, l];`,
  "assignments.js": "let a, b; a = b = a; a += b; a ||= a; a++; --b; a.b = a; a[b]++; a[a] -= 1;",
  "parameters.js": `
    let b, c;
    function f(a = b, { d = a, [c]: e } = {}, g = () => c + arguments, ...h) {
      var b, a; let c; return [a, b, c, arguments, () => arguments];
    }
    const i = (j = i) => j, k = function l(m = l) { return l; }, n = function n(n) { n; };`,
  "loops.js": `
    let a, z; for (let a = 0, b = a; a < b; a++) { let b; } for (var c = 0; ; ) c; for (;;) {}
    for (const { d = a, e = () => { const f = d; } } of a) d; for (var g in g) g;
    for (a of z); for ([a, z = a] of z); for (a.b in z); for await (const a of a) a;
    do { let a; } while (a); while (a) a;`,
  "jumps.js": `
    let a; a: for (;;) { if (a) break a; else continue a; }
    switch (a) { case a: let a; break; default: { a; } }
    try { a; } catch ({ a, b = a }) { var c = b; } finally { a; } try {} catch { throw a; }`,
  "sloppy.cjs": "var a; with (a) { a; var b; } function f(c, c) { eval(c); } return b;",
  "expressions.js": `
    let a, b, target, meta;
    ({ a, b: a, [b]: a, get a() { return a; }, async *b(a) { yield a; }, ...b });
    a?.b?.[b]?.(a); new a(...b); a\`\${b}\`; (a, !b, a ? b : /a/, 1n); import(a, b);
    function f() { return [new.target, import.meta, , this]; } await using c = await a;`,
  "classes.js": `
    let a, b;
    @a class A extends b(A) {
      a = a; [a] = A; static b = () => b; #a = function c() {}; d; e = class {};
      @b accessor f = a; static { var a = A; } static {}
      @a [b](a) { return #a in a && this.#a + super.a; }
    }
    A = class B { m() { B; } }; export default class {}`,
  "modules.js": `#!/usr/bin/env node
    import a, { b, c as d, "e" as f } from "a" with { type: "json" }; import * as g from "g";
    import "h"; export { a, b as c, d as "d" }; export { f } from "f" with { type: "json" };
    export * from "a"; export * as g from "g"; export const type = g; export default a;`,
  "elements.jsx": `
    import React from "react"; let a, A, _b, é, ui;
    <a a="a" A={a} a:A {...a}>a {/* a */}<A></A><_b /><é /><ui.a.A /><this.a /><a:A /><a-b /><>{...a}</></a>;`,
  "types-and-values.ts": `
    type A = B; const A = 1; interface B { a: A } interface B extends C<A>, D.E {} class C<T> {}
    function f(B: B) { type A = typeof A; const C = 1; let c: C = A as A; return <B>B satisfies C<A>; }
    let g: typeof f.a.b<A>, h = [A] as const, i = f<A>, j = new C<B>(f<A>(h!), f<B>\`\${A}\`);
    (g as A) = h; g! += 1; (<A>g).a = 1; (g.a as B) = h; g!++;`,
  "generics.ts": `
    type T = 1; let k: symbol;
    type A<T, U extends T = T> = T extends (a: infer V) => [infer W extends U] ? [V, W] : V;
    type B = T extends { [K in keyof T]: infer X } ? X : K;
    type C = { readonly [K in T as \`a\${K}\`]?: K[] } | [k: T, T?, ...T[]] | -1 | { [K in T] };
    interface D<in out T> { k: T; [k]: T; [k: string]: T; k<U>(k: U): typeof k; <U>(...k: U[]): U; new ({ k }: T): T; get a(): T }
    type E = (new <T>(a: T) => T) & import("a", { with: { k: "a" } }).T.k<T> & typeof import("a");
    function f<T>(this: T, k: T, a?: typeof k, b: T = k, ...c: T[]): asserts k is T {}
    const g = <const U,>(a: U): a is U => a; type F = (a: unknown) => this is T;`,
  "members.ts": `
    let a; type T = 1;
    abstract class A<T> extends B<T> implements C<T>, D.E {
      constructor(@a private a: T, @a() readonly b: T = a, @a c = a, @a { d }: T) {}
      abstract e: T; abstract f(a: T): T; abstract accessor g: T; declare h: typeof a;
      [a: string]: T; i(): void; i<T>(a?: T) {} @a j?: T = a;
    }`,
  "declarations.ts": `
    import type A from "a"; import { type B } from "b"; import c = require("c"); import d = c.e.f;
    enum E { a, b = a, "c" = E.b } enum E { d = c } declare const enum F {}
    namespace N { export var a = E; export namespace M { a; } } namespace N.O.P { var b: N.M; }
    declare module "m" { export function f(): void; } declare module "n"; declare global { var g: A; }
    function h(a: A): void; function h(a) {} declare function i(a: B): typeof a;
    const T = 1; type T = 1; export { T, type A }; export type { B }; export default interface I {}`,
  "export-assignment.cts": "type A = 1; export = A; export as namespace B;",
  "typed-elements.tsx": "type T = 1; const A = <T,>(a: T) => <A<T> a={a as T} />;",
  "empty.js": "",
};

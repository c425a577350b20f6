import Boom from "@hapi/boom";
import * as tanstack from "@tanstack/router-core";
import * as trpc from "@trpc/server";
import { getHTTPStatusCodeFromError } from "@trpc/server/http";
import { TRPC_ERROR_CODES_BY_KEY } from "@trpc/server/rpc";
import createError from "http-errors";
import Koa from "koa";
import * as reactRouter from "react-router";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { statusNamed } from "../../src/libraries/http-statuses.ts";
import { valueMadeBy } from "../../src/libraries/index.ts";
import type { KnownError } from "../../src/libraries/known-error.ts";
import { thrownByKoa } from "../../src/libraries/servers/koa.ts";
import { literal, type Static } from "../../src/libraries/static-values.ts";
import { LEAVES_SCHEMA } from "../../src/libraries/zod.ts";

function asStatic(value: any): Static {
  if (typeof value !== "object") return literal(value);
  const fields = Object.entries(value).map(([key, field]) => [key, asStatic(field)] as const);
  return { kind: "object", fields: new Map(fields), isClosed: true };
}

function run(make: () => unknown): { value: any; isThrown: boolean } {
  try {
    return { value: make(), isThrown: false };
  } catch (value) {
    return { value, isThrown: true };
  }
}

/** Makes a real value, and holds all that we say of it against it. */
function compare(
  known: KnownError | undefined,
  exports: any,
  make: () => unknown,
  statusOf: (value: any) => number,
) {
  const { value, isThrown } = run(make);
  expect(known?.status).toBe(statusOf(value));
  const { throwsItself = false, classNames, guard, fields } = known!;
  expect(throwsItself).toBe(isThrown);
  if (guard) expect(exports[guard](value)).toBe(true);
  for (const name of classNames.filter(Boolean)) {
    expect(value instanceof (exports[name] ?? (globalThis as any)[name]), name).toBe(true);
  }
  for (const [name, field] of fields) {
    expect(name in value, name).toBe(true);
    if (field.kind === "literal") expect(value[name]).toBe(field.value);
  }
}

/** Each sample is the name of an export, or the empty one for the module itself, and its arguments. */
function describeLibrary(
  module: string,
  exports: any,
  statusOf: (value: any) => number,
  samples: [string, ...unknown[]][],
) {
  describe(module, () => {
    it.for(samples.map((sample) => [sample] as const))("%j", ([[name, ...given]]) => {
      const maker = name ? exports[name] : exports;
      const known = valueMadeBy({ module, name }, name, () => given.map(asStatic));
      const make = () => (/^[A-Z]/.test(name) ? new maker(...given) : maker(...given));
      compare(known, exports, make, statusOf);
    });
  });
}

function namesOfStatuses(exports: object): [string][] {
  return Object.keys(exports).flatMap((name) => (statusNamed(name) ? [[name]] : []));
}

describeLibrary("@hapi/boom", Boom, (error) => error.output.statusCode, [
  ...namesOfStatuses(Boom),
  ["internal", "Down", {}, 503],
]);

describeLibrary("http-errors", createError, (error) => error.status, [
  ...namesOfStatuses(createError),
  ["", 404, "No such user"],
  ["409"],
]);

describeLibrary(
  "@trpc/server",
  trpc,
  getHTTPStatusCodeFromError,
  Object.keys(TRPC_ERROR_CODES_BY_KEY)
    .filter((code) => code === "TIMEOUT" || statusNamed(code))
    .map((code) => ["TRPCError", { code }]),
);

describeLibrary("react-router", reactRouter, (value) => value.status ?? value.init.status, [
  ["redirect", "/"],
  ["redirect", "/", 303],
  ["redirectDocument", "/", { status: 301 }],
  ["replace", "/"],
  ["data", "Gone", { status: 410 }],
]);

describeLibrary("@tanstack/router-core", tanstack, (value) => value.status ?? 404, [
  ["redirect", { to: "/" }],
  ["redirect", { to: "/", statusCode: 301 }],
  ["redirect", { to: "/", throw: true }],
  ["notFound"],
  ["notFound", { throw: true }],
]);

it("Koa's ctx.throw throws an error of http-errors", () => {
  const known = thrownByKoa("ctx.throw", () => [literal(403)]);
  const make = () => new Koa().context.throw(403);
  compare(known, createError, make, (error) => error.status);
});

it("each method of a Zod schema that gives a promise leaves the schema", () => {
  const schema: any = z.string();
  const names = [schema, Object.getPrototypeOf(schema)].flatMap(Object.getOwnPropertyNames);
  const awaited = names.filter((name) => run(() => schema[name]("text")).value instanceof Promise);
  expect(awaited).toContain("parseAsync");
  expect(awaited.filter((name) => !LEAVES_SCHEMA.test(name))).toEqual([]);
});

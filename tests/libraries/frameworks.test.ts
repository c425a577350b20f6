import Boom from "@hapi/boom";
import * as tanstack from "@tanstack/router-core";
import * as trpc from "@trpc/server";
import { getHTTPStatusCodeFromError } from "@trpc/server/http";
import { TRPC_ERROR_CODES_BY_KEY } from "@trpc/server/rpc";
import createError from "http-errors";
import Koa from "koa";
import { STATUS_CODES } from "node:http";
import { constants } from "node:http2";
import * as reactRouter from "react-router";
import { describe, expect, it } from "vitest";
import * as z from "zod";
import { statusNamed } from "../../src/libraries/http-statuses.ts";
import { unimportedNamed, valueMadeBy, valueOfLibrary } from "../../src/libraries/index.ts";
import type { KnownError } from "../../src/libraries/known-error.ts";
import { literal, NOT_STATIC, type Static } from "../../src/libraries/static-values.ts";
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

function exportsBesides(exports: object, others: RegExp): [string][] {
  return Object.keys(exports).flatMap((name) => (others.test(name) ? [] : [[name]]));
}

it("each failure that Node knows has a name, and no other status has", () => {
  for (const [status, phrase = ""] of Object.entries(STATUS_CODES)) {
    const expected = Number(status) >= 400 ? Number(status) : undefined;
    expect(statusNamed(phrase.replace(/\W/g, "")), phrase).toBe(expected);
  }
  for (const [name, status] of Object.entries(constants)) {
    if (name.startsWith("HTTP_STATUS") && Number(status) >= 400)
      expect(statusNamed(name), name).toBe(status);
  }
});

describeLibrary("@hapi/boom", Boom, (error) => error.output.statusCode, [
  ...exportsBesides(Boom, /^(?:isBoom|boomify)$/),
  ["internal", "Down", {}, 503],
  ["Boom", "Gone", { statusCode: 410 }],
]);

it.for([{}, { message: "Failed" }, { statusCode: 500 }, { statusCode: 500, override: false }])(
  "Boom wraps a 404 with %j",
  (options) => {
    for (const name of ["boomify", "Boom"]) {
      const values = () => [NOT_STATIC, asStatic(options)];
      const known = valueMadeBy({ module: "@hapi/boom", name }, name, values);
      const { output } =
        name === "Boom"
          ? new Boom.Boom(Boom.notFound(), options)
          : Boom.boomify(Boom.notFound(), options);
      expect(known?.keepsStatus ? 404 : known?.status).toBe(output.statusCode);
    }
  },
);

describeLibrary("http-errors", createError, (error) => error.status, [
  ...exportsBesides(createError, /HttpError$/),
  [""],
  ["", "Failed"],
  ["", 404, "No such user"],
]);

describeLibrary(
  "@trpc/server",
  trpc,
  getHTTPStatusCodeFromError,
  Object.keys(TRPC_ERROR_CODES_BY_KEY).map((code) => ["TRPCError", { code }]),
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

it.for<[string, ...unknown[]]>([
  ["throw", 403],
  ["throw", "Failed"],
  ["assert", false, 401],
  ["assert.ok", false, 401],
  ["assert.fail", 410],
  ["assert.equal", 404, 405, 409],
])("Koa's context: %j", ([path, ...given]) => {
  const { library, name } = unimportedNamed(`ctx.${path}`)!;
  const known = valueOfLibrary(library, { module: "", name }, name, given.map(asStatic));
  const method = path.split(".").reduce((owner: any, key) => owner[key], new Koa().context);
  // Koa's assertions bring their own copy of http-errors, and so their own class.
  const classNames = known!.classNames.filter((each) => each !== "HttpError");
  compare(
    { ...known!, classNames },
    {},
    () => method(...given),
    (error) => error.status,
  );
});

it("each method of a Zod schema that gives a promise leaves the schema", () => {
  const schema: any = z.string();
  const names = [schema, Object.getPrototypeOf(schema)].flatMap(Object.getOwnPropertyNames);
  const awaited = names.filter((name) => run(() => schema[name]("text")).value instanceof Promise);
  expect(awaited).toContain("parseAsync");
  expect(awaited.filter((name) => !LEAVES_SCHEMA.test(name))).toEqual([]);
});

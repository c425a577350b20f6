import { describe } from "vitest";
import rule from "../../../rules/no-masked-error/index.ts";
import { describeRule } from "../harness.ts";

const sample =
  (head, files = {}) =>
  (block, handler, more = {}) => ({
    code: `${head}\nexport async function run(ctx, app, input) {\n  try {\n    ${block}\n  } catch (e) {\n    ${handler}\n  }\n}\n`,
    files,
    ...more,
  });
const needing = (name, range = "*") => ({
  "package.json": JSON.stringify({ dependencies: { [name]: range } }),
});
const PLAIN = 'throw new Error("Failed");';

describe("Auth.js", () => {
  const files = {
    "auth.ts":
      'import NextAuth from "next-auth";\nexport const { signIn, signOut } = NextAuth({});',
    "old.cjs": 'const made = require("next-auth").default({});\nexports.signIn = made.signIn;',
  };
  const HEAD = '"use server";\nimport { signIn, signOut } from "./auth";';
  const auth = sample(HEAD, files);
  const LOG = "console.error(e);";
  describeRule(rule, {
    silent: {
      "signIn without its redirect": auth('await signIn("a", { redirect: false });', LOG),
      "signOut without its redirect": auth("await signOut({ redirect: false });", LOG),
      "an option that may be false": auth('await signIn("a", { redirect: input });', LOG),
      "an option before a spread": auth('await signIn("a", { redirect: false, ...input });', LOG),
      "a wrapper's options": auth("await signIn(app, input);", LOG),
      "a call that is not awaited": auth("return signOut();", LOG),
      "the browser's signIn": sample('"use server";\nimport { signIn } from "next-auth/react";')(
        'await signIn("a");',
        LOG,
      ),
      "only its own errors are taken": sample(
        `${HEAD}\nimport { AuthError } from "next-auth";`,
        files,
      )('await signIn("a");', "if (e instanceof AuthError) return null;\nthrow e;"),
      unstable_rethrow: sample(
        `${HEAD}\nimport { unstable_rethrow } from "next/navigation";`,
        files,
      )('await signIn("a");', `unstable_rethrow(e);\n${LOG}`),
    },
    reported: {
      signIn: auth('await signIn("a");', LOG, {
        message: "catches it before Next.js can act on it",
      }),
      "signIn with a form": auth('await signIn("credentials", input);', LOG),
      "a target after a spread": auth('await signIn("a", { ...input, redirectTo: "/" });', LOG),
      signOut: auth('await signOut({ redirectTo: "/" });', LOG),
      "a promise callback": { code: `${HEAD}\nsignOut().catch((e) => console.error(e));`, files },
      CommonJS: sample('"use server";\nconst { signIn: enter } = require("./old.cjs");', files)(
        "await enter();",
        LOG,
      ),
    },
  });
});

describe("h3", () => {
  const HEAD = 'import { createError, HTTPError, isError } from "h3";';
  const h3 = sample(HEAD);
  const nuxt = sample("", needing("nuxt"));
  const OLD = "throw createError({ statusCode: 404 });";
  const NEW = 'throw new HTTPError("No", { status: 404 });';
  const CAUSED = 'throw createError({ message: "Failed", cause: e });';
  describeRule(rule, {
    silent: {
      "the error is wrapped": h3(OLD, "throw createError(e as Error);"),
      "the error is spread": h3(OLD, 'throw createError({ ...e, message: "Failed" });'),
      "its status is read": h3(OLD, "throw createError({ statusCode: e.statusCode || 500 });"),
      "the guard": h3(OLD, 'if (isError(e)) throw e;\nthrow createError("Failed");'),
      "the static guard": h3(NEW, 'if (HTTPError.isError(e)) throw e;\nthrow new HTTPError("No");'),
      "HTTPError takes its cause's status": h3(NEW, "throw new HTTPError({ cause: e });"),
      "so does createError in version 2": sample(HEAD, needing("h3", "^2.0.0"))(OLD, CAUSED),
      "a global outside Nuxt": sample("")(OLD, 'throw createError("Failed");'),
      "another package's function in Nuxt": sample(
        'import { createError } from "other";',
        needing("nuxt"),
      )(OLD, 'throw createError("Failed");'),
      "an auto-import that wraps": nuxt(OLD, "throw createError(e);"),
    },
    reported: {
      "no status": h3(OLD, CAUSED),
      "only the message": h3(OLD, "throw createError(e.message);"),
      HTTPError: h3(NEW, "throw new HTTPError({ status: 500, cause: e });"),
      "HTTPError.status": h3("throw HTTPError.status(403);", "throw new HTTPError(`No ${input}`);"),
      "an auto-import": nuxt(OLD, CAUSED, { suggested: [] }),
      "an auto-import and a plain error": nuxt(OLD, PLAIN),
      "#imports": sample('import { createError } from "#imports";', needing("nitropack"))(
        OLD,
        CAUSED,
      ),
    },
  });
});

describe("Boom", () => {
  const boom = sample('import * as Boom from "@hapi/boom";');
  const GONE = "throw Boom.illegal();";
  describeRule(rule, {
    silent: {
      "boomify alone": boom(GONE, "throw Boom.boomify(e);"),
      "no override": boom(GONE, "throw Boom.boomify(e, { statusCode: 500, override: false });"),
      "new Boom with no override": boom(
        GONE,
        "throw new Boom.Boom(e, { statusCode: 500, override: false });",
      ),
      "a returned one with no override": boom(
        GONE,
        "return new Boom.Boom(e, { statusCode: 500, override: false });",
      ),
      "its status is read": boom(GONE, 'throw Boom.internal("No", null, e.output.statusCode);'),
      "the flag": boom(GONE, "if (e.isBoom) throw e;\nthrow Boom.internal();"),
    },
    reported: {
      "the error as data": boom(GONE, 'throw Boom.badImplementation("Failed", e);'),
      "a returned one": boom(GONE, 'return Boom.internal("Failed", e);'),
      "an override": boom(GONE, "throw Boom.boomify(e, { statusCode: 500 });"),
      "new Boom": boom(
        'throw new Boom.Boom("No", { statusCode: 409 });',
        "throw new Boom.Boom(e.message);",
      ),
    },
  });
});

describe("Fastify", () => {
  const fastify = sample("", needing("@fastify/sensible"));
  const made = sample('import { Broken, codes, Missing } from "./errors";', {
    "errors.ts": `import createError from "@fastify/error";
      export const Missing = createError("missing", "No %s", 404);
      export const Broken = createError("BROKEN", "Failed");
      export const codes = { Taken: createError("TAKEN", "Taken", 409) };`,
  });
  const MISSING = "throw app.httpErrors.notFound();";
  const FAILED = "throw app.httpErrors.internalServerError(e);";
  describeRule(rule, {
    silent: {
      "a test of the status": fastify(MISSING, `if (e.statusCode) throw e;\n${FAILED}`),
      "createError keeps the status": fastify(MISSING, "throw app.httpErrors.createError(500, e);"),
      "a project's own httpErrors": sample("const httpErrors = { notFound: () => new Error() };")(
        "throw httpErrors.notFound();",
        FAILED,
      ),
      "an assertion without the plugin": sample("")("app.assert(input, 400);", FAILED),
      "a test of the class": made(
        "throw new Missing();",
        "if (e instanceof Missing) throw e;\nthrow new Broken();",
      ),
      "a test of the code": made(
        "throw new Missing();",
        'if (e.code === "MISSING") throw e;\nthrow new Broken();',
      ),
    },
    reported: {
      httpErrors: fastify(MISSING, FAILED),
      "any receiver": fastify("throw input.server?.httpErrors.getHttpError(409);", PLAIN),
      "an import": sample('import { httpErrors as errors } from "@fastify/sensible";')(
        "throw errors.tooEarly();",
        PLAIN,
      ),
      "an assertion": fastify("app.assert(input, 400);", FAILED),
      "a class that createError makes": made("throw new Missing();", "throw new Broken();"),
      "one in a table, without new": made("throw codes.Taken();", "throw Broken();"),
    },
  });
});

describe("Koa", () => {
  const koa = sample("");
  describeRule(rule, {
    silent: {
      "the error is given": koa("ctx.throw(404);", "ctx.throw(500, e);"),
      "its status is read": koa("ctx.throw(404);", "ctx.throw(e.status || 500, e.message);"),
      "an assertion does not end the handler": koa(
        "ctx.throw(404);",
        "ctx.assert(input, 500);\nthrow e;",
      ),
      "another assert": koa("console.assert(input, 404);", "ctx.throw(500);"),
    },
    reported: {
      "an assertion": koa("ctx.assert(input, 401);", "ctx.throw(500, e.message);"),
      "no status": koa("ctx.throw(404);", 'ctx.throw("Failed");'),
      "a plain error": koa("ctx.throw(404);", PLAIN),
      "a context with a declared type": {
        code: 'import type { Context } from "./koa";\nexport function run(ctx: Context) {\n  try { ctx.throw(404); } catch { ctx.status = 500; }\n}',
        files: { "koa.d.ts": "export interface Context { throw(status: number): never }" },
      },
    },
  });
});

describe("Firebase and Hono", () => {
  const first = sample('import * as functions from "firebase-functions/v1";');
  const hono = sample('import { HTTPException } from "hono/http-exception";');
  const thrown = (code) => `throw new functions.https.HttpsError("${code}", "No");`;
  describeRule(rule, {
    silent: {
      "a server's code": first(thrown("unavailable"), thrown("internal")),
      "the code is passed on": first(
        thrown("aborted"),
        'throw new functions.https.HttpsError(e.code ?? "internal", "No");',
      ),
      "Hono's class": hono(
        "throw new HTTPException(401);",
        `if (e instanceof HTTPException) return e.getResponse();\n${PLAIN}`,
      ),
    },
    reported: {
      "a client's code": first(thrown("permission-denied"), thrown("unknown")),
      "Hono's default status": hono("throw new HTTPException(401);", "throw new HTTPException();"),
      "Hono's response": hono("throw new HTTPException(401);", "return ctx.json({}, 500);"),
    },
  });
});

import { describe } from "vitest";
import rule from "../../../rules/no-masked-error/index.ts";
import { describeRule } from "../harness.ts";

const files = {
  "errors.ts": `export class ApiError extends Error {
      constructor(status, text) { super(text); this.status = status; }
    }
    export class Missing extends ApiError { constructor() { super(404, "Missing"); } }
    export class Broken extends Error { statusCode = 500; }
    export const isApiError = (error) => error instanceof ApiError;`,
  "users.ts": `import { Missing } from "./errors";
    export async function findUser(id) {
      if (!id) throw new Missing();
    }`,
  "session.ts": `import { redirect } from "next/navigation";
    export async function requireUser() { redirect("/login"); }`,
};

const lines = (text) => text.replace(/^(?=.)/gm, "    ");
const source = (head, block, handler, clause = "catch (e)") =>
  `${head}\nexport async function run() {\n  try {\n${lines(block)}\n  } ${clause} {\n${lines(handler)}\n  }\n}\n`;
const sample =
  (head) =>
  (block, handler, more = {}) => ({
    code: source(head, block, handler),
    ...more,
    files: { ...files, ...more["files"] },
  });

const OWN = 'import { ApiError, Broken, isApiError } from "./errors";';
const USERS = 'import { findUser } from "./users";';
const NEXT = 'import { notFound, redirect } from "next/navigation";';
const KIT = 'import { error, fail, isHttpError, redirect } from "@sveltejs/kit";';
const LIBRARY =
  'import { matchError, multiCatchAsync, on, otherwise, rethrow, runCatchingAsync, throwing, where } from "catchwise";';
const own = sample(`${OWN}\n${USERS}`);
const next = sample(NEXT);
const kit = sample(KIT);
const router = sample('import { redirect } from "react-router";');
const tanstack = sample('import { isRedirect, redirect } from "@tanstack/react-router";');
const trpc = sample('import { TRPCError } from "@trpc/server";');
const nest = sample('import * as nest from "@nestjs/common";');
const loose = (code) => ({ code: `${LIBRARY}\n${OWN}\n${USERS}\n${code}`, files });

const THROW_404 = 'throw new ApiError(404, "No user");';
const THROW_500 = 'throw new ApiError(500, "Failed");';
const MAKE_500 = 'throwing(() => new ApiError(500, "Failed"))';
const GO_HOME = 'await save();\nredirect("/");';
const FALLBACK = "console.error(e);\nreturn { failed: true };";

describeRule(rule, {
  silent: {
    "a class that is let through": own(
      THROW_404,
      `if (e instanceof ApiError) throw e;\n${THROW_500}`,
    ),
    "a parent class that is let through": own(
      "await findUser();",
      'throw e instanceof ApiError ? e : new ApiError(500, "Failed");',
    ),
    "a guard that lets it through": own(THROW_404, `if (isApiError(e)) throw e;\n${THROW_500}`),
    "a guard out of sight": own(THROW_404, `if (isKnown(e)) throw e;\n${THROW_500}`),
    "a test of its status": own(THROW_404, `if (e.status < 500) throw e;\n${THROW_500}`),
    "a status that is passed on": own(THROW_404, "res.status(e.status ?? 500).end();"),
    "a helper that may rethrow": own(THROW_404, `passKnownOn(e);\n${THROW_500}`),
    "an error that goes to the next middleware": own(THROW_404, "next(e);"),
    "a 500 that is meant for this class": own(
      THROW_404,
      `if (e instanceof ApiError) ${THROW_500}\nthrow new Broken();`,
    ),
    "a 500 on only one path": own(THROW_404, `if (isStrict) ${THROW_500}\nreturn null;`),
    "a fallback for a project's own error": own(THROW_404, FALLBACK),
    "a 502": own(THROW_404, 'throw new ApiError(502, "Upstream");'),
    "a status that is only logged": own(THROW_404, "logger.error({ status: 500 });"),
    "a status that is not in sight": own('throw new ApiError(reply.status, "No");', THROW_500),
    "a promise that is not awaited": own("return findUser();", THROW_500),
    "a test": {
      code: `${NEXT}\nit("leaves", () => { try { redirect("/"); } catch (e) { expect(e.message).toBe("x"); } });`,
    },
    "a redirect after the try": {
      code: `${NEXT}\ntry { save(); } catch (e) { log(e); }\nredirect("/");`,
    },
    "a redirect of another module": sample('import { redirect } from "./http";')(GO_HOME, FALLBACK),
    "a rethrow": next(GO_HOME, "console.error(e);\nthrow e;"),
    unstable_rethrow: sample('import { redirect, unstable_rethrow } from "next/navigation";')(
      GO_HOME,
      `unstable_rethrow(e);\n${FALLBACK}`,
    ),
    "a test of the digest": next(
      GO_HOME,
      `if (e.digest?.startsWith("NEXT_")) throw e;\n${FALLBACK}`,
    ),
    "a test of the message": next(
      GO_HOME,
      `if (e.message === "NEXT_REDIRECT") throw e;\n${FALLBACK}`,
    ),
    "an error that is kept for later": next(GO_HOME, "failure = e;"),
    "the same call in the handler": next("if (!(await load())) notFound();", "notFound();"),
    "a helper's redirect that becomes a 401": sample(
      'import { NextResponse } from "next/server";\nimport { requireUser } from "./session";',
    )("await requireUser();\nwork();", "return NextResponse.json({}, { status: 401 });"),
    "NextResponse.redirect, which does not throw": sample(
      'import { NextResponse } from "next/server";',
    )("await save();\nreturn NextResponse.redirect(url);", FALLBACK),
    "a server action in a client component": sample(
      '"use client";\nimport Link from "next/link";\nimport { requireUser } from "./session";',
    )("await requireUser();\nwork();", FALLBACK),
    "SvelteKit's guard": kit(
      'error(404, "No");',
      'if (isHttpError(e)) throw e;\nerror(500, "Failed");',
    ),
    "SvelteKit's redirect, which is no Error": kit(
      'redirect(303, "/");',
      "if (e instanceof Error) return fail(500);\nthrow e;",
    ),
    "SvelteKit's status, thrown again": kit(
      'error(404, "No");',
      'const { status = 500 } = e;\nerror(status, "No");',
    ),
    "SvelteKit's status, returned": kit('error(404, "No");', "return fail(e.status ?? 500);"),
    "a 4xx that stays one": kit('error(400, "No");', "return fail(400);"),
    "a returned redirect of React Router": router('return redirect("/");', FALLBACK),
    "a response that is let through": router(
      'throw redirect("/");',
      `if (e instanceof Response) throw e;\n${FALLBACK}`,
    ),
    "TanStack's guard": tanstack(
      'throw redirect({ to: "/" });',
      `if (isRedirect(e)) throw e;\n${FALLBACK}`,
    ),
    "NestJS's base class": nest(
      "throw new nest.NotFoundException();",
      "if (e instanceof nest.HttpException) throw e;\nthrow new nest.InternalServerErrorException();",
    ),
    "a clause that rethrows": loose(
      `multiCatchAsync(findUser, on(ApiError, rethrow), otherwise(${MAKE_500}));`,
    ),
    "a clause for its fields": loose(
      `multiCatchAsync(findUser, on(where(ApiError, { status: 404 }), () => null), otherwise(${MAKE_500}));`,
    ),
    "clauses out of sight": loose(`multiCatchAsync(findUser, ...known, otherwise(${MAKE_500}));`),
  },
  reported: {
    "a 404 that is thrown as a 500": own(THROW_404, `console.error(e);\n${THROW_500}`, {
      message: "This handler turns `ApiError` (404), thrown at main.ts:5, into a 500.",
    }),
    "a throw in another file, whose class must be imported": own(
      "await findUser();",
      "throw new Broken();",
      {
        message: "`Missing` (404), thrown at users.ts:3",
      },
    ),
    "a sent 500, where a throw would leave the request open": own(
      THROW_404,
      "res.status(500).json({ error: e.message });",
      { suggested: [] },
    ),
    "a returned 500": own(THROW_404, "return Response.json({}, { status: 500 });"),
    "an assigned 500": own(THROW_404, "ctx.status = 500;"),
    "a 500 for the next middleware": own(THROW_404, 'next(new ApiError(500, "Failed"));'),
    "a test for another class": own(THROW_404, `if (e instanceof Broken) throw e;\n${THROW_500}`),
    "a test for another status": own(THROW_404, `if (e.status === 401) throw e;\n${THROW_500}`),
    "cleanup, which must run before the rethrow": own(THROW_404, `await undo();\n${THROW_500}`, {
      suggested: [
        source(
          `${OWN}\n${USERS}`,
          THROW_404,
          `await undo();\nif (e instanceof ApiError) throw e;\n${THROW_500}`,
        ),
      ],
    }),
    "a handler without a binding": { code: source(OWN, THROW_404, THROW_500, "catch"), files },
    "a Next.js redirect": next(GO_HOME, FALLBACK, {
      message: "catches it before Next.js can act on it",
    }),
    "a redirect where Next.js has no unstable_rethrow": next(GO_HOME, FALLBACK, {
      files: { "package.json": '{ "dependencies": { "next": "^14.2.0" } }' },
      suggested: [],
    }),
    "a redirect before cleanup that may be for failures only": next(GO_HOME, "await undo();", {
      suggested: [],
    }),
    "a redirect that another one replaces": next(GO_HOME, 'redirect("/failed");'),
    "a helper's redirect": sample('"use server";\nimport { requireUser } from "./session";')(
      "await requireUser();",
      FALLBACK,
      { message: "session.ts:2" },
    ),
    CommonJS: sample('const { notFound } = require("next/navigation");')("notFound();", FALLBACK, {
      code: 'const { notFound } = require("next/navigation");\ntry { notFound(); } catch (e) { console.error(e); }',
      filename: "main.cjs",
    }),
    "SvelteKit's error and redirect at once": kit(
      'if (!id) throw error(400, "No");\nredirect(303, "/");',
      'error(500, "Failed");',
    ),
    "SvelteKit's redirect behind the wrong guard": kit(
      'redirect(303, "/");',
      "if (isHttpError(e)) throw e;\nreturn fail(400);",
    ),
    "SvelteKit's redirect, whose status goes to an error": kit(
      'redirect(303, "/");',
      'error(e.status ?? 500, "No");',
    ),
    "React Router's redirect": router('throw redirect("/");', FALLBACK),
    "a thrown response": router(
      'throw new Response("", { status: 404 });',
      'throw new Response("", { status: 500 });',
    ),
    "TanStack's redirect": tanstack('redirect({ to: "/", throw: true });', FALLBACK),
    "a tRPC code": trpc(
      'throw new TRPCError({ code: "FORBIDDEN" });',
      'throw new TRPCError({ code: "INTERNAL_SERVER_ERROR", cause: e });',
    ),
    "a framework's error that becomes a plain one": trpc(
      'throw new TRPCError({ code: "FORBIDDEN" });',
      'throw new Error("Failed");',
    ),
    "NestJS's statuses": nest(
      'throw new nest.HttpException("No", nest.HttpStatus.CONFLICT);',
      "throw new nest.InternalServerErrorException();",
    ),
    "http-errors": sample('import createError from "http-errors";')(
      "throw new createError.NotFound();",
      "throw createError(500, e.message);",
    ),
    "a promise callback": loose(
      'findUser().catch(() => Promise.reject(new ApiError(500, "Failed")));',
    ),
    "a throw in an earlier link of a chain": loose(
      `load().then(() => { ${THROW_404} }).then(send, () => { res.sendStatus(500); });`,
    ),
    "a clause": loose(`multiCatchAsync(findUser, on(Broken, rethrow), otherwise(${MAKE_500}));`),
    "a clause for other fields": loose(
      `multiCatchAsync(findUser, on(where(ApiError, { status: 401 }), rethrow), on(Error, ${MAKE_500}));`,
    ),
    "a Result chain": loose(`runCatchingAsync(() => findUser()).recover(${MAKE_500});`),
    matchError: sample(`${LIBRARY}\n${OWN}`)(
      THROW_404,
      'throw matchError(e, on(Broken, rethrow), otherwise(() => new ApiError(500, "Failed")));',
    ),
  },
});

describe("a 500 that is none", () => {
  const express = (answer) =>
    source(
      'import createError from "http-errors";',
      "if (!user) throw createError(404);",
      `next(${answer});`,
    );
  const nest = (method) => `import { NotFoundException } from "@nestjs/common";
    export class Users { async ${method}() {
      try { if (!admin) throw new NotFoundException(); } catch (e) { throw new Error("No admin"); }
    } }`;
  describeRule(rule, {
    silent: {
      "http-errors keeps the status of the error that it wraps": express("createError(500, e)"),
      "a lifecycle hook": nest("onModuleInit"),
    },
    reported: {
      "http-errors with only the message": express("createError(500, e.message)"),
      "another method": nest("find"),
    },
  });
});

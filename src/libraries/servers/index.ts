import { AUTH_JS } from "./auth-js.ts";
import { BOOM } from "./boom.ts";
import { FASTIFY_ERROR, FASTIFY_SENSIBLE } from "./fastify.ts";
import { FIREBASE } from "./firebase.ts";
import type { Framework } from "./framework.ts";
import { H3 } from "./h3.ts";
import { HONO } from "./hono.ts";
import { HTTP_ERRORS } from "./http-errors.ts";
import { KOA } from "./koa.ts";
import { NESTJS } from "./nestjs.ts";
import { NEXT } from "./next.ts";
import { REACT_ROUTER } from "./react-router.ts";
import { SVELTEKIT } from "./sveltekit.ts";
import { TANSTACK_ROUTER } from "./tanstack-router.ts";
import { TRPC } from "./trpc.ts";

/** Web frameworks, and the libraries that make their errors. */
export const SERVER_LIBRARIES: readonly Framework[] = [
  AUTH_JS,
  BOOM,
  FASTIFY_ERROR,
  FASTIFY_SENSIBLE,
  FIREBASE,
  H3,
  HONO,
  HTTP_ERRORS,
  KOA,
  NESTJS,
  NEXT,
  REACT_ROUTER,
  SVELTEKIT,
  TANSTACK_ROUTER,
  TRPC,
];

import type { Library } from "../library.ts";
import { BOOM } from "./boom.ts";
import { HTTP_ERRORS } from "./http-errors.ts";
import { NESTJS } from "./nestjs.ts";
import { NEXT } from "./next.ts";
import { REACT_ROUTER } from "./react-router.ts";
import { SVELTEKIT } from "./sveltekit.ts";
import { TANSTACK_ROUTER } from "./tanstack-router.ts";
import { TRPC } from "./trpc.ts";

/** Web frameworks, and the libraries that make their errors. */
export const SERVER_LIBRARIES: readonly Library[] = [
  BOOM,
  HTTP_ERRORS,
  NESTJS,
  NEXT,
  REACT_ROUTER,
  SVELTEKIT,
  TANSTACK_ROUTER,
  TRPC,
];

import { named } from "../name-patterns.ts";

// https://expressjs.com/en/api.html#res, https://fastify.dev/docs/latest/Reference/Reply/ and https://hono.dev/docs/api/context

/** A method of `res` or `reply` that ends the response. `status` and `writeHead` only prepare it. */
export const SENDS_RESPONSE = named(
  "send json jsonp sendStatus sendFile download redirect render end",
);

/** A method of Hono's context that makes a response, for the route to return. */
export const MAKES_RESPONSE = named("json text html");

import { named } from "../name-patterns.ts";

// https://fastify.dev/docs/latest/Reference/Logging/

export const FASTIFY = "fastify";

/** What takes the options of a server, and so those of its pino. */
export const MAKES_SERVER = named(
  "fastify fastify.fastify @nestjs/platform-fastify.FastifyAdapter",
);

/** The packages whose types and callbacks stand for a server, a request or a reply. Each has a `log`. */
export const FASTIFY_PACKAGE = named("fastify fastify-plugin @fastify/* fastify-type-provider-*");

/** What plugins and routes without types call those three. */
export const FASTIFY_PARAMETER = named("fastify app server instance request req reply");

/** The options that take `true`, pino's options or, like the second, a finished logger. */
export const LOGGER_OPTIONS = ["logger", "loggerInstance"];

/** The option by which a plugin or a route brings serializers of its own. */
export const ROUTE_SERIALIZERS = "logSerializers";

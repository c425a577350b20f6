import { statusFields } from "../known-error.ts";
import { literal, NOT_STATIC } from "../static-values.ts";
import { statusOr500, type Framework } from "./framework.ts";
import { failedAssertion, httpError } from "./http-errors.ts";

// https://github.com/fastify/fastify-sensible and https://github.com/fastify/fastify-error

export const FASTIFY_SENSIBLE: Framework = {
  name: "Fastify",
  modules: /^(?:@fastify\/|fastify-)sensible$/,
  unimported: [
    { written: /(?:^|\.)httpErrors\.(\w+)$/ },
    {
      written: /(?:^|\.)(?:fastify|app|server|instance)\.(assert(?:\.\w+)?)$/,
      dependencies: ["@fastify/sensible", "fastify-sensible"],
    },
  ],
  traitsOf(name, values) {
    if (name === "getHttpError") return { ...httpError("", values), keepsStatus: false };
    if (name === "createError") return httpError("", values);
    return name !== "" && (failedAssertion(name, values) || httpError(name, values));
  },
  servesHttp: true,
};

export const FASTIFY_ERROR: Framework = {
  name: "Fastify",
  modules: /^(?:@fastify\/|fastify-)error$/,
  traitsOf(name, [code, , given]) {
    if (!/^(?:create\w*Error)?\(\)$/.test(name)) return false;
    const status = statusOr500(given);
    return {
      status,
      fields: {
        ...statusFields(status, "statusCode").fields,
        code: code?.kind === "literal" ? literal(String(code.value).toUpperCase()) : NOT_STATIC,
      },
      classNames: ["FastifyError", "Error"],
      // It may be given a class to extend.
      isComplete: false,
    };
  },
  servesHttp: true,
};

import { statusFields } from "../known-error.ts";
import { NOT_STATIC } from "../static-values.ts";
import { statusOr500, type Framework } from "./framework.ts";

// https://hono.dev/docs/api/exception

export const HONO: Framework = {
  name: "Hono",
  modules: /^(?:@hono\/)?hono\/http-exception$/,
  traitsOf(name, [first], module) {
    const status = statusOr500(first);
    return (
      name === "HTTPException" && {
        status,
        fields: {
          ...statusFields(status, "status").fields,
          res: NOT_STATIC,
          getResponse: NOT_STATIC,
        },
        classNames: [name, "Error"],
        escape: { by: "class", name, module },
      }
    );
  },
  servesHttp: true,
};

import { statusNamed } from "../http-statuses.ts";
import { statusFields } from "../known-error.ts";
import type { Library } from "../library.ts";
import { asStatus, NOT_STATIC } from "../static-values.ts";

// https://docs.nestjs.com/exception-filters

export const NESTJS: Library = {
  name: "NestJS",
  modules: /^@nestjs\/common$/,
  traitsOf(name, [, second], module) {
    const status = statusNamed(name) ?? asStatus(second);
    return (
      name.endsWith("Exception") && {
        status,
        fields: {
          ...statusFields(status, "status").fields,
          ...{
            response: NOT_STATIC,
            options: NOT_STATIC,
            errorCode: NOT_STATIC,
            getStatus: NOT_STATIC,
            getResponse: NOT_STATIC,
          },
        },
        classNames: [name, "HttpException", "IntrinsicException", "Error"],
        escape: { by: "class", name: "HttpException", module },
      }
    );
  },
  servesHttp: true,
};

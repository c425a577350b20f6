import { statusNamed } from "../http-statuses.ts";
import { guardedBy } from "../known-error.ts";
import type { Library } from "../library.ts";
import { asStatus } from "../static-values.ts";

// https://hapi.dev/module/boom/api

export const BOOM: Library = {
  name: "Boom",
  modules: /^(?:@hapi\/)?boom$/,
  traitsOf: (name, [, , third], module) =>
    statusNamed(name) !== undefined && {
      ...guardedBy("isBoom", module),
      status: (name === "internal" ? asStatus(third) : undefined) ?? statusNamed(name),
      classNames: ["Boom", "Error"],
      isClosed: false,
    },
  servesHttp: true,
};

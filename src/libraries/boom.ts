import { statusNamed } from "./http-statuses.ts";
import { guardedBy } from "./known-error.ts";
import type { Library } from "./library.ts";

// https://hapi.dev/module/boom/api

export const BOOM: Library = {
  name: "Boom",
  modules: /^(?:@hapi\/)?boom$/,
  traitsOf: (name, _values, module) =>
    statusNamed(name) !== undefined && {
      ...guardedBy("isBoom", module),
      status: statusNamed(name),
      classNames: ["Boom", "Error"],
      isClosed: false,
    },
  servesHttp: true,
};

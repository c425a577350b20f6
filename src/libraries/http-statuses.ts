import type * as http from "node:http";
import { createRequire } from "node:module";

/** What RFC 9110, NestJS, tRPC, Boom and http-status-codes call a status, where Node may differ. */
const OTHER_SPELLINGS: Record<number, string> = {
  400: "parseerror",
  405: "methodnotsupported",
  407: "proxyauthrequired",
  408: "clienttimeout",
  410: "resourcegone",
  413: "payloadtoolarge contenttoolarge entitytoolarge requestentitytoolarge requesttoolong",
  414: "requesturitoolong",
  416: "requestedrangenotsatisfiable",
  418: "teapot iamateapot",
  419: "insufficientspaceonresource",
  420: "methodfailure",
  421: "misdirected",
  422: "unprocessableentity unprocessablecontent baddata",
  425: "unorderedcollection",
  499: "clientclosedrequest",
  500: "internal badimplementation",
  503: "serverunavailable",
};

let statuses: ReadonlyMap<string, number> | undefined;

/** Only those of failures: `OK`, `CREATED` and `PROCESSING` are members of many other enums. */
function statusesByName(): Map<string, number> {
  // An import would load Node's whole HTTP client at the start of every run.
  const { STATUS_CODES } = createRequire(import.meta.url)("node:http") as typeof http;
  return new Map(
    Object.keys({ ...STATUS_CODES, ...OTHER_SPELLINGS })
      .map(Number)
      .filter((status) => status >= 400)
      .flatMap((status) => {
        const phrase = STATUS_CODES[status]?.toLowerCase().replace(/\W/g, "") ?? [];
        const others = OTHER_SPELLINGS[status]?.split(" ") ?? [];
        return others.concat(phrase).map((name) => [name, status] as const);
      }),
  );
}

/** The 4xx or 5xx behind `NOT_FOUND`, `notFound`, `NotFoundException` or `HTTP_STATUS_NOT_FOUND`. */
export function statusNamed(name: string): number | undefined {
  statuses ??= statusesByName();
  return statuses.get(name.toLowerCase().replace(/^http_status|_|exception$/g, ""));
}

export function isClientError(status: number | undefined): boolean {
  return status !== undefined && status >= 400 && status < 500;
}

/** The names that HTTP, tRPC, NestJS, http-errors and Boom give to statuses, in lower case. */
const NAMES: Record<number, string> = {
  400: "badrequest parseerror",
  401: "unauthorized",
  402: "paymentrequired",
  403: "forbidden",
  404: "notfound",
  405: "methodnotallowed methodnotsupported",
  406: "notacceptable",
  408: "requesttimeout clienttimeout",
  409: "conflict",
  410: "gone resourcegone",
  411: "lengthrequired",
  412: "preconditionfailed",
  413: "payloadtoolarge entitytoolarge",
  415: "unsupportedmediatype",
  416: "rangenotsatisfiable",
  418: "imateapot teapot",
  421: "misdirected misdirectedrequest",
  422: "unprocessableentity unprocessablecontent baddata",
  423: "locked",
  424: "faileddependency",
  428: "preconditionrequired",
  429: "toomanyrequests",
  499: "clientclosedrequest",
  500: "internalservererror internal badimplementation",
};

const STATUSES = new Map(
  Object.entries(NAMES).flatMap(([status, names]) =>
    names.split(" ").map((name) => [name, Number(status)]),
  ),
);

/** The status behind `NOT_FOUND`, `NotFound`, `notFound` or `NotFoundException`. */
export function statusNamed(name: string): number | undefined {
  return STATUSES.get(name.toLowerCase().replace(/_|exception$/g, ""));
}

export function isClientError(status: number | undefined): boolean {
  return status !== undefined && status >= 400 && status < 500;
}

import type { TSESTree } from "@typescript-eslint/utils";
import { REQUEST_CONTEXT } from "../../libraries/conventions.ts";
import { statusNamed } from "../../libraries/http-statuses.ts";
import { dottedName, type Node } from "../../syntax/ast.ts";
import { importOf } from "../../syntax/bindings.ts";
import { oncePerFile, type SourceFile } from "../../syntax/source-file.ts";
import { knownError, type Escape, type KnownError, type Traits } from "./known-values.ts";
import {
  ABSENT,
  argumentsOf,
  asStatus,
  fieldOf,
  literal,
  statusIn,
  UNKNOWN,
  type Static,
} from "./static-values.ts";

interface Framework {
  readonly name: string;
  readonly modules: RegExp;
  /** The guards that no value passes but the one that names them. */
  readonly exclusiveGuards?: readonly string[];
  readonly traitsOf: (name: string, values: readonly Static[], module: string) => Traits | false;
}

const NEXT_STATUSES = new Map([
  ["redirect", 307],
  ["permanentRedirect", 308],
  ["notFound", 404],
  ["forbidden", 403],
  ["unauthorized", 401],
]);

const RESPONSE: Traits = {
  classNames: ["Response"],
  isClosed: false,
  escape: { by: "class", name: "Response" },
};

function guardedBy(name: string, module: string, since?: Escape["since"]): Traits {
  return { guard: name, escape: { by: "guard", name, module, ...(since && { since }) } };
}

function statusFields(status: number | undefined, ...names: string[]): Traits {
  const value = status === undefined ? UNKNOWN : literal(status);
  return { status, fields: Object.fromEntries(names.map((name) => [name, value])) };
}

function httpError(name: string, [first]: readonly Static[]): Traits {
  const status = statusNamed(name) ?? asStatus(first) ?? asStatus(literal(Number(name)));
  return {
    ...statusFields(status, "status", "statusCode"),
    ...guardedBy("isHttpError", "http-errors"),
    classNames: [name, "HttpError", "Error"],
    // `createError(404)` is an instance of `NotFound` too.
    isComplete: statusNamed(name) !== undefined,
    isClosed: false,
  };
}

const FRAMEWORKS: readonly Framework[] = [
  {
    name: "Next.js",
    modules: /^next\/(?:navigation(?:\.js)?$|dist\/client\/components\/)/,
    exclusiveGuards: ["isRedirectError", "isHTTPAccessFallbackError"],
    traitsOf: (name) =>
      NEXT_STATUSES.has(name) && {
        status: NEXT_STATUSES.get(name),
        fields: { digest: UNKNOWN },
        classNames: ["Error"],
        guard: /redirect/i.test(name) ? "isRedirectError" : "isHTTPAccessFallbackError",
        escape: {
          by: "call",
          name: "unstable_rethrow",
          module: "next/navigation",
          since: ["next", 15],
        },
        isControlFlow: true,
        throwsItself: true,
      },
  },
  {
    name: "SvelteKit",
    modules: /^@sveltejs\/kit$/,
    exclusiveGuards: ["isRedirect", "isHttpError"],
    traitsOf(name, [first], module) {
      if (name !== "redirect" && name !== "error") return false;
      const status = asStatus(first);
      return {
        ...guardedBy(name === "error" ? "isHttpError" : "isRedirect", module, [module, 2]),
        status,
        fields: {
          ...statusFields(status, "status").fields,
          [name === "error" ? "body" : "location"]: UNKNOWN,
        },
        isControlFlow: name === "redirect" || (status ?? 500) < 500,
        throwsItself: true,
      };
    },
  },
  {
    name: "React Router",
    modules:
      /^(?:react-router(?:-dom)?|@remix-run\/(?:node|react|cloudflare|deno|router|server-runtime))$/,
    traitsOf(name, [, init]) {
      const status = asStatus(init) ?? statusIn(init);
      if (name === "data") return { status, isClosed: false };
      if (name === "json") return { ...RESPONSE, ...statusFields(status, "status") };
      const redirects = ["redirect", "redirectDocument", "replace"].includes(name);
      return (
        redirects && { ...RESPONSE, ...statusFields(status ?? 302, "status"), isControlFlow: true }
      );
    },
  },
  {
    name: "TanStack Router",
    modules: /^@tanstack\/(?:\w+-router|router-core)$/,
    exclusiveGuards: ["isRedirect", "isNotFound"],
    traitsOf(name, [options = ABSENT], module) {
      if (name !== "redirect" && name !== "notFound") return false;
      const throws = fieldOf(options, "throw");
      return {
        ...guardedBy(name === "redirect" ? "isRedirect" : "isNotFound", module),
        status: name === "redirect" ? 307 : 404,
        classNames: name === "redirect" ? ["Response"] : [],
        isClosed: false,
        isControlFlow: true,
        throwsItself: throws.kind === "literal" && throws.value === true,
      };
    },
  },
  {
    name: "tRPC",
    modules: /^@trpc\/server$/,
    traitsOf(name, [options = ABSENT], module) {
      const code = fieldOf(options, "code");
      const text = code.kind === "literal" ? String(code.value) : "";
      return (
        name === "TRPCError" && {
          status: text === "TIMEOUT" ? 408 : statusNamed(text),
          fields: { code, name: literal(name) },
          classNames: [name, "Error"],
          escape: { by: "class", name, module },
        }
      );
    },
  },
  {
    name: "NestJS",
    modules: /^@nestjs\/common$/,
    traitsOf(name, [, second], module) {
      const status = statusNamed(name) ?? asStatus(second);
      return (
        name.endsWith("Exception") && {
          status,
          fields: {
            ...statusFields(status, "status").fields,
            ...{ response: UNKNOWN, options: UNKNOWN, getStatus: UNKNOWN, getResponse: UNKNOWN },
          },
          classNames: [name, "HttpException", "IntrinsicException", "Error"],
          escape: { by: "class", name: "HttpException", module },
        }
      );
    },
  },
  { name: "http-errors", modules: /^http-errors$/, traitsOf: httpError },
  {
    name: "Boom",
    modules: /^(?:@hapi\/)?boom$/,
    traitsOf: (name, _values, module) =>
      statusNamed(name) !== undefined && {
        ...guardedBy("isBoom", module),
        status: statusNamed(name),
        classNames: ["Boom", "Error"],
        isClosed: false,
      },
  },
];

/** The text of a file that may throw a framework's control flow. */
export const IMPORTS_ROUTER =
  /["'](?:next\/|@sveltejs\/kit|react-router|@remix-run\/|@tanstack\/\w+-(?:router|start))/;

/** Whether a file loads one of the frameworks. */
export const importsFramework = oncePerFile(({ text }) =>
  [...text.matchAll(/\b(?:from |require\()["']([^"'.][^"']*)/g)].some(([, source = ""]) =>
    FRAMEWORKS.some(({ modules }) => modules.test(source)),
  ),
);

/** The framework that a name is imported from, and the name that it has there. */
export function frameworkExportOf(
  file: SourceFile,
  node: Node,
): { framework: Framework; name: string; module: string } | undefined {
  const imported = importOf(file, node);
  const framework = imported && FRAMEWORKS.find(({ modules }) => modules.test(imported.source));
  return framework && { framework, name: imported.names.at(-1) ?? "", module: imported.source };
}

/** What a framework's class or function makes of these arguments. */
export function frameworkValueOf(
  file: SourceFile,
  callee: Node,
  values: () => readonly Static[],
): KnownError | undefined {
  const { root, names } = dottedName(callee);
  const rootName = root.type === "Identifier" ? root.name : "";
  const name = [rootName, ...names].join(".");
  const exported = frameworkExportOf(file, callee);
  if (exported) {
    const traits = exported.framework.traitsOf(exported.name, values(), exported.module);
    return traits ? knownError(name, { ...traits, framework: exported.framework.name }) : undefined;
  }
  if (name === "Response" || name === "Response.json") {
    return knownError(name, { ...RESPONSE, ...statusFields(statusIn(values()[1]), "status") });
  }
  if (names.join() !== "throw" || !REQUEST_CONTEXT.test(rootName)) return undefined;
  // Koa throws with http-errors, which the project itself need not depend on.
  const traits = httpError("", values());
  return knownError(name, { ...traits, escape: undefined, framework: "Koa", throwsItself: true });
}

/** What a call such as `redirect(…)` throws by itself. */
export function thrownByFramework(
  file: SourceFile,
  call: TSESTree.CallExpression,
): KnownError | undefined {
  const value = frameworkValueOf(file, call.callee, () => argumentsOf(file, call));
  return value?.throwsItself ? value : undefined;
}

import rule from "../../../rules/no-lost-details/index.ts";
import { inCatch, inFunction, withLibrary } from "../handler-samples.ts";
import { describeRule } from "../harness.ts";

const PINO = 'import pino from "pino";\n';
const LOG = `${PINO}const log = pino();\n`;
const WINSTON = 'import winston from "winston";\n';
const UNDER_KEY = 'log.error({ error: e }, "failed");';

/** A handler that logs through the `log` of another file. */
function loggingBy(module: string, statement = UNDER_KEY) {
  return {
    code: `import { log } from "./log";\n${inCatch(statement)}`,
    files: { "log.ts": module },
  };
}

function winstonWith(options: string, after = "") {
  return loggingBy(
    `${WINSTON}export const log = winston.createLogger(${options});${after}`,
    'log.error("failed", { error: e });',
  );
}

describeRule(rule, {
  silent: {
    "pino in the browser": `"use client";\n${LOG}${inCatch(UNDER_KEY)}`,
    "a logger that is only named like one": inCatch('logger.error("failed", e, { error: e });'),
    "another library's logger": loggingBy(
      'import bunyan from "bunyan"; export const log = bunyan.createLogger();',
    ),
    "options from a parameter": loggingBy(
      `${PINO}const make = (options) => pino({ ...options }); export const log = make(mine);`,
    ),
    "serializers that are set later": loggingBy(
      `${PINO}const options = {}; options.serializers = { error: show }; export const log = pino(options);`,
    ),
    "serializers from a package": loggingBy(
      `${PINO}import serializers from "elsewhere"; export const log = pino({ serializers });`,
    ),
    "options that spread themselves": loggingBy(
      `${PINO}const a = { ...b }; const b = { ...a }; export const log = pino(a);`,
    ),
    "loggers and wrappers that lead to each other across files": {
      code: `import { log, note } from "./log";\n${inCatch(`${UNDER_KEY} note.error({ error: e });`)}`,
      files: {
        "log.ts": `import { make, tell } from "./make"; export const log = make();
          export const note = { error: (fields) => tell(fields) };`,
        "make.ts": `import { log, note } from "./log"; export const make = () => log.child({});
          export const tell = (fields) => note.error(fields);`,
      },
    },
    "a child with options": loggingBy(`${PINO}export const log = pino().child({}, options);`),
    "a wrapper that does more than forward": loggingBy(
      `${LOG.replace("log", "base")}export const log = { error(fields, text) { base.error(clean(fields), text); } };`,
    ),
    "a wrapper that puts the arguments right": loggingBy(
      `${LOG.replace("log", "base")}export const log = { error: (text, err) => base.error(err, text) };`,
      'log.error("failed", e);',
    ),
    "a method that is replaced": loggingBy(
      `${PINO}export const log = pino(); log.error = (...all) => mend(all);`,
    ),
    "loggers that lead in a circle": loggingBy(
      "const make = () => log.child({}); export const log = make();",
    ),
    "a custom format out of sight": winstonWith("{ format: winston.format(unpack)() }"),
    "a custom transport": winstonWith("{ transports: [new Sentry()] }"),
    "a format that is added later": winstonWith(
      "",
      "log.add(new winston.transports.Console({ format: mine }));",
    ),
    "winston's default logger": WINSTON + inCatch('winston.error("failed", { error: e });'),
    "a placeholder in a constant": `${LOG}const TEXT = "failed: %s";\n${inCatch("log.error(TEXT, e);")}`,
    "a serialised error": LOG + inCatch('log.error({ error: serialise(e) }, "failed");'),
    "a class with toJSON": `${LOG}class Api extends Error { toJSON() {} }\n${inCatch(`if (e instanceof Api) ${UNDER_KEY}`)}`,
    "a guard of unknown meaning": LOG + inCatch(`if (isAxiosError(e)) ${UNDER_KEY}`),
    "a value that is no Error": inCatch(
      "show(e instanceof Error ? e.message : JSON.stringify(e));",
    ),
    "a value that is no Error, after an early exit":
      LOG + inCatch('if (e instanceof Error) throw e;\nlog.error("failed", e);'),
    "a value that is no Error, after a clause": withLibrary(
      "multiCatch(load, on(Error, a), otherwise((e) => JSON.stringify(e)));",
    ),
    "a value with no message": inCatch("show(e?.message ?? JSON.stringify(e));"),
    "a copy that is stored beside the message": inCatch(
      'const json = JSON.stringify(e);\nshow(json === "{}" ? e.message : json);',
    ),
    "the fields of a known class": inCatch("if (e instanceof Invalid) res.json({ error: e });"),
    "a copy with a message of its own": inCatch('show({ ...e, message: "failed" });'),
    "a parameter that is declared as data": "load().catch((e: Problem) => JSON.stringify(e));",
    "a block that throws data": "try { throw { status: 1 }; } catch (e) { res.json(e); }",
    "a reassigned error": inCatch("e = e.body;\nres.json(e);"),
    "a property": inCatch("res.json({ error: e.response.data });"),
    "Fastify's answer to a bare error": inCatch("reply.status(500).send(e);"),
    "a project's own json": `import { json } from "./http";\n${inCatch("return json({ e });")}`,
  },
  reported: {
    "a logger of another file": {
      ...loggingBy(`${PINO}export const log = pino({ level: "info" });`),
      message: "Use the key `err`",
    },
    "a logger from require": {
      code: `const log = require("./log");\ntry { load(); } catch (e) { ${UNDER_KEY} }`,
      filename: "main.cjs",
      files: { "log.js": 'module.exports = require("pino")();' },
    },
    "bound methods in a spread": loggingBy(
      `${PINO}const base = pino(); const bound = { error: base.error.bind(base) }; export const log = { ...bound };`,
    ),
    "options that depend on the mode": loggingBy(
      `${PINO}let options = {}; if (dev) options = { level: "debug" }; export const log = pino({ ...options, ...(dev && { name: "a" }) });`,
    ),
    "a function that gives a child": loggingBy(
      `${PINO}const base = pino(); export const log = (name) => base.child({ name });`,
      'const mine = log("a");\nmine.error("failed", e);',
    ),
    "a wrapper that forwards": {
      ...loggingBy(
        `${LOG.replace("log", "base")}export const log = { error: (...all) => base.error(...all) };`,
        'log.error("failed", e);',
      ),
      suggested: [],
    },
    "a field that the constructor sets": `${PINO}class Job {\n  constructor() { this.log = pino(); }\n  run() { load().catch((e) => this.${UNDER_KEY.slice(0, -1)}); }\n}`,
    "a workspace package that is not built": {
      code: `import { log } from "@shop/log";\n${inCatch(UNDER_KEY)}`,
      files: {
        "package.json": '{ "workspaces": ["packages/*"] }',
        "packages/log/package.json": '{ "name": "@shop/log", "main": "dist/index.js" }',
        "packages/log/src/index.ts": `${PINO}export const log = pino();`,
      },
    },
    "a workspace package that is built": {
      code: `import { log } from "@shop/log";\n${inCatch(UNDER_KEY)}`,
      files: {
        "package.json": '{ "workspaces": ["packages/*"] }',
        "packages/log/package.json": '{ "name": "@shop/log", "main": "dist/index.d.ts" }',
        "packages/log/dist/index.d.ts": "export declare const log: Logger;",
        "packages/log/src/index.ts": `${PINO}export const log = pino();`,
      },
    },
    "SvelteKit's $lib": {
      code: `import { log } from "$lib/log";\n${inCatch(UNDER_KEY)}`,
      files: { "package.json": "{}", "src/lib/log.ts": `${PINO}export const log = pino();` },
    },
    "a logger behind many children": loggingBy(
      `${PINO}export const log = pino()${".child({})".repeat(30)};`,
    ),
    "winston with its defaults": winstonWith(""),
    "a plain subclass": `${LOG}class Db extends Error {}\n${inCatch(`if (e instanceof Db) ${UNDER_KEY}`)}`,
    "an alias": LOG + inCatch('const error = e as Error;\nlog.error({ error }, "failed");'),
    "a helper of the same file": `${LOG}function note(id, e) { ${UNDER_KEY} }\n${inCatch("note(1, e);\nnote(2, e);")}`,
    "a clause": LOG + withLibrary(`multiCatch(load, otherwise((e) => { ${UNDER_KEY} }));`),
    "a promise callback": inFunction("await load().catch((error) => Response.json({ error }));"),
    "a response beside a whole log": inCatch("console.error(e);\nres.status(500).send({ e });"),
    "Express's answer to a bare error": `import express from "express";\n${inCatch("res.send(e);")}`,
    "a framework's json": `import { json } from "@sveltejs/kit";\n${inCatch("return json({ e });")}`,
    "a known Error": {
      code: inCatch("if (e instanceof Error) show({ ...e });"),
      suggested: [inCatch("if (e instanceof Error) show({ ...e, message: e.message });")],
    },
    "a comment in the way": {
      code: LOG + inCatch('log.error("failed", /* why */ e);'),
      suggested: [],
    },
    "a key that is taken": {
      code: LOG + inCatch('log.error({ err: first, error: e }, "failed");'),
      suggested: [],
    },
  },
});

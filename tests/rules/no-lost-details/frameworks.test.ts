import rule from "../../../rules/no-lost-details/index.ts";
import { inCatch } from "../handler-samples.ts";
import { describeRule } from "../harness.ts";

const manifest = (name: string) => JSON.stringify({ dependencies: { [name]: "*" } });
const guarded = (statement: string) => `try { load(); } catch (e) { ${statement}; }`;

const start = (logger = "Logger") => `import { NestFactory } from "@nestjs/core";
  import { ${logger} } from "nestjs-pino";
  const app = await NestFactory.create(Root);
  app.useLogger(app.get(${logger}));`;
const PLAIN_START = 'import { NestFactory } from "@nestjs/core"; NestFactory.create(Root);';
const configured = (call: string) => ({
  "src/root.ts": `import { LoggerModule } from "nestjs-pino"; LoggerModule.${call};`,
});

function nest(statement: string, files = {}, field = 'logger = new Logger("Orders");') {
  return {
    filename: "src/orders/service.ts",
    code: `import { Logger } from "@nestjs/common"; import { PinoLogger } from "nestjs-pino";
class Orders {
  ${field}
  save() { ${guarded(statement)} }
}`,
    files: { "package.json": manifest("nestjs-pino"), "src/main.ts": start(), ...files },
  };
}
const AFTER_TEXT = 'this.logger.error("failed", e)';

const FASTIFY = 'import Fastify from "fastify";\n';
const underKey = (logger: string) => guarded(`${logger}.error({ error: e }, "failed")`);

function plugin(
  options: string,
  code = `export default async (app) => { ${underKey("app.log")} };`,
) {
  return {
    filename: "routes/orders.ts",
    code,
    files: { "package.json": manifest("fastify"), "server.ts": `${FASTIFY}Fastify(${options});` },
  };
}

const filter = (classes: string) => `import { Catch, HttpException } from "@nestjs/common";
@Catch(${classes})
export class Last { catch(e: unknown) { show(JSON.stringify(e)); } }`;

describeRule(rule, {
  silent: {
    "Nest with nestjs-pino installed but not in use": nest(AFTER_TEXT, {
      "src/main.ts": PLAIN_START,
    }),
    "Nest behind NativeLogger": nest(AFTER_TEXT, { "src/main.ts": start("NativeLogger") }),
    "Nest in a nearer application of its own": nest(AFTER_TEXT, {
      "src/orders/main.ts": PLAIN_START,
    }),
    "Nest with the stack second": nest('this.logger.error("failed", e.stack)'),
    "Nest with the error first": nest('this.logger.error(e, "failed")'),
    "Nest with the message as its context": nest('Logger.warn("failed", e.message)'),
    "Nest with hooks": nest(AFTER_TEXT, configured("forRoot({ pinoHttp: { hooks } })")),
    "Nest with serializers from a factory": nest(
      'this.logger.error({ error: e }, "failed")',
      configured(
        "forRootAsync({ useFactory: () => ({ pinoHttp: [{ serializers: { error } }, out] }) })",
      ),
    ),
    "Fastify with serializers in another file": plugin("{ logger: { serializers: { error } } }"),
    "Fastify with serializers in one mode": plugin("{ logger: dev || { serializers: { error } } }"),
    "Fastify with a plugin's serializers": plugin(
      "{ logger: true }).register(all, { logSerializers }",
    ),
    "Fastify with another library's logger": plugin("{ loggerInstance: bunyan() }"),
    "Fastify with options out of sight": plugin("options"),
    "Fastify with no logger": plugin("{ logger: false }"),
    "a log of something else": plugin("{ logger: true }", `(job) => { ${underKey("job.log")} };`),
    "a request's log without Fastify": `(request) => { ${underKey("request.log")} };`,
    "ordinary middleware": "app.use((req, res, next) => res.json({ req }));",
    "a callback with four parameters":
      'app.param("id", (req, res, next, id) => res.json({ req }));',
    "middleware that sends the message":
      "app.use((e, req, res, next) => res.json({ error: e.message }));",
    "a filter for a class with fields of its own": filter("HttpException"),
    "the JSON of an emitter's error": 'child.on("error", (e) => show(JSON.stringify(e)));',
    "middleware that passes on an HTTP error":
      "app.use((e, req, res, next) => e.status && res.json(e));",
    "another event": 'socket.on("data", (e) => show(JSON.stringify(e)));',
    "Fastify's answer to a bare error in its handler":
      "app.setErrorHandler((e, request, reply) => reply.send(e));",
  },
  reported: {
    "Nest routed to pino": nest(AFTER_TEXT),
    "Nest with a stack at another level": nest('this.logger.warn("failed", e.stack)'),
    "Nest's static logger": { ...nest('Logger.error("failed", e)'), suggested: [] },
    "Nest's logger from the constructor": nest(
      AFTER_TEXT,
      {},
      'constructor() { this.logger = new Logger("a"); }',
    ),
    "Nest's logger with a type": nest(
      'this.logger.error("failed", e.message)',
      {},
      'readonly logger: Logger = new Logger("a");',
    ),
    "Nest with options": nest(
      AFTER_TEXT,
      configured('forRootAsync({ useFactory() { return { pinoHttp: { level: "info" } }; } })'),
    ),
    "an injected PinoLogger": nest(AFTER_TEXT, {}, "constructor(private logger: PinoLogger) {}"),
    "a Fastify plugin": plugin("{ logger: true }"),
    "Fastify's logger for each mode": `${FASTIFY}const modes = { dev: { level: "debug" }, live: true, test: false };
const app = Fastify({ logger: modes[mode] ?? true });\n${underKey("app.log")}`,
    "Fastify with a finished pino": plugin('{ loggerInstance: require("pino")() }'),
    "a Fastify route": `${FASTIFY}Fastify({ logger: true }).get("/", (a, b) => { ${underKey("b.log")} });`,
    "a Fastify route's handler by name": `${FASTIFY}Fastify({ logger: true }).post("/", save);\nfunction save(a) { ${underKey("a.log")} }`,
    "a Fastify route's this": `${FASTIFY}Fastify({ logger: true }).route({ handler() { ${underKey("this.log")} } });`,
    "a log taken from a parameter": `${FASTIFY}Fastify({ logger: true }).get("/", ({ log }) => { ${underKey("log")} });`,
    "a logger's type from the installed package": {
      code: `import type { FastifyBaseLogger } from "fastify";\n(log: FastifyBaseLogger) => { ${underKey("log")} };`,
      files: {
        "node_modules/fastify/package.json": '{ "types": "fastify.d.ts" }',
        "node_modules/fastify/fastify.d.ts":
          'import { FastifyBaseLogger } from "./logger"; declare namespace fastify { export type { FastifyBaseLogger }; } export = fastify;',
        "node_modules/fastify/logger.d.ts": "export interface FastifyBaseLogger {}",
      },
    },
    "a typed request": `import type { FastifyRequest } from "fastify"; type Own = FastifyRequest<{}>;\n(a: Own) => { const { log } = a; ${underKey("log")} };`,
    "a typed plugin": `import type { FastifyPluginAsync } from "fastify";\nconst routes: FastifyPluginAsync = async (a) => { ${underKey("a.log.child({})")} };`,
    "a typed logger": `import type { FastifyBaseLogger } from "fastify";\n(log: FastifyBaseLogger) => { ${underKey("log")} };`,
    "a wrapped plugin": `import fp from "fastify-plugin";\nfp(async (a) => { ${underKey("a.log")} });`,
    "an imported server": {
      code: `import { app } from "./server";\n${inCatch('app.log.error("failed", e);')}`,
      files: { "server.ts": `${FASTIFY}export const app = Fastify({ logger: true });` },
    },
    "error middleware": "app.use((failure, req, res, done) => res.json({ failure }));",
    "error middleware that is exported":
      "export function last(err, req, res, next) { res.json(err); }",
    "a filter for everything": filter(""),
    "Fastify's error handler": `${FASTIFY}Fastify({ logger: true }).setErrorHandler((e, a) => a.log.error("failed", e));`,
    "a listener of the process":
      'const note = (e) => show(JSON.stringify(e));\nprocess.on("uncaughtException", note).on("unhandledRejection", note);',
    "an error listener":
      'const log = require("pino")();\nstream.once("error", (e) => log.error("failed", e));',
  },
});

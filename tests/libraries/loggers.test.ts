import { Logger as NestLogger } from "@nestjs/common";
import fastify from "fastify";
import { Logger as Adapter, NativeLogger, PinoLogger } from "nestjs-pino";
import pino from "pino";
import { describe, expect, it } from "vitest";
import winston from "winston";
import { TAKES_STACK } from "../../src/libraries/logging/nestjs-pino.ts";
import { ERROR_KEY, WRITES_ARGUMENT, WRITES_JSON } from "../../src/libraries/logging/pino.ts";
import { PLAIN_FORMAT, PRINTS_MESSAGE } from "../../src/libraries/logging/winston.ts";

const MESSAGE = "the disk is full";

it("pino serialises an error under one key only", () => {
  let line = "";
  const log = pino({}, { write: (text) => (line = text) });
  log.error({ [ERROR_KEY]: new Error(MESSAGE), error: new Error(MESSAGE) });
  expect(JSON.parse(line)[ERROR_KEY].message).toBe(MESSAGE);
  expect(JSON.parse(line).error).toEqual({});
});

it.for([..."sdifjoOcx"].map((letter) => `%${letter}`))("pino's placeholder %s", (placeholder) => {
  let line = "";
  const log: any = pino({ base: null, timestamp: false }, { write: (text) => (line = text) });
  log.error(`${placeholder} %s`, 1234, "next");
  expect(line.includes("1234")).toBe(WRITES_ARGUMENT.test(placeholder));
  expect(line).toContain("next");
  log.error(placeholder, new Error(MESSAGE));
  expect(JSON.parse(line).msg === "{}").toBe(WRITES_JSON.test(placeholder));
});

describe("Fastify", () => {
  const error = new Error(MESSAGE);

  /** What each of a route's three loggers writes of an error under two keys. No port is opened. */
  async function entriesOf(options: (stream: any) => object, plugin: object = {}) {
    const lines: string[] = [];
    const app = fastify(options({ write: (line: string) => lines.push(line) }));
    await app.register(async (instance) => {
      instance.get("/", async (request, reply) => {
        for (const { log } of [instance, request, reply]) log.error({ err: error, error }, "own");
        return "";
      });
    }, plugin);
    await app.inject("/");
    return lines.map((line) => JSON.parse(line)).filter(({ msg }) => msg === "own");
  }

  it("gives the server, the request and the reply a pino", async () => {
    const entries = await entriesOf((stream) => ({ logger: { stream } }));
    expect(entries.map((entry) => [entry.err.message, entry.error])).toEqual(
      Array(3).fill([MESSAGE, {}]),
    );
  });

  const serializers = { error: String };
  it.for<[string, (stream: any) => object, object?]>([
    ["its options", (stream) => ({ logger: { stream, serializers } })],
    ["a finished logger", (stream) => ({ loggerInstance: pino({ serializers }, stream) })],
    ["a plugin", (stream) => ({ logger: { stream } }), { logSerializers: serializers }],
  ])("takes serializers from %s", async ([, options, plugin]) => {
    expect((await entriesOf(options, plugin))[1].error).toContain(MESSAGE);
  });
});

describe("Nest's logger", () => {
  const error = new Error(MESSAGE);
  let output = "";
  const injected = new PinoLogger({ pinoHttp: [{}, { write: (line) => void (output += line) }] });

  function keeps(logger: any, method: string, ...given: unknown[]): boolean {
    output = "";
    logger[method](...given);
    expect(output).not.toBe("");
    return output.includes(MESSAGE);
  }

  it("drops what follows the message, but for a stack at one level", () => {
    NestLogger.overrideLogger(new Adapter(injected, {}));
    const logger = new NestLogger("Orders");
    for (const method of ["error", "warn", "log", "fatal"]) {
      expect(keeps(logger, method, "Not saved", error)).toBe(false);
      expect(keeps(logger, method, "Not saved", error.message)).toBe(false);
      expect(keeps(logger, method, "Not saved", { err: error })).toBe(false);
      expect(keeps(logger, method, { error }, "Not saved")).toBe(false);
      expect(keeps(logger, method, "Not saved", error.stack)).toBe(method === TAKES_STACK);
      expect(keeps(logger, method, "Not saved: %s", error)).toBe(true);
      expect(keeps(logger, method, error)).toBe(true);
      expect(keeps(logger, method, { err: error }, "Not saved")).toBe(true);
      expect(JSON.parse(output).msg).toBe("Not saved");
    }
  });

  it("takes the last argument for the context if it has none", () => {
    const adapter = new Adapter(injected, {});
    NestLogger.overrideLogger(adapter);
    for (const logger of [new NestLogger(), NestLogger, adapter]) {
      expect(keeps(logger, "warn", "Not saved", error)).toBe(false);
      expect(keeps(logger, "warn", "Not saved", error.message)).toBe(true);
      expect(keeps(logger, "warn", "Not saved", error.message, "Orders")).toBe(false);
    }
  });

  it("keeps the error behind NativeLogger", () => {
    NestLogger.overrideLogger(new NativeLogger(injected, {}));
    expect(keeps(new NestLogger("Orders"), "error", "Not saved", error)).toBe(true);
  });

  it("is called as pino is when it is a PinoLogger", () => {
    expect(keeps(injected, "error", "Not saved", error.stack)).toBe(false);
    expect(keeps(injected, "error", { err: error }, "Not saved")).toBe(true);
  });
});

/** The line that winston writes with one format and, unless that one writes it, JSON. */
function lineOf(name: string, ...given: unknown[]): string {
  let line = "";
  const log = (entry: any) => (line = entry[Symbol.for("message")]);
  const format = winston.format as any;
  const last = /^(?:json|logstash|simple)$/.test(name) ? [] : [format.json()];
  const logger = winston.createLogger({
    format: format.combine(format[name](), ...last),
    transports: [new winston.transports.Console({ log })],
  });
  (logger.error as any)(...given);
  return line;
}

const FORMATS = Object.getOwnPropertyNames(winston.format).filter(
  (name) => name !== "combine" && PLAIN_FORMAT.test(name),
);

it.for(FORMATS)("winston's format %s", (name) => {
  const underKey = lineOf(name, "Not saved", { error: new Error(MESSAGE) });
  expect(underKey).toContain("Not saved");
  expect(underKey).not.toContain(MESSAGE);
  expect(lineOf(name, new Error(MESSAGE)).includes(MESSAGE)).toBe(PRINTS_MESSAGE.test(name));
});

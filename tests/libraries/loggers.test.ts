import pino from "pino";
import { expect, it } from "vitest";
import winston from "winston";
import { ERROR_KEY } from "../../src/libraries/logging/pino.ts";
import { PLAIN_FORMAT, PRINTS_MESSAGE } from "../../src/libraries/logging/winston.ts";

const MESSAGE = "the disk is full";

it("pino serialises an error under one key only", () => {
  let line = "";
  const log = pino({}, { write: (text) => (line = text) });
  log.error({ [ERROR_KEY]: new Error(MESSAGE), error: new Error(MESSAGE) });
  expect(JSON.parse(line)[ERROR_KEY].message).toBe(MESSAGE);
  expect(JSON.parse(line).error).toEqual({});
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

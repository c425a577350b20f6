import { Console } from "node:console";
import { createRequire } from "node:module";
import { Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import rule from "../../../rules/no-lost-details/index.ts";
import { lintCase } from "../harness.ts";

const MESSAGE = "the disk is full";

/** Runs a program whose `load` fails, and gives all that it wrote. */
async function outputOf(code: string) {
  let output = "";
  const stream = new Writable({
    write(chunk, _encoding, done) {
      output += chunk;
      done();
    },
  });
  const scope = {
    require: createRequire(import.meta.url),
    stream,
    console: new Console(stream),
    res: { json: (body: unknown) => stream.write(JSON.stringify(body)) },
    load() {
      throw new Error(MESSAGE);
    },
  };
  new Function(...Object.keys(scope), code)(...Object.values(scope));
  await setImmediate();
  return output;
}

/** `mended` is reported with a suggestion, and `lost` without one. */
function describeVerdicts(
  setUp: string,
  cases: Partial<Record<"kept" | "mended" | "lost", string[]>>,
) {
  for (const [verdict, statements] of Object.entries(cases)) {
    it.each(statements)(`${verdict}: %s`, async (statement) => {
      const code = `${setUp}\ntry { load(); } catch (error) { ${statement}; }`;
      const { reports } = lintCase(rule, { code, filename: "main.cjs" });
      const output = await outputOf(code);
      expect(output).not.toBe("");
      expect(output.includes(MESSAGE), output).toBe(verdict === "kept");
      expect(reports).toHaveLength(verdict === "kept" ? 0 : 1);
      const suggested = reports.flatMap(({ suggestions }) => suggestions);
      expect(suggested).toHaveLength(verdict === "mended" ? 1 : 0);
      for (const { output: mended } of suggested) {
        expect(await outputOf(mended), mended).toContain(MESSAGE);
        expect(lintCase(rule, { code: mended, filename: "main.cjs" }).reports).toEqual([]);
      }
    });
  }
}

function pino(options: string) {
  return `const pino = require("pino"); const log = pino(${options}, stream);`;
}

function winston(format: string, ofTransport = "undefined") {
  return `const { createLogger, format, transports } = require("winston");
    const log = createLogger({ format: ${format}, transports: [new transports.Stream({ stream, format: ${ofTransport} })] });`;
}

describe("pino", () => {
  describeVerdicts(pino("{}"), {
    kept: [
      "log.error(error)",
      'log.error(error, "Not saved")',
      'log.error({ err: error, id: 1 }, "Not saved")',
      'log.error("Not saved: %s", error)',
      "log.error(`Not saved: ${error}`, error)",
      "log.error({ error }, error.message)",
      'log.error({ error, stack: error.stack }, "Not saved")',
      "log.error({ id: 1 }, error.message)",
      'log.error("%s not saved: %s", 7, error)',
      'log.error({ id: 1 }, "100%% lost: %j", error.message)',
    ],
    mended: [
      'log.error("Not saved", error)',
      'log.error("Not saved:", error.message)',
      'log.error("Not saved", { err: error })',
      'log.error("Not saved", { id: 1, error })',
      'log.error({ id: 1 }, "Not saved", error)',
      "log.error({ id: 1 }, error)",
      'log.warn({ error }, "Not saved")',
      'log.error({ cause: error, code: error.code }, "Not saved")',
      'log.child({ id: 1 }).error({ error }, "Not saved")',
      'log.error({ ...error }, "Not saved")',
      'log.error("%s not saved", 7, error)',
      'log.error({ id: 1 }, "%d not saved", 7, error)',
      'log.error("100%% lost", error.message)',
    ],
    lost: [
      'log.error({ context: { err: error } }, "Not saved")',
      'log.error("Not saved", 7, error)',
      'log.error("Not saved: %o", error)',
      'const fields = { error }; log.error(fields, "Not saved")',
    ],
  });
  describeVerdicts(pino('{ errorKey: "error" }'), {
    kept: ['log.error({ error }, "Not saved")', 'log.error({ err: error }, "Not saved")'],
    mended: ['log.error({ failure: error }, "Not saved")', 'log.error("Not saved", error)'],
  });
  describeVerdicts(
    pino("{ serializers: { ...pino.stdSerializers, error: pino.stdSerializers.err } }"),
    {
      kept: ['log.error({ error }, "Not saved")'],
      mended: ['log.error({ failure: error }, "Not saved")'],
    },
  );
  describeVerdicts(pino("{ formatters: { log: ({ error }) => ({ text: String(error) }) } }"), {
    kept: ['log.error({ error }, "Not saved")'],
  });
  describeVerdicts(
    pino("{ hooks: { logMethod(all, write) { write.apply(this, all.reverse()); } } }"),
    {
      kept: ['log.error("Not saved", error)'],
    },
  );
});

describe("winston", () => {
  describeVerdicts(winston("format.combine(format.errors({ stack: true }), format.json())"), {
    kept: [
      "log.error(error)",
      "log.error({ message: error })",
      'log.error(error, "Not saved")',
      'log.error("Not saved", error)',
      'log.log("error", "Not saved", error)',
      'log.error("Not saved", { error, reason: error.message })',
    ],
    mended: [
      'log.error("Not saved", { error })',
      'log.error("Not saved", { id: 1, err: error })',
      'log.error("Not saved", { context: { error } })',
      'log.error("Not saved", { id: 1 }, error)',
      'log.error("Not saved:", error.message)',
      'log.error({ message: "Not saved", error })',
      'log.log("error", "Not saved", { error })',
      'log.child({ id: 1 }).error("Not saved", { error })',
    ],
    lost: ['log.error("Not saved", "twice", error)', 'log.error({ id: 1, error }, "Not saved")'],
  });
  describeVerdicts(winston("format.json()"), {
    kept: ["log.child({ id: 1 }).error(error)", 'log.error("Not saved", error)'],
    mended: [
      "log.error(error)",
      'log.error(error, "Not saved")',
      'log.error({ error }, "Not saved")',
    ],
  });
  describeVerdicts(winston("format.combine(format.splat(), format.simple())"), {
    kept: ["log.error(error)", 'log.error("Not saved: %s %s", "twice", error)'],
    mended: ['log.error("Not saved", { error })', 'log.error("Not saved", { id: 1 }, error)'],
  });
  for (const setUp of [
    winston("format.prettyPrint()"),
    winston("format.printf((entry) => `${entry.error}`)"),
    winston("format.json({ replacer: (_key, value) => value?.stack ?? value })"),
    winston("format.json()", "format.prettyPrint()"),
  ]) {
    describeVerdicts(setUp, { kept: ['log.error("Not saved", { error })'] });
  }
});

describe("winston's custom formats", () => {
  const UNDER_KEY = 'log.error("Not saved", { id: 1, error })';
  const changing = (code: string) => winston(`format.combine(format(${code})(), format.json())`);

  describeVerdicts(
    winston(
      "format.printf(({ level, message, ...rest }) => `${level} ${message} ${Object.keys(rest).length ? JSON.stringify(rest) : ''}`)",
    ),
    {
      kept: ["log.error(error)", 'log.error("Not saved", error)', 'log.error(error, "Not saved")'],
      mended: [
        UNDER_KEY,
        'log.error("Not saved", error.message)',
        'log.error({ error }, "Not saved")',
      ],
    },
  );
  describeVerdicts(winston("format.printf((entry) => `${entry.level} ${entry.message}`)"), {
    mended: ['log.error("Not saved", { error })'],
    lost: [UNDER_KEY],
  });
  describeVerdicts(changing("(entry) => ({ ...entry, error: entry.error?.stack })"), {
    kept: [UNDER_KEY],
    mended: ['log.error("Not saved", { id: 1, cause: error })'],
  });
  for (const setUp of [
    changing("(entry) => { entry.site = 'north'; return entry; }"),
    changing("(entry) => Object.assign(entry, { severity: entry.level.toUpperCase() })"),
    changing("(entry) => { entry.failure = entry.error; delete entry.error; return entry; }"),
    changing("({ error, ...rest }) => ({ ...rest, failure: error })"),
    `const tag = (entry) => ({ ...entry, site: 1 }); ${changing("(entry) => tag(entry)")}`,
  ]) {
    describeVerdicts(setUp, { mended: [UNDER_KEY] });
  }
  for (const setUp of [
    changing(
      "(entry) => { for (const key in entry) entry[key] = String(entry[key]); return entry; }",
    ),
    changing(
      "(entry) => { Object.keys(entry).forEach((key) => { entry[key] += ''; }); return entry; }",
    ),
    changing(
      "(entry) => { entry.failure = entry.error; entry.text = `${entry.failure}`; return entry; }",
    ),
    `function mend(entry) { entry.error = entry.error.stack; } ${changing("(entry) => { mend(entry); return entry; }")}`,
    winston(
      'format.printf(({ message, ...rest }) => message + require("node:util").inspect(rest))',
    ),
    winston(
      "format.printf((entry) => JSON.stringify(entry, (_key, value) => value?.stack ?? value))",
    ),
    winston('format.printf((entry) => `${entry[Symbol.for("splat")][0].error}`)'),
    winston(
      "format.combine(format.metadata(), format.printf((entry) => `${entry.metadata.error}`))",
    ),
  ]) {
    describeVerdicts(setUp, { kept: [UNDER_KEY] });
  }
});

describe("Fastify", () => {
  const server = (logger: string) =>
    `const app = require("fastify")({ logger: { stream, ${logger} } });`;
  describeVerdicts(server(""), {
    kept: ['app.log.error({ err: error }, "Not saved")', "app.log.error(error)"],
    mended: ['app.log.error({ error }, "Not saved")', 'app.log.error("Not saved", error)'],
  });
  describeVerdicts(server("serializers: { error: String }"), {
    kept: ['app.log.error({ error }, "Not saved")'],
    mended: ['app.log.error("Not saved", error)'],
  });
});

describe("JSON", () => {
  describeVerdicts("", {
    kept: [
      "console.error(JSON.stringify(error, Object.getOwnPropertyNames(error)))",
      "console.error(error.message, JSON.stringify(error))",
      "console.error(error); console.error(JSON.stringify(error))",
      "res.json({ ...error, message: error.message })",
      "res.json({ error, text: String(error) })",
    ],
    mended: [
      "console.error(JSON.stringify(error, null, 2))",
      "console.error(`Not saved: ${JSON.stringify(error)}`)",
      'console.error("Not saved: " + JSON.stringify(error) + "!")',
      "stream.write(JSON.stringify({ error }))",
      "stream.write(JSON.stringify(error))",
      "res.json(JSON.parse(JSON.stringify(error)))",
      "res.json(error)",
      "res.json({ ok: false, error })",
      "console.error({ ...error, id: 1 })",
      "console.error(Object.assign({}, error))",
    ],
    lost: ["res.json({ errors: [error] })"],
  });
});

import type { ReportedCase } from "./harness.ts";

const files = {
  "errors.ts": [
    `export class Net extends Error { host = ""; }`,
    `export class Timeout extends Net {}`,
    `export class Disk extends Error { path = ""; }`,
    `export class Quota extends Disk {}`,
  ].join("\n"),
};

const CLASSES = `import { Net, Timeout, Disk, Quota } from "./errors";\n`;
const LIBRARY = `import { exactly, matchError, multiCatch, multiCatchAsync, on, otherwise, runCatching, runCatchingAsync, where, withCode } from "catchwise";\n`;

type More = Partial<ReportedCase>;

/** A file beside one that declares `Timeout extends Net` and `Quota extends Disk`. */
export function withClasses(code: string, more: More = {}): ReportedCase {
  return { ...more, code: CLASSES + code, files: { ...files, ...more.files } };
}

export function withLibrary(body: string, more: More = {}) {
  return withClasses(`${LIBRARY}async function run() {\n${body}\n}\n`, more);
}

export function inCatch(body: string, more: More = {}, head = "") {
  return withClasses(
    `${head}async function run() {\ntry { await load(); } catch (e) {\n${body}\n}\n}\n`,
    more,
  );
}

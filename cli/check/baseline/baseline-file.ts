import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { UserError } from "../../../codemods/rewrite-options.ts";
import { fieldsOf, integerOf, propertiesOf } from "../../config/json-values.ts";
import { errorAt, readJsonc, type Property } from "../../config/jsonc.ts";
import { CONFIG_FILE } from "../../config/project-config.ts";
import { replaceFile } from "../../writing/replace-file.ts";
import { displayPath, nearestFolderWith } from "../../paths.ts";
import { describeError } from "../../system-error.ts";
import { printable } from "../../terminal.ts";
import { groupedBy } from "../outcome.ts";

const BASELINE_FILE = "catchwise-baseline.json";

/** How many reports of one rule a file has. */
export interface Entry {
  /** Absolute. */
  readonly path: string;
  readonly rule: string;
  readonly count: number;
}

export interface BaselineFile {
  readonly path: string;
  /** Absent if the file does not exist yet. */
  readonly bytes?: Buffer;
  readonly entries: readonly Entry[];
}

function countIn({ name, node }: Property): number {
  const subject = `The entry for ${name}`;
  const { count } = fieldsOf(node, subject, ["count"]);
  if (!count) throw errorAt(node, `${subject} needs a "count".`);
  return integerOf(count, '"count"', 0);
}

/** The nearest baseline, or an empty one in the place for a new one. */
export function readBaseline(): BaselineFile {
  const here = process.cwd();
  const folder = nearestFolderWith(BASELINE_FILE, here);
  const file = path.join(folder ?? nearestFolderWith(CONFIG_FILE, here) ?? here, BASELINE_FILE);
  if (folder === undefined) return { path: file, entries: [] };
  try {
    const { root, bytes } = readJsonc(file);
    const entries = propertiesOf(root, "The baseline").flatMap(({ name, node }) =>
      propertiesOf(node, `The entry for ${name}`).map((rule) => ({
        path: path.resolve(folder, name),
        rule: rule.name,
        count: countIn(rule),
      })),
    );
    return { path: file, bytes, entries };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const remedy = "Repair the baseline, or delete it and run catchwise check --update-baseline.";
    throw new UserError(`${error.message}\n${remedy}`, { cause: error });
  }
}

/** By code unit, so that every machine writes the same file. */
function sortedObject(pairs: [string, unknown][]): object {
  return Object.fromEntries(pairs.sort(([a], [b]) => Number(a > b) - Number(a < b)));
}

function textOf(folder: string, entries: readonly Entry[]): string {
  const files = [...groupedBy(entries, (entry) => entry.path)].map(
    ([file, own]): [string, unknown] => [
      path.relative(folder, file).replaceAll(path.sep, "/"),
      sortedObject(own.map(({ rule, count }) => [rule, { count }])),
    ],
  );
  return `${JSON.stringify(sortedObject(files), null, 2)}\n`;
}

/** Gives the cause if the file was not written. */
function store({ path: file, bytes: before }: BaselineFile, bytes: Buffer): string | undefined {
  const temporary = path.join(path.dirname(file), `.catchwise-${randomUUID()}.tmp`);
  try {
    // By its real path, so that a link stays a link.
    if (before) return replaceFile(fs.realpathSync(file), before, bytes);
    if (fs.existsSync(file)) return "was created by another process during the run";
    fs.writeFileSync(temporary, bytes, { flag: "wx", flush: true });
    fs.renameSync(temporary, file);
    return undefined;
  } catch (error) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    return `cannot be written: ${describeError(error)}`;
  }
}

export function writeBaseline(file: BaselineFile, entries: readonly Entry[]): void {
  const text = textOf(path.dirname(file.path), entries);
  // git may have checked it out with the line ends of Windows.
  const lineEnd = file.bytes?.includes("\r\n") ? "\r\n" : "\n";
  const cause = store(file, Buffer.from(text.replaceAll("\n", lineEnd)));
  if (cause) throw new UserError(printable(`${displayPath(file.path)} ${cause}.`));
}

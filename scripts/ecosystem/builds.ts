import type { ESLint } from "eslint";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { InputError } from "../input-error.ts";
import { nameOf, type Clone } from "./clones.ts";
import type { Report } from "./reports.ts";

export interface Build {
  readonly cli: string;
  /** A hash of its content. */
  readonly digest: string;
}

export interface Findings {
  readonly reports: readonly Report[];
  /** The files that `check` failed on, each as `repository/file`. */
  readonly failures: readonly string[];
}

export function buildIn(folder: string): Build {
  const dist = path.join(folder, "dist");
  const cli = path.join(dist, "cli.js");
  if (!fs.existsSync(cli)) throw new InputError(`${folder} is not a build: it has no dist/cli.js.`);
  const hash = createHash("sha256");
  for (const name of fs.readdirSync(dist, { recursive: true, encoding: "utf8" }).sort()) {
    const file = path.join(dist, name);
    if (fs.statSync(file).isFile()) hash.update(`\0${name}\0`).update(fs.readFileSync(file));
  }
  return { cli, digest: hash.digest("hex") };
}

/** The output decides whether the run worked: exit code 2 also stands for one unparsable file. */
function runCheck({ cli }: Build, { folder }: Clone, strict: boolean): ESLint.LintResult[] {
  const words = [cli, "check", "--format", "json", ...(strict ? ["--strict"] : [])];
  const { stdout, stderr, status, signal } = spawnSync(process.execPath, words, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  try {
    const results: unknown = JSON.parse(stdout);
    if (Array.isArray(results) && results.length > 0 && signal === null) return results;
  } catch (ignored) {
    // What the command wrote to stderr says more than the syntax error does.
  }
  throw new InputError(
    `${cli} gave no results in ${folder}, and ended with ${signal ?? status}:\n${stderr}`,
  );
}

function findingsIn(results: readonly ESLint.LintResult[], { pin, folder }: Clone): Findings {
  const repository = nameOf(pin);
  const reports: Report[] = [];
  const failures: string[] = [];
  for (const { filePath, messages } of results) {
    const file = path.relative(folder, filePath).replaceAll(path.sep, "/");
    for (const { fatal, line, column, ruleId, messageId = "", severity, message } of messages) {
      if (fatal) {
        failures.push(`${repository}/${file}`);
        continue;
      }
      const rule = (ruleId ?? "").replace(/^catchwise\//, "");
      const level = severity === 2 ? "error" : "warning";
      reports.push({ repository, file, line, column, rule, messageId, level, message });
    }
  }
  return { reports, failures };
}

/** What a build finds in a clone. The cache's key holds both by content, and neither by place. */
export function findingsOf(build: Build, clone: Clone, strict: boolean, cache: string): Findings {
  const inputs = JSON.stringify([build.digest, clone.pin.commit, clone.ignored, strict]);
  const key = createHash("sha256").update(inputs).digest("hex").slice(0, 24);
  const file = path.join(cache, `${nameOf(clone.pin)}-${key}.json`);
  if (fs.existsSync(file)) return JSON.parse(fs.readFileSync(file, "utf8"));
  const findings = findingsIn(runCheck(build, clone, strict), clone);
  fs.mkdirSync(cache, { recursive: true });
  // By renaming, so that an interrupted run leaves no half entry.
  fs.writeFileSync(`${file}.${process.pid}`, JSON.stringify(findings));
  fs.renameSync(`${file}.${process.pid}`, file);
  return findings;
}

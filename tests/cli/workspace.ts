import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { CLI, installedProject, type Files } from "../../scripts/package/install.ts";

/** A module with one site that tests two classes. */
export const SITE = `export function parse(text) {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (error instanceof SyntaxError) return "syntax";
    if (error instanceof RangeError) return "range";
    throw error;
  }
}
`;

export const TYPED_SITE = SITE.replace("(text)", "(text: string): unknown");

export const ONE_CLASS_SITE = SITE.replace(/.*RangeError.*\n/, "");

/** The error is reassigned, which no clause can express. */
export const SKIPPED_SITE = SITE.replace('return "syntax";', "throw (error = error.cause);");

export const BROKEN = "try { a(); } catch (error) { if (error instanceof A) {\n";

export function gitIn(folder: string, ...words: string[]): string {
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  const flags = settings.flatMap((setting) => ["-c", setting]);
  return execFileSync("git", [...flags, ...words], {
    cwd: folder,
    encoding: "utf8",
    stdio: "pipe",
  });
}

export function commitAll(folder: string): void {
  gitIn(folder, "init");
  gitIn(folder, "add", ".");
  gitIn(folder, "commit", "--message=Start");
}

/** A project with catchwise installed, which is removed when the test ends. */
export function workspace(files: Files, tools: string[] = []) {
  const project = installedProject({ ".gitignore": "node_modules\n", ...files }, tools);
  onTestFinished(project.remove);
  return {
    ...project,
    at: (name: string) => path.join(project.root, name),
    git: (...words: string[]) => gitIn(project.root, ...words),
    cli: (...words: string[]) => project.node(CLI, ...words),
    migrate: (...words: string[]) => project.node(CLI, "migrate", ...words),
    report: (...words: string[]) =>
      JSON.parse(project.node(CLI, "migrate", "--format=json", ...words).stdout),
    /** Starts a migration and does not wait for it. */
    start(...words: string[]) {
      const child = spawn(process.execPath, [CLI, "migrate", ...words], { cwd: project.root });
      const ended = Promise.all([once(child, "close"), text(child.stderr)]);
      return { child, ended: ended.then(([[status], stderr]) => ({ status, stderr })) };
    },
  };
}

export function repository(files: Files, tools: string[] = []) {
  const project = workspace(files, tools);
  commitAll(project.root);
  return project;
}

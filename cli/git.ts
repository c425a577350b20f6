import { spawnSync } from "node:child_process";
import { homedir } from "node:os";
import path from "node:path";

/** Empty where git is missing or has no answer: files can be found without it. */
function askGit(folder: string, ...words: string[]): string {
  const { status, stdout } = spawnSync("git", ["-c", "core.fsmonitor=", ...words], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  return status === 0 ? stdout : "";
}

/** The file that `core.excludesFile` names, or else git's default for it. */
export function globalIgnoreFile(repository: string): string {
  const [named] = askGit(repository, "config", "--path", "-z", "core.excludesFile").split("\0");
  const configuration = process.env["XDG_CONFIG_HOME"] || path.join(homedir(), ".config");
  return path.resolve(repository, named || path.join(configuration, "git/ignore"));
}

/** The files under a folder that git tracks although a pattern ignores them. */
export function trackedThoughIgnored(folder: string): string[] {
  return askGit(folder, "ls-files", "-z", "--cached", "--ignored", "--exclude-standard")
    .split("\0")
    .filter((name) => name !== "")
    .map((name) => path.join(folder, name));
}

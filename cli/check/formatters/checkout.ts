import path from "node:path";
import { displayPath } from "../../paths.ts";

/** A file's path from a folder, with forward slashes, if it lies within. */
export function pathWithin(folder: string, file: string): string | undefined {
  const relative = path.relative(folder, file).replaceAll(path.sep, "/");
  return /^\.\.(?:\/|$)/.test(relative) || path.isAbsolute(relative) ? undefined : relative;
}

/** GitHub counts from the checkout, wherever the step runs. */
export function checkoutFolder(): string {
  const workspace = path.resolve(process.env["GITHUB_WORKSPACE"] ?? "");
  return pathWithin(workspace, process.cwd()) === undefined ? process.cwd() : workspace;
}

export function checkoutPath(file: string): string {
  return pathWithin(process.env["GITHUB_WORKSPACE"] ?? "", file) ?? displayPath(file);
}

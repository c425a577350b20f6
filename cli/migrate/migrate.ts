import { UserError } from "../../codemods/rewrite-options.ts";
import { findFiles, type Found } from "../find-files.ts";
import { displayPath } from "../paths.ts";
import { mapInThreads } from "../worker-pool.ts";
import type { MigrateCommand } from "./arguments.ts";
import { libraryWarnings } from "./library-warnings.ts";
import { failureOf, isChange, type FileOutcome, type Run } from "./outcome.ts";
import { fromThread, PLANNING } from "./plan-file.ts";
import { namedProject } from "./typecheck/project.ts";
import { write, type Writing } from "./write.ts";

/** It is a wrong call if every path that the user gave is left out. */
function fileWarnings({ files, components, warnings }: Found, paths: readonly string[]): string[] {
  const named = components.filter(({ isNamed }) => isNamed);
  const leftOut = [
    ...warnings,
    ...named.map(({ path }) => `${displayPath(path)} is a component file, so it was left out.`),
  ];
  if (leftOut.length === paths.length) throw new UserError(leftOut.join("\n"));
  return files.length > 0 ? leftOut : [...leftOut, "No JavaScript or TypeScript file was found."];
}

/** Plans every file before it writes any. */
export async function migrate(command: MigrateCommand): Promise<Run> {
  const { paths, exclude, rewrite, mode, typecheck } = command;
  const found = findFiles(paths, exclude);
  // A wrong name is a wrong call, even if nothing needs checking.
  if (typecheck?.config) namedProject(typecheck.config);
  const aboutFiles = fileWarnings(found, paths);
  const unreadable = found.unreadable.map(({ path, cause }) => failureOf(path, cause));
  const results = await mapInThreads(PLANNING, rewrite, found.files);
  const planned = results.filter((result) => typeof result !== "string").map(fromThread);
  const passedOver = {
    components: found.components.length,
    minified: results.filter((result) => result === "minified").length,
    generated: results.filter((result) => result === "generated").length,
  };

  const changes = planned.filter(isChange);
  const writing: Writing =
    mode === "write" && changes.length > 0
      ? await write(changes, command)
      : { files: [], warnings: [] };
  const byPath = new Map<string, FileOutcome>(
    [...unreadable, ...planned, ...writing.files].map((file) => [file.path, file]),
  );
  const files = [...byPath.values()];
  const aboutLibrary = libraryWarnings(files.filter(isChange), rewrite.importFrom);
  const warnings = [...aboutFiles, ...writing.warnings, ...aboutLibrary];
  return { ...writing, files, passedOver, warnings };
}

import { cpSync } from "node:fs";
import path from "node:path";
import { emptyProject, installInto, REPOSITORY, type Project } from "../package/install.ts";

/** A temporary copy of docs/example, with the packed package and ESLint installed. */
export function exampleProject(): Project {
  const project = emptyProject();
  cpSync(path.join(REPOSITORY, "docs/example"), project.root, {
    recursive: true,
    filter: (source) => path.basename(source) !== "node_modules",
  });
  installInto(project.root, ["eslint"]);
  return project;
}

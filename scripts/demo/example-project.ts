import { cpSync } from "node:fs";
import path from "node:path";
import {
  emptyProject,
  installInto,
  installRuntimeInto,
  REPOSITORY,
  type Project,
} from "../package/install.ts";

/** A temporary copy of docs/example, with both packed packages and any tools installed. */
export function exampleProject(tools: string[] = []): Project {
  const project = emptyProject();
  cpSync(path.join(REPOSITORY, "docs/example"), project.root, {
    recursive: true,
    filter: (source) => path.basename(source) !== "node_modules",
  });
  installInto(project.root, tools);
  installRuntimeInto(project.root);
  return project;
}

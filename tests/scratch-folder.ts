import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    scratchFolder: string;
  }
}

/** A folder for the whole run. Modules outlive a test file, so `afterAll` cannot clean up after them. */
export default function setup(project: TestProject) {
  const folder = mkdtempSync(path.join(tmpdir(), "catchwise-tests-"));
  project.provide("scratchFolder", folder);
  return () => rmSync(folder, { recursive: true });
}

import type { TSESTree } from "@typescript-eslint/utils";
import { EXPRESSIONS } from "./expressions.ts";
import { FUNCTIONS_AND_CLASSES } from "./functions.ts";
import type { Scopes } from "./model.ts";
import { MODULES } from "./modules.ts";
import { FileScopes, resolve } from "./records.ts";
import { STATEMENTS } from "./statements.ts";
import { TYPES } from "./types.ts";
import { Walk, type Visitor } from "./walk.ts";

const VISITORS = new Map(
  [EXPRESSIONS, STATEMENTS, FUNCTIONS_AND_CLASSES, MODULES, TYPES].flatMap(
    (visitors) => Object.entries(visitors) as [string, Visitor][],
  ),
);

/** Gives each node its parent and range, and finds the scopes that typescript-eslint finds in a module. */
export function linkAndFindScopes(program: TSESTree.Program): Scopes {
  const walk = new Walk(program, VISITORS);
  walk.open("module", program);
  walk.visitEach(program.body, program);
  walk.close();
  // The global scope, in which a walk starts.
  walk.close();
  for (const reference of walk.references) resolve(reference);
  return new FileScopes(walk.scopes, walk.definitions, walk.calls);
}

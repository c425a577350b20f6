import fs from "node:fs";
import path from "node:path";
import { UserError } from "../../../codemods/rewrite-options.ts";
import { displayPath } from "../../paths.ts";
import { describeError } from "../../system-error.ts";
import { realPathOf } from "./diagnostics.ts";

function filesUnder(folder: string): string[] {
  if (!fs.existsSync(folder)) return [];
  return fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
}

/**
 * A project sees another only through its built declarations, which know nothing of a rewrite. No
 * flag redirects them, so fresh ones stand in their place until the check is over.
 */
export class LentDeclarations {
  readonly #undoings: (() => void)[] = [];
  readonly #covered = new Set<string>();

  /** Gives the content of each declaration by its place under `to`. */
  lend(from: string, to: string): Map<string, Buffer> {
    const lent = new Map<string, Buffer>();
    for (const name of filesUnder(from)) {
      const bytes = fs.readFileSync(path.join(from, name));
      const file = path.join(to, name);
      try {
        this.#put(file, bytes);
      } catch (error) {
        const message = `The type check needs to update ${displayPath(file)}, but cannot: ${describeError(error)}. To skip the check, pass --no-typecheck.`;
        throw new UserError(message, { cause: error });
      }
      lent.set(realPathOf(file), bytes);
    }
    return lent;
  }

  /** Leaves the build output as it was found. */
  withdraw(): void {
    for (const undo of this.#undoings.splice(0).reverse()) undo();
  }

  #put(file: string, bytes: Buffer): void {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    const present = stats && fs.readFileSync(file);
    if (present?.equals(bytes)) return;
    if (stats) fs.accessSync(file, fs.constants.W_OK);
    else this.#makeFolder(path.dirname(file));
    if (!this.#covered.has(file)) {
      this.#undoings.push(() => {
        if (!stats || !present) return fs.rmSync(file, { force: true });
        fs.writeFileSync(file, present);
        // Builds compare times to tell what is out of date.
        fs.utimesSync(file, stats.atimeMs / 1000, stats.mtimeMs / 1000);
      });
    }
    this.#covered.add(file);
    fs.writeFileSync(file, bytes);
  }

  #makeFolder(folder: string): void {
    if (fs.existsSync(folder)) return;
    this.#makeFolder(path.dirname(folder));
    fs.mkdirSync(folder);
    this.#undoings.push(() => {
      if (fs.existsSync(folder) && fs.readdirSync(folder).length === 0) fs.rmdirSync(folder);
    });
  }
}

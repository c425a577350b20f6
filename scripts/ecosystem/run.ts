// Runs `check` on pinned repositories, to show what a change does to its reports and their scores.
// Nothing is downloaded, and nothing in a clone is run or written.
import path from "node:path";
import { REPOSITORY, unpacked } from "../package/install.ts";
import { InputError } from "../input-error.ts";
import { ecosystem } from "./command.ts";
import pins from "./pins.json" with { type: "json" };

try {
  const output = ecosystem(process.argv.slice(2), {
    // npm starts a script in the package's root, and says here where it was called.
    cwd: process.env["INIT_CWD"] ?? process.cwd(),
    pins,
    store: path.join(import.meta.dirname, "labels.json"),
    cache: path.join(REPOSITORY, ".cache/ecosystem"),
    // Packed from the sources as they are now, whereas dist/ may be stale.
    build: () => unpacked("catchwise"),
    note: console.error,
  });
  console.log(output);
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
}

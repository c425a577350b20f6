import colors from "picocolors";
import { exampleProject } from "./example-project.ts";

console.log("Installing catchwise and catchwise-runtime in a temporary copy of docs/example…");
const project = exampleProject();

const { bin } = JSON.parse(project.read("node_modules/catchwise/package.json"));
const PROGRAMS: Record<string, string[]> = {
  node: [],
  catchwise: [`node_modules/catchwise/${bin.catchwise}`],
};

/** Shows a command and its output, and returns the output. */
function step(title: string, [program, ...rest]: string[], expectedStatus: number = 0): string {
  console.log(`\n${colors.bold(title)}\n${colors.dim(`$ ${program} ${rest.join(" ")}`)}`);
  const { status, stdout, stderr } = project.node(...PROGRAMS[program], ...rest);
  console.log((stdout + stderr).replaceAll(project.root, ".").trimEnd());
  if (status !== expectedStatus)
    throw new Error(`${program} exited with ${status}, not ${expectedStatus}.`);
  return stdout;
}

try {
  const original = project.read("src/handlers.js");
  step("1. Find the mistakes", ["catchwise", "check"], 1);
  step("2. List what each function can throw", ["catchwise", "throws", "src/handlers.js"]);
  const before = step("3. Run the program (the last two lines show the bugs)", [
    "node",
    "src/main.js",
  ]);
  step("4. Preview the migration", ["catchwise", "migrate", "--dry", "src"]);
  step("5. Migrate (with --force, because the copy is not in git)", [
    "catchwise",
    "migrate",
    "--force",
    "src",
  ]);
  const after = step("6. Run the program again", ["node", "src/main.js"]);
  if (project.read("src/handlers.js") === original) throw new Error("Nothing was migrated.");
  if (after !== before) throw new Error("The migration changed the program's output.");
  console.log(colors.green("\nThe output is the same before and after the migration."));
} finally {
  project.remove();
}

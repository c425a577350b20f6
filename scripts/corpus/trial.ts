import fs from "node:fs";
import path from "node:path";
import type { Linter } from "eslint";
import typescript from "typescript-eslint";
import type { JsonReport } from "../../cli/migrate/formatters/json.ts";
import { compile, type Compilation } from "../../cli/migrate/typecheck/compiler.ts";
import { newErrors } from "../../cli/migrate/typecheck/diagnostics.ts";
import { projectAt } from "../../cli/migrate/typecheck/project.ts";
import { EXTENSIONS } from "../../codemods/source-paths.ts";
import type { SiteOutcome, Target } from "../../src/rewrite/plan.ts";
import { CLI, emptyProject, installInto, JSCODESHIFT } from "../package/install.ts";
import { copySource, type Pinned } from "./download.ts";
import { COMMON_RULES, linterFor, reportsOf, type Report } from "./lint.ts";
import { surplus } from "./tally.ts";

const COMPILER_OPTIONS = {
  strict: true,
  target: "esnext",
  module: "preserve",
  jsx: "preserve",
  types: ["node"],
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  noEmit: true,
};

/** Found by another parser than the one that the rewrite uses. */
function commentsOf(file: string, text: string): string[] {
  const { ast } = typescript.parser.parseForESLint(text, { filePath: file, comment: true });
  return ast.comments.map(({ value }) => value.replace(/\s+/g, " ").trim());
}

/** `recommended` excuses some losses only while they are not spelt out. */
const EVERY_LOSS: Linter.Config = {
  rules: {
    "catchwise/no-unmatched-error": ["error", { allowNonErrors: false, allowReactions: false }],
  },
};

/** An error that fell off the end is still lost in `otherwise(() => {})`, under the other rule. */
function keyOf({ file, rule }: Report): string {
  return `${file} ${rule.replace("no-unmatched-error", "no-swallowed-error")}`;
}

/** A copy of one package, with catchwise installed, to lint and migrate. */
export class Trial {
  readonly project = emptyProject();
  readonly #originals: Map<string, string>;
  readonly #hasTypes: boolean;
  #typesBefore: Compilation | undefined;

  constructor(readonly pinned: Pinned) {
    const { project } = this;
    const files = copySource(pinned, project.root);
    this.#originals = new Map(files.map((file) => [file, project.read(file)]));
    this.#hasTypes = pinned.checkJs ?? files.some((file) => file.endsWith(".ts"));
    installInto(project.root, ["typescript", "@types/node", "jscodeshift"]);
    if (this.#hasTypes) {
      const compilerOptions = { ...COMPILER_OPTIONS, checkJs: pinned.checkJs };
      project.write({
        "tsconfig.json": JSON.stringify({ compilerOptions, include: pinned.folders }),
      });
    }
  }

  get lines(): number {
    return [...this.#originals.values()].reduce((sum, text) => sum + text.split("\n").length, 0);
  }

  isCatchClause(file: string, { line, column }: SiteOutcome): boolean {
    const lines = this.project.read(file).split("\n");
    return lines[line - 1].startsWith("catch", column - 1);
  }

  async lint(): Promise<Report[]> {
    const { root } = this.project;
    const reports = await reportsOf(linterFor(root), root, [...this.#originals.keys()]);
    return reports.filter((report) => report.rule.startsWith("catchwise/"));
  }

  migrate(to: Target, flag: "--dry" | "--force"): JsonReport {
    // The command's own type check would take back, and so hide, the planner's mistakes.
    const flags = ["--to", to, "--min-classes=1", "--all", "--no-typecheck", "--format=json", flag];
    const { stdout, stderr } = this.project.node(CLI, "migrate", ...this.pinned.folders, ...flags);
    if (!stdout) throw new Error(`The CLI crashed on ${this.pinned.name}:\n${stderr}`);
    return JSON.parse(stdout);
  }

  /** The files that differ from the download, with their present text. */
  #changed(): Map<string, string> {
    const present = [...this.#originals.keys()].map(
      (file) => [file, this.project.read(file)] as const,
    );
    return new Map(present.filter(([file, text]) => text !== this.#originals.get(file)));
  }

  #reset(): void {
    for (const file of this.#changed().keys())
      this.project.write({ [file]: this.#originals.get(file)! });
  }

  async #compile(): Promise<Compilation> {
    const { root } = this.project;
    const scratch = fs.mkdtempSync(path.join(root, "node_modules/.tsc-"));
    const compilation = await compile(projectAt(root), scratch, new AbortController().signal);
    const fatal = compilation.diagnostics.find(({ file }) => !file || file.endsWith(".json"));
    if (fatal) throw new Error(`tsc checked nothing in ${this.pinned.name}: ${fatal.printed}`);
    return compilation;
  }

  #disagreements(to: Target, byCli: Map<string, string>): string[] {
    const files = [...this.#originals]
      .filter(([, text]) => text.includes("instanceof"))
      .map(([file]) => file);
    const { status, stdout } = this.project.node(
      JSCODESHIFT,
      `--transform=node_modules/catchwise/codemods/${to}.cjs`,
      `--extensions=${EXTENSIONS.map((extension) => extension.slice(1)).join()}`,
      "--fail-on-error",
      "--min-classes=1",
      ...files,
      "--all=true",
    );
    const byTransform = this.#changed();
    const differing = files.filter((file) => byCli.get(file) !== byTransform.get(file));
    return [
      ...(status === 0 ? [] : [`jscodeshift failed: ${stdout}`]),
      ...differing.map((file) => `jscodeshift and the CLI disagree: ${file}`),
    ];
  }

  /** Migrates the copy, lists what went wrong, and puts the copy back. */
  async faultsOf(to: Target): Promise<string[]> {
    const { root } = this.project;
    const failed = this.migrate(to, "--force").files.filter((file) => file.status === "failed");
    const changed = this.#changed();
    const files = [...changed.keys()];
    const linter = linterFor(root, [...COMMON_RULES, EVERY_LOSS]);
    const again = this.migrate(to, "--dry").files.filter((file) => file.diff);
    const lintAfter = await reportsOf(linter, root, files);
    const typesAfter = this.#hasTypes && files.length > 0 ? await this.#compile() : undefined;

    this.#reset();
    const lintBefore = await reportsOf(linter, root, files);
    const typeErrors = typesAfter
      ? newErrors((this.#typesBefore ??= await this.#compile()).diagnostics, typesAfter.diagnostics)
      : [];
    const disagreements = this.#disagreements(to, changed);
    this.#reset();
    return [
      ...failed.map(({ path, cause }) => `failed: ${path} ${cause}`),
      ...again.map(({ path }) => `changed by a second run: ${path}`),
      ...surplus(lintAfter.map(keyOf), lintBefore.map(keyOf)).map(
        (key) => `new lint report: ${key}`,
      ),
      ...typeErrors.map(
        ({ file = "", line, message }) =>
          `new type error: ${path.relative(root, file)}:${line} ${message}`,
      ),
      ...[...changed].flatMap(([file, text]) =>
        surplus(commentsOf(file, this.#originals.get(file)!), commentsOf(file, text)).map(
          (comment) => `lost comment: ${file} ${comment}`,
        ),
      ),
      ...disagreements,
    ];
  }
}

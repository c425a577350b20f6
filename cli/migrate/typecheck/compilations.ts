import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { displayPath } from "../../paths.ts";
import { showProgress } from "../../progress.ts";
import { compile, CompilerFailure, declarationsIn, type Compilation } from "./compiler.ts";
import { listOf, stopsTheCheck } from "./diagnostics.ts";
import { LentDeclarations } from "./lent-declarations.ts";
import { declarationFolderOf, type Project } from "./project.ts";
import type { Selection } from "./selection.ts";

/** The content of the files that may differ from one round to the next. */
type Versions = Map<string, Buffer>;

/** A project that the compiler can check. */
export interface Compiled {
  readonly project: Project;
  readonly before: Compilation;
  latest: Compilation;
  /** What it read for `latest`. */
  inputs: Versions;
  /** What it gave to other projects. */
  declarations: Versions;
}

function inputsOf({ files }: Compilation, versions: Versions): Versions {
  return new Map([...versions].filter(([file]) => files.has(file)));
}

function isSame(a: Versions, b: Versions): boolean {
  return a.size === b.size && [...a].every(([file, bytes]) => b.get(file)?.equals(bytes));
}

/** Compiles projects once as they are, and then again whenever something they read has changed. */
export class Compilations {
  readonly compiled: Compiled[] = [];
  /** Why the others cannot be checked. */
  readonly obstacles = new Map<Project, string>();

  readonly #scratch = mkdtempSync(path.join(tmpdir(), "catchwise-tsc-"));
  readonly #lent = new LentDeclarations();
  readonly #projects: readonly Project[];
  readonly #used: ReadonlySet<Project>;
  readonly #signal: AbortSignal;
  #round = 0;

  constructor({ uses }: Selection, signal: AbortSignal) {
    this.#projects = [...uses.keys()];
    this.#used = new Set([...uses.values()].flat());
    this.#signal = signal;
  }

  async start(): Promise<void> {
    const versions: Versions = new Map();
    for (const project of this.#projects) {
      try {
        const before = await this.#compile(project, "before the rewrite");
        const inputs = inputsOf(before, versions);
        const declarations = this.#lend(project);
        for (const [file, bytes] of declarations) versions.set(file, bytes);
        const stoppers = before.diagnostics.filter(stopsTheCheck);
        if (stoppers.length > 0) {
          this.obstacles.set(project, `these errors must be fixed first:${listOf(stoppers)}`);
        } else {
          this.compiled.push({ project, before, latest: before, inputs, declarations });
        }
      } catch (error) {
        if (!(error instanceof CompilerFailure)) throw error;
        this.obstacles.set(project, error.message);
      }
    }
  }

  /** `written` holds the files that now differ from what `start` saw. */
  async update(written: ReadonlyMap<string, Buffer>): Promise<void> {
    const stage = ++this.#round === 1 ? "after the rewrite" : `in round ${this.#round}`;
    const versions: Versions = new Map(written);
    for (const state of this.compiled) {
      const inputs = inputsOf(state.before, versions);
      if (!isSame(inputs, state.inputs)) {
        state.latest = await this.#compile(state.project, stage);
        state.inputs = inputs;
        state.declarations = this.#lend(state.project);
      }
      for (const [file, bytes] of state.declarations) versions.set(file, bytes);
    }
  }

  close(): void {
    rmSync(this.#scratch, { recursive: true, force: true });
    this.#lent.withdraw();
  }

  #scratchOf(project: Project): string {
    return path.join(this.#scratch, String(this.#projects.indexOf(project)));
  }

  async #compile(project: Project, stage: string): Promise<Compilation> {
    const count = `${this.#projects.indexOf(project) + 1}/${this.#projects.length}`;
    const startedAt = performance.now();
    const show = (): void => {
      const seconds = Math.floor((performance.now() - startedAt) / 1000);
      showProgress(
        `Type-checking ${stage}, ${count}, ${seconds} s: ${displayPath(project.config)}`,
      );
    };
    show();
    const timer = setInterval(show, 1000);
    return compile(project, this.#scratchOf(project), this.#signal).finally(() =>
      clearInterval(timer),
    );
  }

  #lend(project: Project): Versions {
    const folder = this.#used.has(project) && declarationFolderOf(project);
    return folder ? this.#lent.lend(declarationsIn(this.#scratchOf(project)), folder) : new Map();
  }
}

import path from "node:path";
import type { SiteOutcome, Target } from "../../src/rewrite/plan.ts";
import { writeFiles } from "../package/install.ts";
import { CACHE, folderName, PACKAGES, type Pinned } from "./download.ts";
import { printTally } from "./tally.ts";
import { Trial } from "./trial.ts";

const TARGETS = ["multi-catch", "result"] as const;
const RESULTS = path.join(CACHE, "results");

const rules: string[] = [];
const sites: Record<Target, SiteOutcome[]> = { "multi-catch": [], result: [] };
const clauses: Record<Target, SiteOutcome[]> = { "multi-catch": [], result: [] };
const faults: string[] = [];

function keep(pinned: Pinned, suffix: string, lines: readonly string[]): void {
  writeFiles(RESULTS, { [`${folderName(pinned)}.${suffix}`]: lines.join("\n") });
}

function reachOf(all: readonly SiteOutcome[]): string {
  const rewritten = all.filter((site) => site.kind === "rewritten").length;
  return `${rewritten} of ${all.length} sites (${Math.round((100 * rewritten) / (all.length || 1))}%)`;
}

async function tryPackage(pinned: Pinned, trial: Trial): Promise<void> {
  const reports = await trial.lint();
  rules.push(...reports.map((report) => report.rule));
  keep(
    pinned,
    "lint.txt",
    reports.map((report) => report.text),
  );
  console.log(`${pinned.name}@${pinned.version}: ${trial.lines} lines, ${reports.length} reports`);

  for (const to of TARGETS) {
    const { files } = trial.migrate(to, "--dry");
    const skips = files.flatMap(({ path, sites }) =>
      sites.flatMap((site) =>
        site.kind === "skipped" ? `${path}:${site.line} ${site.reason} ${site.message}` : [],
      ),
    );
    keep(
      pinned,
      `${to}.diff`,
      files.flatMap((file) => file.diff ?? []),
    );
    keep(pinned, `${to}.skips.txt`, skips);
    const found = files.flatMap((file) => file.sites);
    sites[to].push(...found);
    clauses[to].push(
      ...files.flatMap(({ path, sites }) =>
        sites.filter((site) => trial.isCatchClause(path, site)),
      ),
    );
    const ownFaults = await trial.faultsOf(to);
    faults.push(...ownFaults.map((fault) => `${pinned.name}, ${to}: ${fault}`));
    console.log(`  ${to}: ${reachOf(found)}, ${ownFaults.length} faults`);
  }
}

const wanted = process.argv.slice(2);
const names = PACKAGES.map(({ name }) => name);
const unknown = wanted.find((name) => !names.includes(name));
if (unknown !== undefined) {
  console.error(`${unknown} is not in the corpus, which has ${names.join(", ")}.`);
  process.exit(2);
}

for (const pinned of PACKAGES.filter(({ name }) => wanted.length === 0 || wanted.includes(name))) {
  const trial = new Trial(pinned);
  await tryPackage(pinned, trial)
    .catch((error: Error) => faults.push(`${pinned.name}: crash: ${error.stack}`))
    .finally(trial.project.remove);
}

printTally("Reports by rule", rules);
for (const to of TARGETS) {
  const forms = sites[to].flatMap((site) => (site.kind === "rewritten" ? site.form : []));
  const reasons = sites[to].flatMap((site) => (site.kind === "skipped" ? site.reason : []));
  printTally(`--to ${to}, rewrites by form`, forms);
  printTally(`--to ${to}, skips by reason`, reasons);
  console.log(`\n--to ${to}, reach in catch clauses: ${reachOf(clauses[to])}`);
  console.log(`--to ${to}, with promise callbacks: ${reachOf(sites[to])}`);
}
console.log(`\nThe reports, diffs and skips are in ${path.relative("", RESULTS)}.`);
console.log(faults.length > 0 ? `\nFailed checks:\n${faults.join("\n")}` : "Every check passed.");
process.exitCode = faults.length > 0 ? 1 : 0;

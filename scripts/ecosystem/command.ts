import fs from "node:fs";
import { groupedBy } from "../../cli/check/outcome.ts";
import { InputError } from "../input-error.ts";
import { parseCommand, USAGE, type RunCommand } from "./arguments.ts";
import { buildIn, findingsOf, type Build, type Findings } from "./builds.ts";
import { findClones, nameOf, selectPins, type Clone, type Pin } from "./clones.ts";
import { comparisonOf } from "./comparison.ts";
import { mergeLabels, readLabels } from "./labels.ts";
import { sampleOf, writeSample } from "./sample.ts";
import { scoreTables } from "./scores.ts";

export interface Setup {
  readonly cwd: string;
  readonly pins: readonly Pin[];
  /** The path of the label store. */
  readonly store: string;
  readonly cache: string;
  /** Gives this build's folder. Building takes time, so it waits until the input is checked. */
  readonly build: () => string;
  /** Takes progress and skipped clones, which are no part of the result. */
  readonly note: (text: string) => void;
}

function clonesFor({ folder, batches, repositories }: RunCommand, setup: Setup): Clone[] {
  const { clones, missing } = findClones(folder, selectPins(setup.pins, batches, repositories));
  for (const [batch, pins] of groupedBy(missing, (pin) => pin.batch)) {
    setup.note(`Skipped in batch ${batch}, with no clone: ${pins.map(nameOf).join(", ")}`);
  }
  if (clones.length === 0) throw new InputError(`${folder} holds none of the wanted clones.`);
  return clones;
}

function run(command: RunCommand, setup: Setup): string {
  const { against, strict, sample } = command;
  if (sample !== undefined && fs.existsSync(sample))
    throw new InputError(`${sample} exists, and may hold labels. Name a new file for the sample.`);
  const labels = readLabels(setup.store, setup.pins);
  const otherBuild = against === undefined ? undefined : buildIn(against);
  const clones = clonesFor(command, setup);

  function check(title: string, build: Build): Findings {
    const all = clones.map((clone) => {
      const findings = findingsOf(build, clone, strict, setup.cache);
      const { reports, failures } = findings;
      const failed = failures.length > 0 ? `, failed files ${failures.length}` : "";
      setup.note(`${title}, ${nameOf(clone.pin)}: reports ${reports.length}${failed}`);
      return findings;
    });
    return {
      reports: all.flatMap(({ reports }) => reports),
      failures: all.flatMap(({ failures }) => failures),
    };
  }

  const before = otherBuild && check("Other build", otherBuild);
  const after = check("This build", buildIn(setup.build()));
  const columns = [
    ...(before ? [{ title: "Other build", reports: before.reports }] : []),
    { title: "This build", reports: after.reports },
  ];
  const sections = [
    ...(before ? [comparisonOf(before, after, labels)] : []),
    scoreTables(columns, labels, setup.pins),
    "A score is the share of model-labelled reports that are `bug` or `worth`.",
  ];
  if (sample !== undefined) {
    const reports = sampleOf(after.reports, labels);
    writeSample(sample, reports);
    sections.push(`Reports to label: ${reports.length}, in ${sample}`);
  }
  return sections.join("\n\n");
}

/** Takes the command's words, and gives what to print. */
export function ecosystem(words: readonly string[], setup: Setup): string {
  const command = parseCommand(words, setup.cwd);
  if (command.kind === "help") return USAGE;
  if (command.kind === "run") return run(command, setup);
  const { added, blank } = mergeLabels(setup.store, command.file, setup.pins);
  return `Labels added: ${added}. Entries left blank: ${blank}.`;
}

import { named } from "../libraries/name-patterns.ts";
import { oncePerFile, type SourceFile, type TeamNames } from "../syntax/source-file.ts";

/** `audit` stands for `audit(…)`, `audit.failure(…)` and `this.audit.failure(…)`. */
const patternsIn = oncePerFile(({ teamNames }) => {
  const patternOf = (names: readonly string[] = []): string =>
    names.map((name) => `*.${name.replace(/^this\./, "")}.*`).join(" ");
  return {
    loggers: named(patternOf(teamNames?.loggers)),
    assertions: named(patternOf(teamNames?.assertions)),
  };
});

/** Whether the settings list a call, given by the names along it, as one of the team's own. */
export function isTeams(
  file: SourceFile,
  kind: keyof TeamNames,
  names: readonly string[],
): boolean {
  return !!file.teamNames?.[kind].length && patternsIn(file)[kind].test(`.${names.join(".")}.`);
}

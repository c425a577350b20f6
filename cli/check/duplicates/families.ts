import { isWorthSharing } from "../../../rules/no-duplicate-catch-body/savings.ts";
import { groupedBy, nameOfPlace, type Report } from "../outcome.ts";
import { FAMILY_RULE, type Member } from "./family-members.ts";

function reportOf(members: readonly Member[]): Report[] {
  const [first] = members;
  const files = new Set(members.map(({ path }) => path)).size;
  if (!first || files < 2) return [];
  const differs = first.values.map((value, index) =>
    members.some(({ values }) => unquoted(values[index]) !== unquoted(value)),
  );
  const differingValues = differs.filter(Boolean).length;
  if (!isWorthSharing({ count: members.length, tokens: first.tokens, differingValues })) return [];
  const repeated = `This handler is repeated ${members.length} times in ${files} files`;
  const message =
    differingValues > 0
      ? `${repeated}, and only the listed values differ. Move it into a shared function that takes those values as arguments.`
      : `${repeated}. Move it into a shared function.`;
  const places = members.map(({ path, start, values }) => ({
    path,
    ...start,
    values: values.filter((_, index) => differs[index]),
  }));
  const { path, level, start, end, excerpt } = first;
  return [
    { path, rule: FAMILY_RULE, level, messageId: "family", message, start, end, excerpt, places },
  ];
}

/** The kind of quotes is no difference. */
function unquoted(value = ""): string {
  return value.replace(/^(["'`])(.*)\1$/, '"$2"');
}

/**
 * Adds one report for each handler that several files repeat, at its first place.
 * It replaces the rule's reports on copies within one of those files.
 */
export function withFamilies(reports: readonly Report[], members: readonly Member[]): Report[] {
  const families = [...groupedBy(members, ({ key }) => key).values()].flatMap(reportOf);
  const listed = new Set(families.flatMap(({ places = [] }) => places.map(nameOfPlace)));
  const others = reports.filter(
    ({ rule, path, start }) => rule !== FAMILY_RULE || !listed.has(nameOfPlace({ path, ...start })),
  );
  return [...others, ...families];
}

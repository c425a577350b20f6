import { FAMILY_RULE, type Member } from "./family-members.ts";
import { groupedBy, type Report } from "../outcome.ts";

function reportOf(members: readonly Member[]): Report[] {
  const [first] = members;
  const files = new Set(members.map(({ path }) => path)).size;
  if (!first || files < 2) return [];
  if (members.length === 2 && !first.isLarge) return [];
  const differs = first.values.map((value, index) =>
    members.some(({ values }) => unquoted(values[index]) !== unquoted(value)),
  );
  const stands = `The same handler stands ${members.length} times in ${files} files`;
  const message = differs.includes(true)
    ? `${stands}, apart from the values listed. Move it into one function that takes them as arguments.`
    : `${stands}. Move it into one function.`;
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

/** One report for each handler that several files repeat, at its first place. */
export function familyReports(members: readonly Member[]): Report[] {
  return [...groupedBy(members, ({ key }) => key).values()].flatMap(reportOf);
}

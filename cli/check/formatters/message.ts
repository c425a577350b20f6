import { groupedBy } from "../outcome.ts";

/** A message says what is wrong, and then in its last sentence what to do. */
export function splitMessage(message: string): [fault: string, remedy?: string] {
  const outsideCode = message.replace(/`[^`]*`/g, (code) => "X".repeat(code.length));
  const cut = [...outsideCode.matchAll(/\. (?=[A-Z])/g)].at(-1)?.index;
  return cut === undefined ? [message] : [message.slice(0, cut + 1), message.slice(cut + 2)];
}

/** A piece of code and a place, such as `line 9`, count as one word. */
const WORD = /(?:lines? (?=\d)|at (?=\S+:\d))?(?:`[^`]*`|\S)+/g;

/** Of each message, the words that the others do not all have. */
export function differencesOf(messages: readonly string[]): string[] {
  const lists = messages.map((message): string[] => message.match(WORD) ?? []);
  const counts = groupedBy(
    lists.flatMap((words) => [...new Set(words)]),
    String,
  );
  return lists.map((words) =>
    words
      .map((word) => (counts.get(word)?.length === lists.length ? "\n" : word))
      .join(" ")
      .split("\n")
      .map((run) => run.trim().replace(/[.,:]$/, ""))
      .filter((run) => run !== "")
      .join(" … "),
  );
}

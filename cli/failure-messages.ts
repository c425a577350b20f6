import type { Failed } from "../src/syntax/parse.ts";
import { displayPath } from "./paths.ts";

type Failure = Omit<Failed, "kind"> & { readonly path: string };

const NAMED_FILES = 3;

function flowMessage(failures: readonly Failure[]): string {
  const places = failures
    .slice(0, NAMED_FILES)
    .map(({ path, position }) => displayPath(path) + (position ? `:${position.line}` : ""));
  const more = failures.length - places.length;
  const rest = more > 0 ? ` and ${more} more, which \`--format json\` lists` : "";
  const [subject, object] =
    failures.length === 1
      ? ["1 file does not parse and seems", "it"]
      : [`${failures.length} files do not parse and seem`, "them"];
  return (
    `${subject} to use Flow, which is not supported: ${places.join(", ")}${rest}. ` +
    `Skip ${object} with \`--exclude\`, or with \`exclude\` in catchwise.json.`
  );
}

/** A message for each file that failed, and one for all Flow files, of which there may be hundreds. */
export function failureMessages(failures: readonly Failure[]): string[] {
  const flow = failures.filter(({ isFlow }) => isFlow);
  return [
    ...failures.flatMap(({ path, cause, isFlow }) =>
      isFlow ? [] : `${displayPath(path)} ${cause}`,
    ),
    ...(flow.length > 0 ? [flowMessage(flow)] : []),
  ];
}

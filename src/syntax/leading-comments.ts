import { commentsBetween, type SourceFile } from "./source-file.ts";

/** Where the comments start that stand on their own lines right above an offset; else the offset. */
export function startWithComments(file: SourceFile, offset: number): number {
  let start = offset;
  for (;;) {
    const end = file.text.slice(0, start).trimEnd().length;
    const [above] = commentsBetween(file, end - 1, start);
    const before = above && file.text.slice(Math.max(above.range[0] - 200, 0), above.range[0]);
    if (!above || !/(?:^|[\r\n])[ \t]*$/.test(before ?? "")) return start;
    start = above.range[0];
  }
}

import { createHash } from "node:crypto";
import { textOfBytes } from "../../../src/syntax/encoding.ts";
import { oncePerFile, type SourceFile } from "../../../src/syntax/source-file.ts";

/** Tells whether a file still has the text that was checked, without keeping that text. */
export const digestOf = oncePerFile(({ text }) =>
  createHash("sha256").update(text).digest("base64"),
);

/** The text in which the offsets of edits count. It has lines and columns, but no tree. */
export function textIn(path: string, bytes: Buffer): SourceFile {
  return { path, text: textOfBytes(bytes), facts: new Map() } as SourceFile;
}

const ENCODERS: readonly ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  // Any code page is read as Latin-1, which gives each byte back as it was.
  (text) => Buffer.from(text, "latin1"),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(text, "utf16le").swap16(),
];

/** A new text in the encoding of the file's bytes, or `undefined` if either would not survive that. */
export function encodedLike(bytes: Buffer, file: SourceFile, text: string): Buffer | undefined {
  for (const encode of ENCODERS) {
    const mark = ["", "\uFEFF"].find((each) => encode(each + file.text).equals(bytes));
    if (mark === undefined) continue;
    const encoded = encode(mark + text);
    return textIn(file.path, encoded).text === text ? encoded : undefined;
  }
  return undefined;
}

import { isUtf8 } from "node:buffer";

export interface Decoded {
  readonly text: string;
  /** Set when the file is not UTF-8. The text then shows if there is work, but is never written. */
  readonly fault?: string;
}

const REMEDY = "Save it as UTF-8 and run again";

/** By byte-order mark, or by the zero bytes that wide encodings give to a first ASCII character. */
function wideEncodingOf(bytes: Buffer): { width: 2 | 4; isBigEndian: boolean } | undefined {
  if (bytes.length < 4 || bytes.subarray(0, 2).every((byte) => byte > 0 && byte < 0xfe))
    return undefined;
  const start = bytes.toString("hex", 0, 4);
  if (/^(?:0000feff|000000..)/.test(start)) return { width: 4, isBigEndian: true };
  if (/^(?:fffe0000|..000000)/.test(start)) return { width: 4, isBigEndian: false };
  if (/^(?:feff|00)/.test(start)) return { width: 2, isBigEndian: true };
  return /^(?:fffe|..00)/.test(start) ? { width: 2, isBigEndian: false } : undefined;
}

export function isWide(bytes: Buffer): boolean {
  return wideEncodingOf(bytes) !== undefined;
}

function firstBadLine(bytes: Buffer): number {
  const lines = bytes.toString("latin1").split("\n");
  return lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1"))) + 1;
}

export function decode(bytes: Buffer): Decoded {
  const wide = wideEncodingOf(bytes);
  if (wide) {
    const text = new TextDecoder(wide.isBigEndian ? "utf-16be" : "utf-16le").decode(bytes);
    const fault = `is encoded as UTF-${wide.width * 8}. ${REMEDY}`;
    return { text: text.replaceAll("\0", ""), fault };
  }
  if (isUtf8(bytes)) return { text: bytes.toString() };
  return {
    text: bytes.toString("latin1"),
    fault: `is not valid UTF-8 at line ${firstBadLine(bytes)}: its encoding may be Latin-1 or another code page. ${REMEDY}`,
  };
}

/** The text in which offsets count, which has no byte-order mark. */
export function textOfBytes(bytes: Buffer): string {
  return decode(bytes).text.replace(/^\uFEFF/, "");
}

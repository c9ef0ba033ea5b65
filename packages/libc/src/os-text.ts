import { isUtf8 } from "node:buffer";

// Arguments, paths and the environment are bytes. A byte that is not UTF-8 is kept in a string as a lone surrogate.
const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /([\udc80-\udcff])/u;

export function decodeOsText(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  let text = "";
  for (let start = 0; start < bytes.length; ) {
    const length = [1, 2, 3, 4].find((count) => isUtf8(bytes.subarray(start, start + count)));
    text += length ? bytes.toString("utf8", start, start + length) : String.fromCharCode(ESCAPE_BASE + bytes[start]);
    start += length ?? 1;
  }
  return text;
}

export function encodeOsText(text: string): Buffer {
  if (!ESCAPED_BYTE.test(text)) return Buffer.from(text);
  const parts = text.split(ESCAPED_BYTE);
  return Buffer.concat(
    parts.map((part, i) => (i % 2 ? Buffer.of(part.charCodeAt(0) - ESCAPE_BASE) : Buffer.from(part))),
  );
}

import { isUtf8 } from "node:buffer";

/** The lines of a resource file, however its editor encoded and ended them. */
export function decodeLines(bytes: Uint8Array): string[] {
  const text = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  // A byte-order mark can be anywhere once files have been joined, or sorted by xrdb.
  return text.replace(/[\ufeff\0]|\x1a$/g, "").split(/\r{0,2}\n|\r/);
}

/** UTF-8 if the bytes are that, and otherwise Latin-1. */
export function decodeText(bytes: Buffer): string {
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
}

function decode(bytes: Buffer): string {
  const order = utf16Order(bytes);
  if (order) {
    const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
    return (order === "big" ? units.swap16() : units).toString("utf16le");
  }
  if (isUtf8(bytes)) return bytes.toString();
  // Line by line, so that one Latin-1 comment does not garble the UTF-8 values around it.
  return bytes.toString("latin1").replace(/.+/g, (line) => decodeText(Buffer.from(line, "latin1")));
}

/** Without a mark, the zero half of the first two characters gives it away: a resource file starts in ASCII. */
function utf16Order([first, second, third, fourth]: Buffer): "little" | "big" | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && fourth === 0)) return "little";
  if ((first === 0xfe && second === 0xff) || (second && first === 0 && third === 0)) return "big";
  return undefined;
}

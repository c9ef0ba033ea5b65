export const REPLACEMENT = 0xfffd;

/** Decodes UTF-8 a byte at a time. As in the WHATWG decoder, each maximal broken sequence is one error. */
export class Utf8Decoder {
  /** Bytes still missing from the current character. */
  missing = 0;
  code = 0;
  private lowest = 0x80;
  private highest = 0xbf;

  /** False if no character starts with this byte. */
  start(byte: number): boolean {
    if (byte < 0xc2 || byte > 0xf4) return false;
    this.missing = byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3;
    this.code = byte & (0x3f >> this.missing);
    this.lowest = byte === 0xe0 ? 0xa0 : byte === 0xf0 ? 0x90 : 0x80;
    this.highest = byte === 0xed ? 0x9f : byte === 0xf4 ? 0x8f : 0xbf;
    return true;
  }

  /** False if the byte does not continue the character, which is then abandoned. */
  resume(byte: number): boolean {
    const fits = byte >= this.lowest && byte <= this.highest;
    this.missing = fits ? this.missing - 1 : 0;
    this.code = (this.code << 6) | (byte & 0x3f);
    this.lowest = 0x80;
    this.highest = 0xbf;
    return fits;
  }
}

/**
 * The printable character at `at`, or 0 if it is anything else: a control, malformed, cut off by `end`, or
 * U+FFFF, which the screen keeps for itself.
 */
export function printableAt(input: Uint8Array, at: number, end: number): number {
  const lead = input[at];
  if (lead < 0x7f) return lead < 0x20 ? 0 : lead;
  if (at + 1 >= end) return 0;
  const second = input[at + 1] ^ 0x80;
  if (lead < 0xe0) {
    const code = ((lead & 0x1f) << 6) | second;
    return lead >= 0xc2 && second < 0x40 && code >= 0xa0 ? code : 0;
  }
  if (at + 2 >= end) return 0;
  const third = input[at + 2] ^ 0x80;
  if ((second | third) >= 0x40) return 0;
  if (lead < 0xf0) {
    const code = ((lead & 0x0f) << 12) | (second << 6) | third;
    return code >= 0x800 && (code & 0xf800) !== 0xd800 && code !== 0xffff ? code : 0;
  }
  if (at + 3 >= end) return 0;
  const fourth = input[at + 3] ^ 0x80;
  const code = ((lead & 0x0f) << 18) | (second << 12) | (third << 6) | fourth;
  return fourth < 0x40 && code >= 0x10000 && code <= 0x10ffff ? code : 0;
}

export function encodedLength(code: number): number {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

const SHORT_RUN = 128;
const SEARCH_BYTES = 4224;

/** Where a run of printable ASCII ends. A long one is searched natively, which needs no warming up. */
export function endOfAscii(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  for (; at < end && at < start + SHORT_RUN; at++) if (bytes[at] < 0x20 || bytes[at] > 0x7e) return at;
  for (; at < end; at += SEARCH_BYTES) {
    const window = Buffer.from(bytes.buffer, bytes.byteOffset + at, Math.min(SEARCH_BYTES, end - at));
    const found = window.toString("latin1").search(/[^ -~]/);
    if (found >= 0) return at + found;
  }
  return end;
}

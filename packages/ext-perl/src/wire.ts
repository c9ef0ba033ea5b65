/**
 * The values that cross the socket; perl/urxvt/wire.pm is the other half. A value is a tag byte and a body, and
 * lengths are 32-bit little-endian. Perl's scalars have no type, so Perl sends them all as strings.
 *
 *     u undefined | n double | i 64-bit integer | s UTF-8 string | b bytes | a array | h hash
 *     w, q arrays of 32-bit and of 64-bit words
 */
export type Value = undefined | number | string | Uint8Array | Value[] | { [key: string]: Value };

/** A message, with its length in front. */
export function encode(message: Value[]): Buffer {
  const parts: Uint8Array[] = [];
  append(parts, message);
  const body = Buffer.concat(parts);
  return Buffer.concat([header("", body.length), body]);
}

function header(tag: string, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(tag.length + 4);
  bytes.writeUInt32LE(length, bytes.write(tag, "latin1"));
  return bytes;
}

function append(parts: Uint8Array[], value: Value): void {
  if (value === undefined) parts.push(Buffer.from("u"));
  else if (typeof value === "number") {
    const bytes = Buffer.allocUnsafe(9);
    if (value > 0xffffffff && Number.isSafeInteger(value)) bytes.writeBigUInt64LE(BigInt(value), bytes.write("i"));
    else bytes.writeDoubleLE(value, bytes.write("n"));
    parts.push(bytes);
  } else if (typeof value === "string") {
    const bytes = Buffer.from(value);
    parts.push(header("s", bytes.length), bytes);
  } else if (value instanceof Uint8Array) parts.push(header("b", value.length), value);
  else if (!Array.isArray(value)) {
    const entries = Object.entries(value).flat();
    parts.push(header("h", entries.length));
    for (const item of entries) append(parts, item);
  } else if (value.every(isWord)) {
    const bytes = Buffer.allocUnsafe(4 * value.length);
    for (const [index, word] of value.entries()) bytes.writeUInt32LE(word, 4 * index);
    parts.push(header("w", value.length), bytes);
  } else if (value.every(isLong)) {
    parts.push(header("q", value.length), new Uint8Array(BigUint64Array.from(value, BigInt).buffer));
  } else {
    parts.push(header("a", value.length));
    for (const item of value) append(parts, item);
  }
}

function isLong(value: Value): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function isWord(value: Value): value is number {
  return typeof value === "number" && value >>> 0 === value;
}

/** Reads a message's body, of the tags that Perl sends. */
export function decode(bytes: Buffer): Value[] {
  let at = 0;
  const next = (): Value => {
    const tag = String.fromCharCode(bytes[at++]);
    if (tag === "u") return undefined;
    const length = bytes.readUInt32LE(at);
    at += 4;
    if (length > bytes.length - at) throw new RangeError("a value is longer than its message");
    if (tag === "a") return Array.from({ length }, next);
    if (tag === "h") return Object.fromEntries(Array.from({ length: length / 2 }, () => [next(), next()]));
    if (tag !== "s") throw new RangeError(`unknown tag ${tag}`);
    at += length;
    return bytes.toString("utf8", at - length, at);
  };
  return listOf(next());
}

export function listOf(value: Value): Value[] {
  return Array.isArray(value) ? value : [];
}

export function hashOf(value: Value): { [key: string]: Value } {
  return typeof value === "object" && !Array.isArray(value) && !(value instanceof Uint8Array) ? value : {};
}

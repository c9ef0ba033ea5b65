/** Gives a character's index in a font of some character set, or undefined if the set lacks it. */
export type Charset = (code: number) => number | undefined;

/** Two-byte sets. Fonts index those of the EUC family without the high bits. */
const DOUBLE_BYTE: readonly [name: RegExp, encoding: string, mask: number][] = [
  [/^jisx0208/, "euc-jp", 0x7f7f],
  [/^gb2312/, "gbk", 0x7f7f],
  [/^ksc5601/, "euc-kr", 0x7f7f],
  [/^big5/, "big5", 0xffff],
];

const upTo =
  (last: number): Charset =>
  (code) =>
    code <= last ? code : undefined;

/** By an XLFD's registry and encoding (`iso8859-2`) or a codeset's name (`JISX0208`). Unknown sets give undefined. */
export function findCharset(given: string): Charset | undefined {
  const name = given.toLowerCase().replaceAll("_", "-");
  if (/^(iso10646|unicode)/.test(name)) return upTo(0x10ffff);
  if (name === "iso8859-1") return upTo(0xff);
  const double = DOUBLE_BYTE.find(([pattern]) => pattern.test(name));
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(double?.[1] ?? name.replace(/^microsoft-/, ""));
  } catch {
    return undefined;
  }
  let table: Map<number, number> | undefined;
  return (code) => {
    table ??= invert((bytes) => decoder.decode(Uint8Array.from(bytes)), double?.[2]);
    return table.get(code);
  };
}

export const ASCII: Charset = upTo(0x7e);

function invert(decode: (bytes: number[]) => string, doubleByteMask: number | undefined): Map<number, number> {
  const table = new Map<number, number>();
  const add = (text: string, index: number): void => {
    if (text.length === 1 && text !== "\ufffd") table.set(text.charCodeAt(0), index);
  };
  if (doubleByteMask === undefined) {
    for (let byte = 0x20; byte <= 0xff; byte++) add(decode([byte]), byte);
    return table;
  }
  for (let lead = 0xa1; lead <= 0xfe; lead++) {
    for (let trail = doubleByteMask === 0xffff ? 0x40 : 0xa1; trail <= 0xfe; trail++) {
      add(decode([lead, trail]), ((lead << 8) | trail) & doubleByteMask);
    }
  }
  return table;
}

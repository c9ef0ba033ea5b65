const ESC = "\x1b";
const REPLACEMENT = "\ufffd";

/** Decodes bytes that all have their high bit set, as if the set were in the right half of the code table. */
type Charset = (bytes: Buffer) => string;

/** By the final byte of the sequence that designates them. */
const RIGHT_HALVES: Record<string, string> = {
  B: "iso-8859-2",
  C: "iso-8859-3",
  D: "iso-8859-4",
  F: "iso-8859-7",
  G: "iso-8859-6",
  H: "iso-8859-8",
  L: "iso-8859-5",
  M: "iso-8859-9",
  T: "windows-874",
  V: "iso-8859-10",
  Y: "iso-8859-13",
  _: "iso-8859-14",
  b: "iso-8859-15",
};
const DOUBLE_BYTE: Record<string, string> = { A: "gbk", B: "euc-jp", C: "euc-kr" };
/** Extended segments name their encoding as fonts do. Other names are tried as they are. */
const EXTENDED: Record<string, string> = {
  "big5-0": "big5",
  "big5hkscs-0": "big5",
  "gbk-0": "gbk",
  "gb18030-0": "gb18030",
  "microsoft-cp1251": "windows-1251",
  "microsoft-cp1255": "windows-1255",
  "microsoft-cp1256": "windows-1256",
};

const TOKEN = new RegExp(
  [
    "\\x1b%G(?<utf8>[^\\x1b]*)",
    "\\x1b%/[0-4](?<length>[\\x80-\\xff]{2})",
    "\\x1b(?<designator>[ -/]*)(?<final>[0-~]?)",
    "\\x9b[0-?]*[ -/]*[@-~]?",
    "(?<left>[!-~]+)",
    "(?<right>[\\xa0-\\xff]+)",
    "(?<plain>[^])",
  ].join("|"),
  "y",
);

const bytesOf = (latin1: string) => Buffer.from(latin1, "latin1");
const ascii: Charset = (bytes) => bytes.toString("ascii");
const latin1: Charset = (bytes) => bytes.toString("latin1");

/** Latin-1 goes as it is, and all else in UTF-8 segments, which Xlib has read since XFree86 4. */
export function encodeCompoundText(text: string): Buffer {
  const segment = (run: string) => `${ESC}%G${Buffer.from(run).toString("latin1")}${ESC}%@`;
  return bytesOf(text.replace(/[\x1b\x80-\x9f]/g, "").replace(/[^\0-\xff]+/g, segment));
}

/** Never throws: what cannot be decoded becomes U+FFFD. */
export function decodeCompoundText(data: Buffer): string {
  const source = data.toString("latin1");
  const token = new RegExp(TOKEN);
  const sets = { left: ascii, right: latin1 };
  let text = "";
  for (let match = token.exec(source); match; match = token.exec(source)) {
    const { utf8, length, designator, final, left, right, plain } = match.groups as Record<string, string | undefined>;
    if (utf8) text += bytesOf(utf8).toString();
    else if (left) text += sets.left(Buffer.from(bytesOf(left).map((byte) => byte | 0x80)));
    else if (right) text += sets.right(bytesOf(right));
    else if (plain) text += plain;
    else if (length) {
      const end = token.lastIndex + (length.charCodeAt(0) & 0x7f) * 128 + (length.charCodeAt(1) & 0x7f);
      text += decodeExtended(source.slice(token.lastIndex, end));
      token.lastIndex = end;
    } else if (final && designator && /^\$?[()-]$/.test(designator)) {
      sets[designator.endsWith("(") ? "left" : "right"] = charsetFor(designator, final);
    }
  }
  return text;
}

function charsetFor(designator: string, final: string): Charset {
  if (designator === "-") return final === "A" ? latin1 : decoderFor(RIGHT_HALVES[final]);
  // EUC-JP reaches half-width katakana and JIS X 0212 through a prefix byte.
  const prefixed = (character: RegExp, prefix: string): Charset => {
    const decode = decoderFor("euc-jp");
    return (bytes) => decode(bytesOf(latin1(bytes).replace(character, `${prefix}$&`)));
  };
  if (designator.startsWith("$")) return final === "D" ? prefixed(/../g, "\x8f") : decoderFor(DOUBLE_BYTE[final]);
  return final === "I" ? prefixed(/./g, "\x8e") : ascii;
}

function decodeExtended(segment: string): string {
  const end = segment.indexOf("\x02");
  const name = segment.slice(0, Math.max(0, end)).toLowerCase();
  return decoderFor(Object.hasOwn(EXTENDED, name) ? EXTENDED[name] : name)(bytesOf(segment.slice(end + 1)));
}

function decoderFor(encoding = ""): Charset {
  try {
    const decoder = new TextDecoder(encoding);
    return (bytes) => decoder.decode(bytes);
  } catch {
    return () => REPLACEMENT;
  }
}

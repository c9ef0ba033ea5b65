import { Iconv, installedCodeset } from "@urxvt-ts/libc";

/** Converts between text and a locale's encoding. */
export interface Codec {
  readonly isUtf8: boolean;
  /** A character that the encoding lacks becomes a question mark. */
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
  /** For a stream: a character that is cut off at the end is finished by the next call. */
  toUtf8(bytes: Uint8Array, length: number): Uint8Array;
}

/** ASCII is a part of UTF-8, and programs in the C locale print UTF-8 file names as they are. */
const READ_AS_UTF8 = /^(utf-?8|ANSI_X3\.4-1968|(US-)?ASCII)$/i;
const MAX_CHARACTER_BYTES = 4;

const utf8: Codec = {
  isUtf8: true,
  encode: (text) => Buffer.from(text),
  decode: (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(),
  toUtf8: (bytes, length) => bytes.subarray(0, length),
};

/** The locale that decides the encoding. */
export function localeName(env: Readonly<Record<string, string | undefined>>): string {
  return env.LC_ALL || env.LC_CTYPE || env.LANG || "C";
}

/** A locale that is not installed still works if its name gives the encoding, as `ru_RU.KOI8-R` does. */
export function codecFor(locale: string, warn: (message: string) => void): Codec {
  const named = /\.([\w-]+)(@\w+)?$/.exec(locale)?.[1];
  if (locale === "C" || locale === "POSIX" || READ_AS_UTF8.test(named ?? "")) return utf8;
  // Output can choose the locale, and the C library would open a name with a slash as a path.
  const codeset = /^[\w.@+-]{1,64}$/.test(locale) ? (installedCodeset(locale) ?? named) : undefined;
  if (codeset !== undefined && READ_AS_UTF8.test(codeset)) return utf8;
  const codec = codeset === undefined ? undefined : new LegacyCodec(codeset);
  if (codec?.usable) return codec;
  warn(`locale "${locale}" is not installed; using UTF-8`);
  return utf8;
}

class LegacyCodec implements Codec {
  readonly isUtf8 = false;
  private readonly decoder: Iconv;
  private readonly encoder: Iconv;
  private unfinished = Buffer.alloc(0);

  constructor(codeset: string) {
    this.decoder = new Iconv(codeset, "UTF-8");
    this.encoder = new Iconv("UTF-8", codeset);
  }

  /** Control sequences must come through as they are, which rules out the likes of UTF-16 and EBCDIC. */
  get usable(): boolean {
    const probe = "\x1b[0;1m+\r\n";
    return this.decoder.supported && this.encoder.supported && this.decode(Buffer.from(probe)) === probe;
  }

  encode(text: string): Uint8Array {
    const utf8Length = (first: number) => (first < 0xc0 ? 1 : Math.clz32(~first << 24));
    return this.encoder.convert(Buffer.from(text), Buffer.from("?"), utf8Length).output;
  }

  decode(bytes: Uint8Array): string {
    const { output, unfinished } = this.convert(bytes);
    return output.toString() + (unfinished > 0 ? "\ufffd" : "");
  }

  toUtf8(bytes: Uint8Array, length: number): Uint8Array {
    const input = Buffer.concat([this.unfinished, bytes.subarray(0, length)]);
    const { output, unfinished } = this.convert(input);
    this.unfinished = input.subarray(input.length - Math.min(unfinished, MAX_CHARACTER_BYTES));
    return output;
  }

  private convert(bytes: Uint8Array) {
    return this.decoder.convert(bytes, Buffer.from("\ufffd"), () => 1);
  }
}

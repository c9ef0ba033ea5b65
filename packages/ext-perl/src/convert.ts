import { isUtf8 } from "node:buffer";
import { NOCHAR, type Term } from "@urxvt-ts/api";
import { mapRuns, rendFromPerl, rendToPerl } from "./renditions.ts";
import { hashOf, type Value } from "./wire.ts";

const ASTRAL = /[\ud800-\udbff][\udc00-\udfff]/g;
const ASTRAL_AND_PADDING = /([\ud800-\udbff][\udc00-\udfff])(\uffff?)/g;

/** In JavaScript a wide astral character's two surrogates fill its two cells. In Perl it is one character. */
export function cellsToPerl(text: string): string {
  return text.replace(ASTRAL, `$&${NOCHAR}`);
}

/** As in urxvt, a letter and its marks are the precomposed character where there is one. */
export function precomposed(text: string, term: Term): string {
  return text.replace(/[\ue000-\uf8ff]/g, (placeholder) => {
    const composed = term.special_decode(placeholder).normalize("NFC");
    return composed.length === 1 && composed < "\ue000" ? composed : placeholder;
  });
}

function cellsFromPerl(text: string, term: Term): string {
  return text.replace(ASTRAL_AND_PADDING, (_, char: string, padding: string) =>
    padding === "" && term.strwidth(char) === 1 ? term.special_encode(char) : char,
  );
}

/** A Perl string of bytes has a character for each. One with wide characters is written as UTF-8, as `print` does. */
export function octetsFromPerl(value: Value): Buffer {
  const text = String(value ?? "");
  return Buffer.from(text, /[^\0-\xff]/.test(text) ? "utf8" : "latin1");
}

/** Resources, file names and the like are bytes to a script, and text to the terminal. */
export function nameFromPerl(value: Value): string {
  const bytes = octetsFromPerl(value);
  return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
}

export function numberFromPerl(value: Value): number {
  return Number.parseFloat(String(value)) || 0;
}

export function booleanFromPerl(value: Value): boolean {
  return value !== undefined && value !== "" && value !== "0";
}

/** How a value of each kind in a signature comes from Perl. */
const FROM_PERL = {
  /** A number. */
  n: (value: Value) => Math.trunc(numberFromPerl(value)),
  /** A boolean. */
  b: booleanFromPerl,
  /** Text. */
  s: (value: Value) => String(value ?? ""),
  /** Text that Perl holds as UTF-8 bytes. */
  x: nameFromPerl,
  /** The same, where `undef` unsets. */
  X: (value: Value) => (value === undefined ? null : nameFromPerl(value)),
  /** Octets. */
  o: octetsFromPerl,
  /** Cell text. */
  t: (value: Value, term: Term) => cellsFromPerl(String(value ?? ""), term),
  /** A rendition. */
  R: (value: Value) => rendFromPerl(numberFromPerl(value)),
  /** Renditions, with commas between them. */
  r: (value: Value) => (value === "" ? [] : mapRuns(String(value).split(",").map(Number), rendFromPerl)),
  /** An event. */
  e: (value: Value) => Object.fromEntries(Object.entries(hashOf(value)).map(([key, n]) => [key, numberFromPerl(n)])),
};

/**
 * Converts arguments by a signature: one letter of `FROM_PERL` each, the last repeating for further arguments.
 * `undef` leaves an argument out, unless it can stand for false or for unsetting. Among the first `required` it is 0 or empty.
 */
export function argumentsFromPerl(signature: string, args: Value[], term: Term, required = 0): unknown[] {
  if (signature === "") return [];
  return args.map((value, index) => {
    const kind = signature[Math.min(index, signature.length - 1)] as keyof typeof FROM_PERL;
    const leftOut = value === undefined && index >= required && !"bX".includes(kind);
    return leftOut ? undefined : FROM_PERL[kind](value, term);
  });
}

/** Converts plain data. `kind` says what it holds: the `x`, `t` or `r` of a signature, `?` for Perl's own booleans, or text. */
export function toPerl(value: unknown, kind = "s"): Value {
  if (kind === "r" && Array.isArray(value)) return mapRuns(value, rendToPerl);
  if (kind === "r" && typeof value === "number") return rendToPerl(value);
  if (kind === "?" && value === false) return "";
  if (typeof value === "string") return kind === "x" ? Buffer.from(value) : kind === "t" ? cellsToPerl(value) : value;
  if (typeof value === "number" || value instanceof Uint8Array) return value;
  if (typeof value === "boolean") return Number(value);
  if (Array.isArray(value)) return value.map((item) => toPerl(item, kind));
  if (typeof value !== "object" || value === null) return undefined;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, toPerl(item, kind)]));
}

/** Xlib hands out each 32-bit item of a property as a C `long`, and scripts unpack it so. */
export function widenItems(octets: Uint8Array): Uint8Array {
  const items = new Int32Array(Uint8Array.from(octets).buffer);
  return longIs64Bits() ? new Uint8Array(BigInt64Array.from(items, BigInt).buffer) : octets;
}

export function narrowItems(octets: Uint8Array): Uint8Array {
  if (!longIs64Bits()) return octets;
  const items = new BigInt64Array(Uint8Array.from(octets).buffer, 0, octets.length >> 3);
  return new Uint8Array(Int32Array.from(items, (item) => Number(BigInt.asIntN(32, item))).buffer);
}

function longIs64Bits(): boolean {
  return /64|s390x/.test(process.arch);
}

import { isUtf8 } from "node:buffer";
import { Atom } from "../connection/atoms.ts";
import type { Connection } from "../connection/connection.ts";
import { decodeCompoundText, encodeCompoundText } from "./compound-text.ts";

export interface EncodedText {
  type: number;
  data: Buffer;
}

export function asUtf8(x: Connection, text: string): EncodedText {
  return { type: x.atoms.get("UTF8_STRING"), data: Buffer.from(text) };
}

export function asLatin1(text: string): EncodedText {
  return { type: Atom.STRING, data: Buffer.from(text.replace(/[^\0-\xff]/gu, "?"), "latin1") };
}

export function asCompoundText(x: Connection, text: string): EncodedText {
  return { type: x.atoms.get("COMPOUND_TEXT"), data: encodeCompoundText(text) };
}

/** ICCCM's TEXT: Latin-1 if that loses nothing. */
export function asText(x: Connection, text: string): EncodedText {
  return /[^\0-\xff]/.test(text) ? asCompoundText(x, text) : asLatin1(text);
}

export function decodeText(x: Connection, { type, data }: EncodedText): string {
  if (type === x.atoms.get("COMPOUND_TEXT")) return decodeCompoundText(data);
  // Many programs label UTF-8 as STRING, and Latin-1 text is hardly ever valid UTF-8.
  return data.toString(type === Atom.STRING && !isUtf8(data) ? "latin1" : "utf8");
}

import { packWords } from "./properties.ts";

/** Encodes a request whose body is whole words, for what the `x11` package lacks. `minor` is its second byte. */
export function wordRequest(opcode: number, minor: number, words: readonly number[]): Buffer {
  return packWords([opcode | (minor << 8) | ((words.length + 1) << 16), ...words]);
}

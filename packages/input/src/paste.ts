import { isUtf8 } from "node:buffer";

const LF = 0x0a;
const CR = 0x0d;
const ESC = 0x1b;
const START = Buffer.from("\x1b[200~");
const END = Buffer.from("\x1b[201~");
/** What follows the introducer in the closing bracket. */
const END_TAIL = END.subarray(2);
const C1_CSI = 0x9b;
const UTF8_C1_LEAD = 0xc2;
/** Interrupt, quit and suspend. The tty driver acts on these at once, flushing the opening bracket or ending the reader. */
const SIGNAL_CHARACTERS = [0x03, 0x1c, 0x1a];

/**
 * Pasted text as the child gets it, with each line end turned into CR. Between brackets, whatever could end the paste
 * early is taken out, in one pass and in such a way that what remains cannot join up into a closing bracket.
 */
export function encodePaste(bytes: Uint8Array, bracketed: boolean): Uint8Array {
  const output = Buffer.allocUnsafe(bytes.length + START.length + END.length);
  let length = bracketed ? START.copy(output) : 0;
  const inUtf8 = isUtf8(bytes);
  const last = END_TAIL[END_TAIL.length - 1];
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index];
    if (byte >= 0x20) {
      if (byte !== last || !bracketed || !endsInC1Bracket(output, length, inUtf8)) output[length++] = byte;
    } else if (byte === LF) {
      if (index === 0 || bytes[index - 1] !== CR) output[length++] = CR;
    } else if (!bracketed || (byte !== ESC && !SIGNAL_CHARACTERS.includes(byte))) output[length++] = byte;
  }
  if (bracketed) length += END.copy(output, length);
  return output.subarray(0, length);
}

/** Whether a "~" would complete the 8-bit form. In UTF-8, most bytes of 0x9b are part of some other character. */
function endsInC1Bracket(output: Buffer, length: number, inUtf8: boolean): boolean {
  const start = length - END_TAIL.length;
  if (output[start] !== C1_CSI || (inUtf8 && output[start - 1] !== UTF8_C1_LEAD)) return false;
  return END_TAIL.compare(output, start + 1, length, 0, END_TAIL.length - 1) === 0;
}

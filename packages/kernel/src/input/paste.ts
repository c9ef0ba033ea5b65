const LF = 0x0a;
const CR = 0x0d;
const ESC = 0x1b;
const START = Buffer.from("\x1b[200~");
const END = Buffer.from("\x1b[201~");
/** What follows the introducer in the closing bracket. */
const END_TAIL = END.subarray(2);
const C1_CSI = 0x9b;
/** Interrupt, quit and suspend. The tty driver acts on these at once, flushing the opening bracket or ending the reader. */
const SIGNAL_CHARACTERS = [0x03, 0x1c, 0x1a];

/**
 * Pasted text as the child gets it, with each line end turned into CR. Between brackets, whatever could end the paste
 * early is taken out, in one pass and in such a way that what remains cannot join up into a closing bracket.
 */
export function encodePaste(bytes: Uint8Array, bracketed: boolean): Uint8Array {
  const output = Buffer.allocUnsafe(bytes.length + START.length + END.length);
  let length = bracketed ? START.copy(output) : 0;
  const last = END_TAIL[END_TAIL.length - 1];
  for (let index = 0; index < bytes.length; index++) {
    const byte = bytes[index];
    if (byte >= 0x20) {
      if (byte !== last || !bracketed || !endsInC1Bracket(output, length)) output[length++] = byte;
    } else if (byte === LF) {
      if (index === 0 || bytes[index - 1] !== CR) output[length++] = CR;
    } else if (!bracketed || (byte !== ESC && !SIGNAL_CHARACTERS.includes(byte))) output[length++] = byte;
  }
  if (bracketed) length += END.copy(output, length);
  return output.subarray(0, length);
}

/** Whether a "~" would complete the 8-bit form. The 0x9b itself must stay: it is also part of many UTF-8 characters. */
function endsInC1Bracket(output: Buffer, length: number): boolean {
  const start = length - END_TAIL.length;
  return output[start] === C1_CSI && END_TAIL.compare(output, start + 1, length, 0, END_TAIL.length - 1) === 0;
}

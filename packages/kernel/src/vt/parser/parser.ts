import type { Machine } from "../machine.ts";
import { executeControl } from "../sequences/controls.ts";
import { executeCsi } from "../sequences/csi.ts";
import { printCharacter } from "../sequences/text.ts";
import { canPrintRuns, printAscii, printUnicode } from "../sequences/text-runs.ts";
import { MAX_PARAMS, Params } from "./params.ts";
import { PrinterCapture } from "./printer-capture.ts";
import { StateMachine } from "./state-machine.ts";
import { encodedLength, printableAt } from "./utf8.ts";

/**
 * Turns bytes into actions. Runs of text, plain controls and simple control sequences, which are nearly all of any
 * output, take shortcuts. A shortcut that meets anything else takes nothing, and leaves it to the state machine.
 */
export class Parser {
  private readonly vt: Machine;
  private readonly stateMachine: StateMachine;
  private readonly params = new Params();
  private readonly capture = new PrinterCapture();

  constructor(vt: Machine) {
    this.vt = vt;
    this.stateMachine = new StateMachine(vt);
  }

  /** Where to go on after a `write` that was stopped inside a hook. */
  get taken(): number {
    return this.stateMachine.taken;
  }

  reset(): void {
    this.stateMachine.reset();
    this.capture.clear();
  }

  write(bytes: Uint8Array, end: number): void {
    const { vt, stateMachine } = this;
    const input = new DataView(bytes.buffer, bytes.byteOffset, end);
    for (let at = 0; at < end; ) {
      const start = at;
      stateMachine.taken = at;
      if (vt.printing) at = this.capture.take(vt, bytes, at, end);
      else if (stateMachine.idle && vt.modes.ansi) {
        at = vt.textFilter === undefined ? this.takeCommon(input, at, end) : this.takeFiltered(input, at, end);
      }
      if (at === start) at = stateMachine.take(bytes, at, end);
    }
  }

  private takeCommon(input: DataView, start: number, end: number): number {
    const { vt } = this;
    let at = start;
    while (at < end) {
      const byte = input.getUint8(at);
      let next = at + 1;
      if (byte >= 0x20) {
        next = byte < 0x7f && canPrintRuns(vt) ? printAscii(vt, input, at, end) : this.takeOtherText(input, at, end);
      } else if (byte === 0x1b) next = this.takeCsi(input, at, end);
      else if (byte >= 0x08 && byte <= 0x0d) executeControl(vt, byte);
      else break;
      if (next === at) break;
      at = next;
    }
    return at;
  }

  private takeOtherText(input: DataView, start: number, end: number): number {
    const next = canPrintRuns(this.vt) ? printUnicode(this.vt, input, start, end) : start;
    if (next !== start) return next;
    const code = printableAt(input, start, end);
    if (code === 0) return start;
    printCharacter(this.vt, code);
    return start + encodedLength(code);
  }

  /** Takes a whole CSI of numbers and semicolons whose final byte only ever acts on the screen. */
  private takeCsi(input: DataView, start: number, end: number): number {
    if (start + 2 >= end || input.getUint8(start + 1) !== 0x5b) return start;
    const { params } = this;
    const { values } = params;
    let count = 0;
    // Up to three digits and the byte after them are read at once, which spares a branch per digit.
    for (let at = start + 2; at + 4 <= end && count < MAX_PARAMS; ) {
      const four = input.getInt32(at, true);
      const digits = four ^ 0x30303030;
      const others = ((digits + 0x06060606) | digits) & 0xf0f0f0f0;
      if (others === 0) break;
      const bits = (31 - Math.clz32(others & ~((others - 1) | 0))) & 0x18;
      const aligned = (digits << (24 - bits)) & 0xffffff;
      values[count++] = ((aligned & 0xff) * 100 + ((aligned >> 8) & 0xff) * 10 + (aligned >> 16)) | ((bits - 1) >> 31);
      at += (bits >> 3) + 1;
      const byte = (four >> bits) & 0xff;
      if (byte === 0x3b) continue;
      if (byte !== 0x6d && byte !== 0x72 && (byte < 0x40 || byte > 0x62)) break;
      params.length = count;
      executeCsi(this.vt, byte, params);
      return at;
    }
    return start;
  }

  /** Takes a run of text with its CR, LF and HT, and offers it to the filter. */
  private takeFiltered(input: DataView, start: number, end: number): number {
    let at = start;
    while (at < end) {
      const byte = input.getUint8(at);
      const code = byte === 0x09 || byte === 0x0a || byte === 0x0d ? byte : printableAt(input, at, end);
      if (code === 0) break;
      at += encodedLength(code);
    }
    if (at === start) return input.getUint8(start) === 0x1b ? this.takeCsi(input, start, end) : start;
    const text = Buffer.from(input.buffer, input.byteOffset + start, at - start).toString();
    if (!this.vt.textFilter?.(text)) this.takeCommon(input, start, at);
    return at;
  }
}

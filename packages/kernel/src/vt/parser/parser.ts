import type { Machine } from "../machine.ts";
import { executeControl } from "../sequences/controls.ts";
import { executeCsi } from "../sequences/csi.ts";
import { printRun } from "../sequences/text.ts";
import { MAX_PARAM_VALUE, MAX_PARAMS, OMITTED, Params } from "./params.ts";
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

  reset(): void {
    this.stateMachine.reset();
    this.capture.clear();
  }

  write(bytes: Uint8Array, end: number): void {
    const { vt, stateMachine } = this;
    for (let at = 0; at < end; ) {
      const start = at;
      if (vt.printing) at = this.capture.take(vt, bytes, at, end);
      else if (stateMachine.idle && vt.modes.ansi) {
        at = vt.textFilter === undefined ? this.takeCommon(bytes, at, end) : this.takeFiltered(bytes, at, end);
      }
      if (at === start) at = stateMachine.take(bytes, at, end);
    }
  }

  private takeCommon(bytes: Uint8Array, start: number, end: number): number {
    const { vt } = this;
    let at = start;
    while (at < end) {
      const byte = bytes[at];
      let next = at + 1;
      if (byte >= 0x20) next = printRun(vt, bytes, at, end);
      else if (byte === 0x1b) next = this.takeCsi(bytes, at, end);
      else if (byte >= 0x08 && byte <= 0x0d) executeControl(vt, byte);
      else break;
      if (next === at) break;
      at = next;
    }
    return at;
  }

  /** Takes a whole CSI of numbers and semicolons whose final byte only ever acts on the screen. */
  private takeCsi(bytes: Uint8Array, start: number, end: number): number {
    if (start + 2 >= end || bytes[start + 1] !== 0x5b) return start;
    const { params } = this;
    const { values } = params;
    let count = 0;
    let value = OMITTED;
    for (let at = start + 2; at < end; ) {
      const byte = bytes[at++];
      if (byte >= 0x30 && byte <= 0x39) {
        value = value < 0 ? byte - 0x30 : value * 10 + byte - 0x30;
        if (value > MAX_PARAM_VALUE) break;
        continue;
      }
      values[count++] = value;
      value = OMITTED;
      if (byte === 0x3b && count < MAX_PARAMS) continue;
      if (byte !== 0x6d && byte !== 0x72 && (byte < 0x40 || byte > 0x62)) break;
      params.length = count;
      executeCsi(this.vt, byte, params);
      return at;
    }
    return start;
  }

  /** Takes a run of text with its CR, LF and HT, and offers it to the filter. */
  private takeFiltered(bytes: Uint8Array, start: number, end: number): number {
    let at = start;
    while (at < end) {
      const byte = bytes[at];
      if ((byte >= 0x20 && byte < 0x7f) || byte === 0x09 || byte === 0x0a || byte === 0x0d) at++;
      else if (byte >= 0x80 && printableAt(bytes, at, end) !== 0) at += encodedLength(printableAt(bytes, at, end));
      else break;
    }
    if (at === start) return this.takeCsi(bytes, start, end);
    const text = Buffer.from(bytes.buffer, bytes.byteOffset + start, at - start).toString();
    if (!this.vt.textFilter?.(text)) this.takeCommon(bytes, start, at);
    return at;
  }
}

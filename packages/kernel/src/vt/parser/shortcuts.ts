import type { Bulks } from "../bulk/bulks.ts";
import type { Machine } from "../machine.ts";
import { executeControl } from "../sequences/controls.ts";
import { executeCsi } from "../sequences/csi.ts";
import { printCharacter } from "../sequences/text.ts";
import { MAX_PARAM_VALUE, MAX_PARAMS, OMITTED, Params } from "./params.ts";
import { encodedLength, printableAt } from "./utf8.ts";

/**
 * Takes text, plain controls and simple control sequences, which are nearly all of any output, past the state machine.
 * Each method gives the position after what it took, and must leave the screen as the state machine would.
 */
export class Shortcuts {
  private readonly vt: Machine;
  private readonly bulks: Bulks;
  private readonly params = new Params();

  constructor(vt: Machine, bulks: Bulks) {
    this.vt = vt;
    this.bulks = bulks;
  }

  take(input: Uint8Array, start: number, end: number): number {
    const { vt } = this;
    const bulk = this.bulks.of(vt.screen, end - start);
    let at = start;
    while (at < end) {
      if (bulk !== undefined) at = bulk.take(vt, input, at, end);
      const next = at < end ? this.takeOne(input, at, end) : at;
      if (next === at) break;
      at = next;
    }
    return at;
  }

  /** Takes a whole CSI of numbers and semicolons whose final byte only ever acts on the screen. */
  takeCsi(input: Uint8Array, start: number, end: number): number {
    if (start + 2 >= end || input[start + 1] !== 0x5b) return start;
    const { params } = this;
    let count = 0;
    let value = OMITTED;
    for (let at = start + 2; at < end && count < MAX_PARAMS; at++) {
      const byte = input[at];
      if (byte >= 0x30 && byte <= 0x39) {
        value = Math.min(Math.max(value, 0) * 10 + byte - 0x30, MAX_PARAM_VALUE);
        continue;
      }
      params.values[count++] = value;
      value = OMITTED;
      if (byte === 0x3b) continue;
      if (byte !== 0x6d && byte !== 0x72 && (byte < 0x40 || byte > 0x62)) break;
      params.length = count;
      executeCsi(this.vt, byte, params);
      return at + 1;
    }
    return start;
  }

  private takeOne(input: Uint8Array, start: number, end: number): number {
    const byte = input[start];
    if (byte === 0x1b) return this.takeCsi(input, start, end);
    if (byte >= 0x08 && byte <= 0x0d) {
      executeControl(this.vt, byte);
      return start + 1;
    }
    const code = printableAt(input, start, end);
    if (code === 0) return start;
    printCharacter(this.vt, code);
    return start + encodedLength(code);
  }
}

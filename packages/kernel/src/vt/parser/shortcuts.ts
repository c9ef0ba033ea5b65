import { SINGLE_SIZE } from "../../screen/cell-row.ts";
import { unpackPlainStyle } from "../../screen/cell-tables.ts";
import type { Machine } from "../machine.ts";
import { executeControl } from "../sequences/controls.ts";
import { executeCsi } from "../sequences/csi.ts";
import { printCharacter } from "../sequences/text.ts";
import { MAX_PARAMS, Params } from "./params.ts";
import { NOT_PLAIN, plainRendition } from "./plain-sgr.ts";
import { printUnicode, storeAscii } from "./text-runs.ts";
import { encodedLength, printableAt } from "./utf8.ts";

// As the first two bytes of a little-endian word.
const CSI = 0x5b1b;
const CR_LF = 0x0a0d;
const CUP = 0x48;
const SGR = 0x6d;

/**
 * Takes text, plain controls and simple control sequences, which are nearly all of any output, past the state machine.
 * Each method gives the position after what it took, and must leave the screen as the state machine would.
 */
export class Shortcuts {
  private readonly vt: Machine;
  private readonly params = new Params();

  constructor(vt: Machine) {
    this.vt = vt;
  }

  take(input: DataView, start: number, end: number): number {
    let at = start;
    while (at < end) {
      if (this.isOrdinary()) at = this.takeOrdinary(input, at, end);
      const next = at < end ? this.takeOne(input, at, end) : at;
      if (next === at) break;
      at = next;
    }
    return at;
  }

  /** Takes a whole CSI of numbers and semicolons whose final byte only ever acts on the screen. */
  takeCsi(input: DataView, start: number, end: number): number {
    if (start + 2 >= end || input.getUint16(start, true) !== CSI) return start;
    const last = this.readParams(input, start + 2, end);
    const final = last < 0 ? 0 : input.getUint8(last);
    if (final !== SGR && final !== 0x72 && (final < 0x40 || final > 0x62)) return start;
    executeCsi(this.vt, final, this.params);
    return last + 1;
  }

  /** Whether no mode is on that `takeOrdinary` would have to know of. */
  private isOrdinary(): boolean {
    const { screen, modes, charsets, left, right } = this.vt;
    return !screen.pendingWrap && !modes.insert && !modes.origin && charsets.transparent && right - left === screen.cols;
  }

  /**
   * The hottest loop of all: text short of the last column, SGR with palette colours, CUP and CR LF. It reads four
   * bytes at a time.
   */
  private takeOrdinary(input: DataView, start: number, end: number): number {
    const { vt, params } = this;
    const { screen } = vt;
    const lastCol = screen.cols - 1;
    const stop = end - 3;
    let line = screen.cursorLine;
    let at = start;
    let printed = false;
    while (at < stop && line.size === SINGLE_SIZE) {
      const two = input.getUint16(at, true);
      const byte = two & 0xff;
      const col = screen.cursorCol;
      let next = at;
      if (byte >= 0x20 && byte < 0x7f) {
        if (col === lastCol) break;
        if (col !== line.extent) line.beginWrite(col);
        next = storeAscii(line, col, input, at, Math.min(stop, at + lastCol - col));
        screen.cursorCol = col + next - at;
        line.endRun(col, screen.cursorCol, screen.style);
      } else if (two === CSI) {
        const last = this.readParams(input, at + 2, end);
        const final = last < 0 ? 0 : input.getUint8(last);
        if (final === SGR) {
          const style = plainRendition(screen.style, params.values, params.length);
          if (style === NOT_PLAIN) break;
          screen.style = style;
          unpackPlainStyle(style, screen.pen);
        } else if (final === CUP) {
          screen.moveCursor(params.positive(0) - 1, params.positive(1) - 1);
          line = screen.cursorLine;
        } else break;
        next = last + 1;
      } else if (two === CR_LF) {
        screen.cursorCol = 0;
        executeControl(vt, 0x0a);
        line = screen.cursorLine;
        next = at + 2;
      } else if (byte >= 0xc2) next = printUnicode(screen, line, input, at, stop);
      if (next === at) break;
      printed = byte >= 0x20;
      at = next;
    }
    if (at !== start) vt.lastPrinted = printed ? line.codes[line.startOf(screen.cursorCol - 1)] : 0;
    return at;
  }

  private takeOne(input: DataView, start: number, end: number): number {
    const byte = input.getUint8(start);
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

  /** Reads numbers of up to three digits, and gives the position of the byte behind the last; else -1. */
  private readParams(input: DataView, start: number, end: number): number {
    const { params } = this;
    const { values } = params;
    // A number and the byte after it are read at once, which spares a branch per digit.
    for (let at = start | 0, count = 0; ((at + 4) | 0) <= end && count < MAX_PARAMS; at = (at + 1) | 0) {
      const four = input.getInt32(at, true);
      const digits = four ^ 0x30303030;
      const others = ((digits + 0x06060606) | digits) & 0xf0f0f0f0;
      if (others === 0) break;
      const bits = (31 - Math.clz32(others & ~((others - 1) | 0))) & 0x18;
      const aligned = (digits << (24 - bits)) & 0xffffff;
      values[count++] = ((aligned & 0xff) * 100 + ((aligned >> 8) & 0xff) * 10 + (aligned >> 16)) | ((bits - 1) >> 31);
      at = (at + (bits >> 3)) | 0;
      if (((four >> bits) & 0xff) === 0x3b) continue;
      params.length = count;
      return at;
    }
    return -1;
  }
}

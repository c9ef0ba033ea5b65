import type { Machine } from "../machine.ts";
import { ST } from "../reply.ts";
import { executeControl, executeEscape } from "../sequences/controls.ts";
import { executeCsi } from "../sequences/csi.ts";
import { printCharacter } from "../sequences/text.ts";
import { executeVt52, moveVt52 } from "../sequences/vt52.ts";
import { ControlString, PIECE_BYTES } from "./control-string.ts";
import { Header } from "./header.ts";
import { endOfAscii, REPLACEMENT, Utf8Decoder } from "./utf8.ts";

const BEL = 0x07;
const SYN = 0x16;
const CAN = 0x18;
const SUB = 0x1a;
const ESC = 0x1b;
const DEL = 0x7f;
const C1_ST = 0x9c;

/** An OSC differs from other strings in that BEL ends it too. */
type StringState = "osc" | "string";
type State = "ground" | "escape" | "csi" | "dcsHeader" | "quoted" | "vt52Row" | "vt52Col" | StringState;

/**
 * The whole grammar, a byte at a time. The state is final before any sequence is executed, since a handler may reset
 * the terminal or feed it more output.
 */
export class StateMachine {
  /** In the current input, the position after the last byte that was acted on. */
  taken = 0;
  private readonly vt: Machine;
  private readonly decoder = new Utf8Decoder();
  private readonly header = new Header();
  private readonly string: ControlString;
  private state: State = "ground";
  private vt52Row = 0;

  constructor(vt: Machine) {
    this.vt = vt;
    this.string = new ControlString(vt);
  }

  /** Between characters and sequences. */
  get idle(): boolean {
    return this.state === "ground" && this.decoder.missing === 0;
  }

  reset(): void {
    this.state = "ground";
    this.decoder.missing = 0;
    this.string.cancel();
  }

  /** Takes bytes until it is idle again or output is held, and gives the position after them. */
  take(bytes: Uint8Array, start: number, end: number): number {
    const { holds } = this.vt;
    let at = start;
    do {
      this.taken = at + 1;
      this.step(bytes[at++]);
      if (this.vt.holds !== holds) break;
      if (this.inString && this.decoder.missing === 0) at = this.takeAscii(bytes, at, end);
    } while (at < end && !this.idle && this.vt.holds === holds);
    return at;
  }

  private get inString(): boolean {
    return this.state === "osc" || this.state === "string";
  }

  private takeAscii(bytes: Uint8Array, start: number, end: number): number {
    const at = endOfAscii(bytes, start, Math.min(end, start + PIECE_BYTES));
    this.taken = at;
    this.string.add(bytes, start, at);
    return at;
  }

  private step(byte: number): void {
    const { decoder } = this;
    if (decoder.missing > 0) {
      if (decoder.resume(byte)) {
        if (decoder.missing === 0) this.character(decoder.code === 0xffff ? REPLACEMENT : decoder.code);
        return;
      }
      this.character(REPLACEMENT);
    }
    if (byte < 0x80) this.character(byte);
    else if (decoder.start(byte)) return;
    else this.character(byte < 0xa0 && this.obeys(byte) ? byte : REPLACEMENT);
  }

  /** A C1 control is usually stray data, unless it ends a string or the program has shown that it talks to a DEC terminal. */
  private obeys(c1: number): boolean {
    return this.vt.levelChosen || this.vt.eightBitReplies || (c1 === C1_ST && this.inString);
  }

  private character(code: number): void {
    if (this.state === "quoted") {
      this.state = "osc";
      this.collect(code);
    } else if (code < 0x20) this.control(code);
    else if (code >= 0x80 && code < 0xa0) {
      if (!this.obeys(code)) return;
      this.control(ESC);
      this.escape(code - 0x40, code === C1_ST ? "\x9c" : ST);
    } else if (code !== DEL) this.printable(code);
  }

  private control(code: number): void {
    if (code === ESC) {
      // A backslash completes the string that this interrupts, and anything else cancels it.
      if (!this.inString) this.string.cancel();
      this.state = "escape";
      this.header.begin();
    } else if (code === CAN || code === SUB) {
      this.vt.lastPrinted = 0;
      this.reset();
    } else if (this.state === "osc") {
      if (code === BEL) this.finishString("\x07");
      else if (code === SYN) this.state = "quoted";
    } else if (!this.inString && this.state !== "dcsHeader") {
      const { textFilter } = this.vt;
      const isText = this.state === "ground" && (code === 0x09 || code === 0x0a || code === 0x0d);
      if (!(isText && textFilter?.(String.fromCharCode(code)))) executeControl(this.vt, code);
    }
  }

  private printable(code: number): void {
    const { vt, header, state } = this;
    if (state === "ground") {
      if (!vt.textFilter?.(String.fromCodePoint(code))) printCharacter(vt, code);
    } else if (this.inString) this.collect(code);
    else if (code >= 0x80) this.state = "ground";
    else if (state === "escape") this.escape(code, ST);
    else if (state === "vt52Row") {
      this.vt52Row = code;
      this.state = "vt52Col";
    } else if (state === "vt52Col") {
      this.state = "ground";
      moveVt52(vt, this.vt52Row, code);
    } else if (header.add(code)) {
      this.state = state === "csi" ? "ground" : "string";
      if (state === "csi") executeCsi(vt, header.id, header.params);
      else this.string.begin("DCS", header);
    }
  }

  private escape(byte: number, terminator: string): void {
    const { vt, header } = this;
    if (byte !== 0x5c) this.string.cancel();
    if (!vt.modes.ansi) {
      this.state = byte === 0x59 ? "vt52Row" : "ground";
      executeVt52(vt, String.fromCharCode(byte));
      return;
    }
    if (byte < 0x30) {
      header.addToId(byte);
      return;
    }
    switch (header.id === 0 ? String.fromCharCode(byte) : "") {
      case "[":
        this.state = "csi";
        break;
      case "]":
        this.state = "osc";
        this.string.begin("OSC");
        break;
      case "P":
        this.state = "dcsHeader";
        break;
      case "X":
      case "^":
      case "_":
        this.state = "string";
        this.string.begin(byte === 0x5f ? "APC" : undefined);
        break;
      case "\\":
        this.finishString(terminator);
        break;
      default:
        this.state = "ground";
        header.addToId(byte);
        executeEscape(vt, header.id);
    }
  }

  private collect(code: number): void {
    const bytes = Buffer.from(String.fromCodePoint(code));
    this.string.add(bytes, 0, bytes.length);
  }

  private finishString(terminator: string): void {
    this.state = "ground";
    this.vt.lastPrinted = 0;
    this.string.finish(terminator);
  }
}

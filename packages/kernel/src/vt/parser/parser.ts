import type { Bulks } from "../bulk/bulks.ts";
import type { Machine } from "../machine.ts";
import { PrinterCapture } from "./printer-capture.ts";
import { Shortcuts } from "./shortcuts.ts";
import { StateMachine } from "./state-machine.ts";
import { encodedLength, printableAt } from "./utf8.ts";

/** Turns bytes into actions: by the shortcuts as far as they go, and by the state machine from there. */
export class Parser {
  private readonly vt: Machine;
  private readonly stateMachine: StateMachine;
  private readonly shortcuts: Shortcuts;
  private readonly capture = new PrinterCapture();

  constructor(vt: Machine, bulks: Bulks) {
    this.vt = vt;
    this.shortcuts = new Shortcuts(vt, bulks);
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

  /** Gives the position that it reached, which is before `end` if a sequence has held the output. */
  write(bytes: Uint8Array, end: number): number {
    const { vt, stateMachine } = this;
    const { holds } = vt;
    // A view of its own tells the bulk interpreter that these bytes are new.
    const input = new Uint8Array(bytes.buffer, bytes.byteOffset, end);
    let at = 0;
    while (at < end && vt.holds === holds) {
      const start = at;
      stateMachine.taken = at;
      if (vt.printing) at = this.capture.take(vt, bytes, at, end);
      else if (stateMachine.idle && vt.modes.ansi) {
        at = vt.textFilter === undefined ? this.shortcuts.take(input, at, end) : this.takeFiltered(input, at, end);
      }
      if (at === start) at = stateMachine.take(bytes, at, end);
    }
    return at;
  }

  /** Takes a run of text with its CR, LF and HT, and offers it to the filter. */
  private takeFiltered(input: Uint8Array, start: number, end: number): number {
    let at = start;
    while (at < end) {
      const byte = input[at];
      const code = byte === 0x09 || byte === 0x0a || byte === 0x0d ? byte : printableAt(input, at, end);
      if (code === 0) break;
      at += encodedLength(code);
    }
    if (at === start) return input[start] === 0x1b ? this.shortcuts.takeCsi(input, start, end) : start;
    const text = Buffer.from(input.buffer, input.byteOffset + start, at - start).toString();
    if (!this.vt.textFilter?.(text)) this.shortcuts.take(input, start, at);
    return at;
  }
}

import type { Bulks } from "../bulk/bulks.ts";
import type { Machine } from "../machine.ts";
import { executeControl } from "../sequences/controls.ts";
import { printCharacter } from "../sequences/text.ts";
import { PrinterCapture } from "./printer-capture.ts";
import { StateMachine } from "./state-machine.ts";
import { encodedLength, printableAt } from "./utf8.ts";

export interface InputObserver {
  /** No character, sequence or print job is under way at this position of the current input. */
  settledAt(position: number): void;
  /** The current input has been taken. */
  parsed(input: Uint8Array): void;
}

/** Turns bytes into actions: by the bulk interpreter as far as it goes, and by the state machine from there. */
export class Parser {
  observer: InputObserver | undefined = undefined;
  private readonly vt: Machine;
  private readonly bulks: Bulks;
  private readonly stateMachine: StateMachine;
  private readonly capture = new PrinterCapture();

  constructor(vt: Machine, bulks: Bulks) {
    this.vt = vt;
    this.bulks = bulks;
    this.stateMachine = new StateMachine(vt);
  }

  /** Where to go on after a `write` that was stopped inside a hook. */
  get taken(): number {
    return this.stateMachine.taken;
  }

  get settled(): boolean {
    return this.stateMachine.idle && !this.vt.printing;
  }

  reset(): void {
    this.stateMachine.reset();
    this.capture.clear();
  }

  /** Gives the position that it reached, which is before `end` if a sequence has held the output. */
  write(bytes: Uint8Array, end: number): number {
    const { vt, stateMachine, observer } = this;
    const { holds } = vt;
    // A view of its own tells the bulk interpreter that these bytes are new.
    const input = new Uint8Array(bytes.buffer, bytes.byteOffset, end);
    this.bulks.count(end);
    let at = 0;
    while (at < end && vt.holds === holds) {
      const start = at;
      stateMachine.taken = at;
      if (observer && this.settled) observer.settledAt(at);
      if (vt.printing) at = this.capture.take(vt, bytes, at, end);
      else if (stateMachine.idle && vt.modes.ansi) {
        at = vt.textFilter === undefined ? this.takeBulk(input, at, end) : this.takeFiltered(input, at, end);
      }
      if (at === start) at = stateMachine.take(bytes, at, end);
    }
    if (observer && this.settled) observer.settledAt(at);
    observer?.parsed(input.subarray(0, at));
    return at;
  }

  private takeBulk(input: Uint8Array, start: number, end: number): number {
    return this.bulks.of(this.vt.screen, end - start)?.take(this.vt, input, start, end) ?? start;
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
    if (at === start) return start;
    const text = Buffer.from(input.buffer, input.byteOffset + start, at - start).toString();
    if (!this.vt.textFilter?.(text)) this.printRun(input, start, at);
    return at;
  }

  /** The state machine would offer each character to the filter again. */
  private printRun(input: Uint8Array, start: number, end: number): void {
    for (let at = this.takeBulk(input, start, end); at < end; ) {
      const code = printableAt(input, at, end);
      if (code === 0) executeControl(this.vt, input[at]);
      else printCharacter(this.vt, code);
      at += encodedLength(code);
      if (at < end) at = this.takeBulk(input, at, end);
    }
  }
}

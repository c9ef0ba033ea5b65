import type { ClaimedSequence } from "../claims.ts";
import type { Machine } from "../machine.ts";
import { executeDcs } from "../sequences/dcs.ts";
import { executeOsc } from "../sequences/osc.ts";
import { ByteBuffer } from "./byte-buffer.ts";
import { type Header, sequenceName } from "./header.ts";

const MAX_OSC_LENGTH = 8 << 20;
const MAX_DCS_LENGTH = 4096;
/** A claimed payload is handed over whenever this much of it has come. */
export const PIECE_BYTES = 32 << 10;
/** A claim can name this much of a string's start. */
const NAME_BYTES = 32;

/** The payload of an OSC, DCS or APC: passed on in pieces if it is claimed, and otherwise stored until it ends. */
export class ControlString {
  private readonly vt: Machine;
  private readonly buffer = new ByteBuffer(MAX_OSC_LENGTH);
  private kind: "OSC" | "DCS" | "APC" | undefined;
  private id = 0;
  private params: number[] = [];
  private asked = false;
  private claimed: ClaimedSequence | undefined;

  constructor(vt: Machine) {
    this.vt = vt;
  }

  /** Without a kind, the string is skipped. */
  begin(kind: ControlString["kind"], header?: Header): void {
    this.kind = kind;
    this.asked = false;
    if (!header) return;
    this.id = header.id;
    this.params = header.params.all();
  }

  add(bytes: Uint8Array, start: number, end: number): void {
    const { buffer } = this;
    if (this.kind === undefined) return;
    buffer.append(bytes, start, end);
    if (buffer.length < PIECE_BYTES) return;
    const claimed = this.claim();
    if (claimed) this.vt.hold(claimed.take(buffer.take()));
    else if (this.kind !== "OSC" || buffer.overflowed) this.cancel();
  }

  finish(terminator: string): void {
    const { vt, kind, buffer } = this;
    if (kind === undefined) return;
    const claimed = this.claim();
    this.kind = this.claimed = undefined;
    if (claimed) {
      vt.hold(claimed.take(buffer.take(), terminator));
      return;
    }
    const { length } = buffer;
    const text = buffer.text();
    buffer.clear();
    if (kind === "OSC") executeOsc(vt, text, terminator);
    else if (kind === "DCS" && length <= MAX_DCS_LENGTH) executeDcs(vt, this.id, this.params[0], text);
  }

  cancel(): void {
    if (this.kind === undefined) return;
    const { claimed } = this;
    this.kind = this.claimed = undefined;
    this.buffer.clear();
    claimed?.abort();
  }

  private claim(): ClaimedSequence | undefined {
    if (this.asked) return this.claimed;
    this.asked = true;
    if (this.kind === "OSC" && !this.vt.host.claims?.mayOpenOsc(this.buffer.first)) return undefined;
    const start = this.kind === "DCS" ? sequenceName(this.id) : this.buffer.head(NAME_BYTES);
    this.claimed = this.vt.host.claims?.open(`${this.kind} ${start}`, this.kind === "DCS" ? this.params : []);
    return this.claimed;
  }
}

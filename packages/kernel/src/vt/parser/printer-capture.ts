import type { Machine } from "../machine.ts";
import { ByteBuffer } from "./byte-buffer.ts";

const MAX_PRINT_JOB = 16 << 20;
const END = Buffer.from("\x1b[4i");

/** Gathers the output between `CSI 5 i` and `CSI 4 i` into one print job. */
export class PrinterCapture {
  private readonly job = new ByteBuffer(MAX_PRINT_JOB);
  private matched = 0;

  /** Gives the position after the bytes that it took. */
  take(vt: Machine, bytes: Uint8Array, start: number, end: number): number {
    const { job } = this;
    for (let at = start; at < end; at++) {
      const byte = bytes[at];
      job.add(byte);
      this.matched = byte === END[this.matched] ? this.matched + 1 : Number(byte === END[0]);
      if (this.matched < END.length && !job.overflowed) continue;
      // A job without end is dropped, and the screen gets its output back.
      const data = job.overflowed ? undefined : Buffer.from(job.content.subarray(0, -END.length));
      this.clear();
      vt.printing = false;
      if (data) vt.host.print(data);
      return at + 1;
    }
    return end;
  }

  clear(): void {
    this.job.clear();
    this.matched = 0;
  }
}

import { readInBackground } from "./background-read.ts";
import { realTime } from "./clock.ts";
import { Errno, lastErrno, read } from "./libc.ts";

const CHUNK_BYTES = 16 << 10;
/** A batch is given out in this many chunks. Large chunks are cheaper, and only cheap output makes large batches. */
const CHUNKS_PER_BATCH = 4;
const MIN_BATCH_BYTES = 32 << 10;
const MAX_BATCH_BYTES = 512 << 10;
/** Output that has been read ahead is still shown after a Ctrl-C, so batches are kept to about this long. */
const BATCH_MS = 10;
/** A batch with less than this ends the flood. */
const TRICKLE_BYTES = 1024;

/**
 * Gives a pty's output in order, a chunk at a time. The kernel hands over 4 KB a read, which costs more than
 * interpreting them. So in a flood another thread reads the next batch while this one is being interpreted.
 */
export class PtyReader {
  /** The bytes that were read since `stopReadingAhead`. */
  lateBytes: number | undefined;
  private readonly fd: number;
  private readonly onArrival: () => void;
  private readonly chunk = new Uint8Array(CHUNK_BYTES);
  /** The batches fill these in turn. */
  private readonly buffers: (Uint8Array | undefined)[] = [undefined, undefined];
  private batch: Uint8Array = new Uint8Array(0);
  private taken = 0;
  private nextBatch: Uint8Array | "awaited" | undefined;
  private batchBytes = MIN_BATCH_BYTES;
  /** When the last batch was asked for, or the present run of reads began. */
  private since = 0;
  private runBytes = 0;

  /** `onArrival` follows each time that `next` has said "awaited". */
  constructor(fd: number, onArrival: () => void) {
    this.fd = fd;
    this.onArrival = onArrival;
  }

  /** Where the next chunk will come from. */
  get source(): "memory" | "thread" | "descriptor" {
    if (this.taken < this.batch.length || typeof this.nextBatch === "object") return "memory";
    return this.nextBatch ? "thread" : "descriptor";
  }

  stopReadingAhead(): void {
    this.lateBytes = 0;
  }

  /** A chunk is valid until the next call. */
  next(): Uint8Array | "awaited" | "empty" | "closed" {
    if (this.taken === this.batch.length && typeof this.nextBatch === "object") this.begin(this.nextBatch);
    const { batch, taken } = this;
    if (taken === batch.length) return this.nextBatch ? "awaited" : this.readNow();
    this.taken = Math.min(taken + this.batchBytes / CHUNKS_PER_BATCH, batch.length);
    return batch.subarray(taken, this.taken);
  }

  private readNow(): Uint8Array | "empty" | "closed" {
    const length = read(this.fd, this.chunk, CHUNK_BYTES);
    if (length <= 0) {
      const errno = length < 0 ? lastErrno() : 0;
      if (errno === Errno.EINTR) return this.readNow();
      this.runBytes = 0;
      return errno === Errno.EAGAIN ? "empty" : "closed";
    }
    if (this.lateBytes !== undefined) this.lateBytes += length;
    if (this.runBytes === 0) this.since = realTime();
    this.runBytes += length;
    if (this.runBytes >= MIN_BATCH_BYTES) {
      this.runBytes = 0;
      this.readAhead();
    }
    return this.chunk.subarray(0, length);
  }

  private begin(batch: Uint8Array): void {
    this.batch = batch;
    this.taken = 0;
    this.nextBatch = undefined;
    if (batch.length >= TRICKLE_BYTES) this.readAhead();
  }

  private readAhead(): void {
    const size = realTime() - this.since > BATCH_MS ? this.batchBytes / 2 : this.batchBytes * 2;
    if (size < MIN_BATCH_BYTES || this.lateBytes !== undefined) return;
    this.batchBytes = Math.min(size, MAX_BATCH_BYTES);
    this.since = realTime();
    this.buffers[0] ??= new Uint8Array(MAX_BATCH_BYTES);
    const started = readInBackground(this.fd, this.buffers[0].subarray(0, this.batchBytes), (bytes) => {
      this.buffers.reverse();
      this.nextBatch = bytes;
      this.onArrival();
    });
    if (started) this.nextBatch = "awaited";
  }
}

import { EAGAIN, EINTR, lastErrno, read, readInBackground } from "@urxvt-ts/libc";
import { realTime } from "./clock.ts";
import { MAX_BATCH_BYTES, MAX_CHUNK_BYTES, Pace } from "./pace.ts";

/** What the kernel hands over at once, unless it refills its buffer during the read. */
const PTY_BYTES = 4095;
/** This much output without a pause is a flood. */
const FLOOD_BYTES = 32 << 10;
const LINE_BYTES = 256;
/** A batch with less than this ends the flood. */
const TRICKLE_BYTES = 1024;
/** A read that no thread has begun by then is taken back: extensions may have blocked them all. */
const PATIENCE_MS = 5;
const NO_BYTES = new Uint8Array(0);

/**
 * Gives a pty's output in order, a chunk at a time. The kernel hands over 4 KB a read, which costs more than
 * interpreting them. So long output is gathered into larger chunks, and if interpreting still holds up the writer,
 * another thread reads the next batch meanwhile.
 */
export class PtyReader {
  /** The bytes that were read since `stopReadingAhead`. */
  lateBytes: number | undefined;
  /** The last chunk came after a pause, or after a trickle. */
  beginsRun = false;
  readonly pace = new Pace();
  private readonly fd: number;
  private readonly onArrival: () => void;
  private readonly chunk = new Uint8Array(MAX_CHUNK_BYTES);
  /** The batches fill these in turn. They are held weakly, so that their memory goes back some time after a flood. */
  private readonly buffers: (WeakRef<Uint8Array> | undefined)[] = [undefined, undefined];
  private batch: Uint8Array = NO_BYTES;
  private taken = 0;
  private nextBatch: Uint8Array | "awaited" | undefined;
  private runBytes = 0;
  /** A read that was taken back still waits for a thread, and so would the next. */
  private poolIsBlocked = false;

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

  /** The last chunk was a line or so, with nothing behind it. A read to make sure would cost as much as the line. */
  get trickles(): boolean {
    return this.runBytes < LINE_BYTES && this.source === "descriptor" && this.lateBytes === undefined;
  }

  stopReadingAhead(): void {
    this.lateBytes = 0;
  }

  /** Empties the memory. Undefined while a thread is reading. */
  takeUnread(): Uint8Array | undefined {
    if (this.nextBatch === "awaited") return undefined;
    const unread = Buffer.concat([this.batch.subarray(this.taken), this.nextBatch ?? NO_BYTES]);
    this.taken = this.batch.length;
    this.nextBatch = undefined;
    return unread;
  }

  /** A chunk is valid until the next call. Gathering stops at `deadline`, so that a slow writer cannot hold up the keys. */
  next(deadline: number): Uint8Array | "awaited" | "empty" | "closed" {
    this.beginsRun = false;
    if (this.taken === this.batch.length && typeof this.nextBatch === "object") this.begin(this.nextBatch);
    const { batch, taken } = this;
    if (taken === batch.length) return this.nextBatch ? "awaited" : this.readNow(deadline);
    this.taken = Math.min(taken + this.pace.chunkBytes, batch.length);
    return batch.subarray(taken, this.taken);
  }

  private readNow(deadline: number): Uint8Array | "empty" | "closed" {
    this.batch = NO_BYTES;
    this.taken = 0;
    let length = read(this.fd, this.chunk, this.pace.chunkBytes);
    if (length <= 0) {
      const errno = length < 0 ? lastErrno() : 0;
      if (errno === EINTR) return this.readNow(deadline);
      this.runBytes = 0;
      return errno === EAGAIN ? "empty" : "closed";
    }
    if (this.runBytes >= PTY_BYTES) length = this.gather(length, deadline);
    if (this.lateBytes !== undefined) this.lateBytes += length;
    this.beginsRun = this.runBytes < LINE_BYTES;
    this.runBytes = length < LINE_BYTES && this.beginsRun ? length : this.runBytes + length;
    if (this.runBytes >= FLOOD_BYTES) this.readAhead();
    return this.chunk.subarray(0, length);
  }

  /** Reads on behind the first `length` bytes of the chunk, and gives its new length. The next read meets any error again. */
  private gather(length: number, deadline: number): number {
    const { chunkBytes } = this.pace;
    let total = length;
    for (let more = length; more > 0 && total + PTY_BYTES <= chunkBytes && realTime() < deadline; ) {
      more = read(this.fd, this.chunk.subarray(total), chunkBytes - total);
      if (more > 0) total += more;
    }
    return total;
  }

  private begin(batch: Uint8Array): void {
    this.batch = batch;
    this.taken = 0;
    this.nextBatch = undefined;
    if (batch.length >= TRICKLE_BYTES) this.readAhead();
  }

  private readAhead(): void {
    const batchBytes = this.pace.planBatch();
    if (batchBytes === 0 || this.lateBytes !== undefined || this.poolIsBlocked) return;
    const buffer = this.buffers[0]?.deref() ?? new Uint8Array(MAX_BATCH_BYTES);
    this.buffers[0] = new WeakRef(buffer);
    const read = readInBackground(this.fd, buffer.subarray(0, batchBytes), (bytes) => {
      clearTimeout(patience);
      if (this.poolIsBlocked) this.poolIsBlocked = false;
      else this.arrive(bytes);
    });
    if (!read) return;
    this.nextBatch = "awaited";
    this.runBytes = PTY_BYTES;
    const patience = setTimeout(() => {
      this.poolIsBlocked = read.takeBack();
      if (this.poolIsBlocked) this.arrive(NO_BYTES);
    }, PATIENCE_MS);
  }

  private arrive(batch: Uint8Array): void {
    this.buffers.reverse();
    this.nextBatch = batch;
    this.onArrival();
  }
}

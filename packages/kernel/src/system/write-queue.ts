import { EAGAIN, EINTR, lastErrno, write } from "@urxvt-ts/libc";

const MIN_CAPACITY = 4096;
/** A pty takes less than this at once; the bound keeps a fast socket from holding up the loop. */
const MAX_WRITE = 1 << 16;

/** Bytes on their way to a non-blocking descriptor. */
export class WriteQueue {
  private readonly fd: number;
  private buffer = new Uint8Array(0);
  private start = 0;
  private end = 0;

  constructor(fd: number) {
    this.fd = fd;
  }

  get length(): number {
    return this.end - this.start;
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(this.start, this.end);
  }

  /** Writes at once if nothing is waiting, and keeps the rest. */
  send(bytes: Uint8Array): void {
    this.keep(this.length === 0 ? bytes.subarray(this.writeSome(bytes)) : bytes);
  }

  keep(bytes: Uint8Array): void {
    if (this.end + bytes.length > this.buffer.length) {
      const waiting = this.bytes;
      this.buffer = new Uint8Array(Math.max(MIN_CAPACITY, waiting.length * 2 + bytes.length));
      this.buffer.set(waiting);
      this.start = 0;
      this.end = waiting.length;
    }
    this.buffer.set(bytes, this.end);
    this.end += bytes.length;
  }

  flush(): void {
    this.start += this.writeSome(this.bytes);
    if (this.length === 0) this.clear();
  }

  clear(): void {
    this.buffer = new Uint8Array(0);
    this.start = this.end = 0;
  }

  /** Returns how many bytes are done with. When nobody will ever read them, that is all of them. */
  private writeSome(bytes: Uint8Array): number {
    const written = write(this.fd, bytes, Math.min(bytes.length, MAX_WRITE));
    if (written >= 0) return written;
    const errno = lastErrno();
    return errno === EAGAIN || errno === EINTR ? 0 : bytes.length;
  }
}

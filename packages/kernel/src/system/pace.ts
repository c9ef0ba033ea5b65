const MIN_CHUNK_BYTES = 4 << 10;
const FIRST_CHUNK_BYTES = 16 << 10;
const MAX_CHUNK_BYTES = 128 << 10;
/** Nothing else is served while a chunk is interpreted. */
const MAX_CHUNK_MS = 2;
/** Output that has been read ahead is still shown after a Ctrl-C, so a batch is only this many chunks. */
const CHUNKS_PER_BATCH = 16;

export const MAX_BATCH_BYTES = MAX_CHUNK_BYTES * CHUNKS_PER_BATCH;

/** How much output to take at once. Large pieces cost less a byte, but one kind of output is far dearer than another. */
export class Pace {
  chunkBytes = FIRST_CHUNK_BYTES;

  /** How much to read ahead. 0 when output is so dear that reading is no part of its cost. */
  get batchBytes(): number {
    return this.chunkBytes > MIN_CHUNK_BYTES ? this.chunkBytes * CHUNKS_PER_BATCH : 0;
  }

  /** Learns how long a chunk took. */
  record(bytes: number, milliseconds: number): void {
    const affordable = (bytes * MAX_CHUNK_MS) / milliseconds;
    if (milliseconds > MAX_CHUNK_MS) this.chunkBytes = Math.max(MIN_CHUNK_BYTES, Math.floor(affordable));
    else if (affordable >= 2 * this.chunkBytes) this.chunkBytes = Math.min(MAX_CHUNK_BYTES, 2 * this.chunkBytes);
  }
}

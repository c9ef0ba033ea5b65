const MIN_CHUNK_BYTES = 4 << 10;
const FIRST_CHUNK_BYTES = 16 << 10;
export const MAX_CHUNK_BYTES = 128 << 10;
/** Nothing else is served while a chunk is interpreted. */
const MAX_CHUNK_MS = 2;
/** Output that has been read ahead is still shown after a Ctrl-C, so a batch is only this many chunks. */
const CHUNKS_PER_BATCH = 16;

/** Whether to read ahead is decided anew after this much output. */
const STRETCH_BYTES = 256 << 10;
/** If interpreting takes less of the time than this, the writer is the limit, and one more thread only gets in its way. */
const MIN_BUSY_SHARE = 0.15;
/** Waiting this long says nothing of the writer's speed. */
const PAUSE_MS = 100;

export const MAX_BATCH_BYTES = MAX_CHUNK_BYTES * CHUNKS_PER_BATCH;

/** How much output to take at once. Large pieces cost less a byte, but one kind of output is far dearer than another. */
export class Pace {
  chunkBytes = FIRST_CHUNK_BYTES;
  private busy = false;
  private readonly stretch = { bytes: 0, milliseconds: 0, began: 0, ended: 0 };

  /**
   * How much to read ahead. 0 when output is so cheap or so dear that reading it meanwhile gains nothing. Ask between
   * batches: within one, nothing is waited for.
   */
  planBatch(): number {
    const { stretch } = this;
    if (stretch.bytes >= STRETCH_BYTES) {
      this.busy = stretch.milliseconds > MIN_BUSY_SHARE * (stretch.ended - stretch.began);
      stretch.began = stretch.ended;
      stretch.bytes = stretch.milliseconds = 0;
    }
    return this.busy && this.chunkBytes > MIN_CHUNK_BYTES ? this.chunkBytes * CHUNKS_PER_BATCH : 0;
  }

  /** Learns when a chunk was begun and finished. */
  record(bytes: number, began: number, ended: number): void {
    const milliseconds = ended - began;
    const { stretch } = this;
    if (began - stretch.ended > PAUSE_MS) {
      stretch.began = began;
      stretch.bytes = stretch.milliseconds = 0;
    }
    stretch.bytes += bytes;
    stretch.milliseconds += milliseconds;
    stretch.ended = ended;
    const affordable = (bytes * MAX_CHUNK_MS) / milliseconds;
    if (milliseconds > MAX_CHUNK_MS) this.chunkBytes = Math.max(MIN_CHUNK_BYTES, Math.floor(affordable));
    else if (affordable >= 2 * this.chunkBytes) this.chunkBytes = Math.min(MAX_CHUNK_BYTES, 2 * this.chunkBytes);
  }
}

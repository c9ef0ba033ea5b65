import { now } from "@urxvt-ts/kernel";

/** How long after a change its snapshot begins; and after one that the program could not repair by redrawing. */
const DELAY_MS = 600;
const URGENT_DELAY_MS = 20;
/** The history is stored in slices of this length, with the windows served between them. */
const SLICE_MS = 4;
/** How long a snapshot waits for its history. A flood would have replaced it again by then, so it gets much less. */
const PATIENCE_MS = 300;
const FLOOD_PATIENCE_MS = 12;
const FLOOD_BYTES = 2 << 20;

export interface Recording {
  /** True if all of it is stored. */
  saveHistory(goOn: () => boolean): boolean;
  saveState(): void;
  /** Output has been read that the snapshot lacks. */
  markStale(): void;
  fault(error: unknown): void;
}

/** Decides when a terminal's snapshot is brought up to date. It has no timer while nothing changes. */
export class Recorder {
  private readonly recording: Recording;
  private timer: NodeJS.Timeout | undefined;
  private urgent = false;
  private slice: NodeJS.Immediate | undefined;
  private bytes = 0;
  private stopped = false;

  constructor(recording: Recording) {
    this.recording = recording;
  }

  readonly changed = (): void => {
    if (!this.timer && !this.slice && !this.stopped) this.timer = setTimeout(() => this.begin(), DELAY_MS);
  };

  changedUrgently(): void {
    if (this.urgent || this.slice || this.stopped) return;
    this.urgent = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.begin(), URGENT_DELAY_MS);
  }

  /** Call it before the output is interpreted. */
  output(length: number): void {
    if (this.bytes === 0) this.recording.markStale();
    this.bytes += length;
    this.changed();
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.timer);
    clearImmediate(this.slice);
  }

  private begin(): void {
    this.timer = undefined;
    this.urgent = false;
    const began = now();
    const step = () => {
      const sliceEnd = now() + SLICE_MS;
      this.slice = undefined;
      try {
        const complete = this.recording.saveHistory(() => now() < sliceEnd);
        if (!complete && now() < began + (this.bytes > FLOOD_BYTES ? FLOOD_PATIENCE_MS : PATIENCE_MS)) {
          this.slice = setImmediate(step);
          return;
        }
        this.recording.saveState();
        this.bytes = 0;
        if (!complete) this.changed();
      } catch (error) {
        this.recording.fault(error);
      }
    };
    step();
  }
}

import type { Extension, Guard, Picture } from "@urxvt-ts/api";

/** No display shows frames faster. */
const MIN_GAP_MS = 10;
/** How often an animation that is out of sight looks whether it still is. */
const HIDDEN_MS = 500;

/** Steps through the frames of a picture. It rests while the picture is out of sight, and ends with it. */
export class Player {
  /** How many milliseconds each frame is shown. One with 0 is skipped. */
  readonly gaps: number[];
  /** How often to play; 0 is for ever. */
  loops = 0;
  private readonly self: Pick<Extension, "after">;
  private readonly picture: Picture;
  private mode: "stopped" | "once" | "looping" = "stopped";
  private index = 0;
  private played = 0;
  private timer: Guard | undefined;

  constructor(self: Pick<Extension, "after">, picture: Picture, gaps: number[]) {
    this.self = self;
    this.picture = picture;
    this.gaps = gaps;
  }

  get current(): number {
    return this.index;
  }

  /** With `once` it waits at the last frame for more. */
  play(mode: Player["mode"]): void {
    this.mode = mode;
    if (mode === "stopped") this.played = 0;
    this.resume();
  }

  show(index: number): void {
    this.index = index;
    this.picture.show_frame(index);
    this.timer?.dispose();
    this.timer = undefined;
    this.resume();
  }

  /** Call it after a change of `gaps` or `loops`. */
  resume(): void {
    if (this.mode !== "stopped") this.timer ??= this.wait(this.gaps[this.index] ?? 0);
  }

  private wait(milliseconds: number): Guard {
    return this.self.after(Math.max(milliseconds, MIN_GAP_MS) / 1000, () => {
      this.timer = undefined;
      if (this.mode === "stopped" || this.picture.ended) return;
      if (this.picture.visible) this.step();
      else this.timer = this.wait(HIDDEN_MS);
    });
  }

  private step(): void {
    const { gaps, index } = this;
    const next = gaps.findIndex((gap, other) => other > index && gap > 0);
    const first = gaps.findIndex((gap) => gap > 0);
    const repeats = this.mode === "looping" && (this.loops === 0 || this.played + 1 < this.loops);
    if (next >= 0) this.show(next);
    else if (repeats && first >= 0 && first !== index) {
      this.played++;
      this.show(first);
    }
  }
}

import { type ButtonEvent, ControlMask, ShiftMask } from "@urxvt-ts/api";
import type { Settings } from "@urxvt-ts/settings";
import type { Contain } from "../life-cycle.ts";
import type { View } from "../view.ts";

export const WHEEL_UP = 4;
export const WHEEL_DOWN = 5;

export const LINES_PER_NOTCH = 5;
const GLIDE_MS = 50;

interface WheelParts {
  settings: Settings;
  view: View;
  contain: Contain;
}

/** Scrolls the view with the wheel. With Control the view glides, faster with each notch, until Control is released. */
export class Wheel {
  private readonly parts: WheelParts;
  private speed = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(parts: WheelParts) {
    this.parts = parts;
  }

  turn({ button, state }: ButtonEvent): void {
    const { view, settings } = this.parts;
    const direction = button === WHEEL_UP ? -1 : 1;
    if (state & ControlMask) {
      this.speed += direction;
      this.timer ??= setInterval(() => this.parts.contain(() => this.glide()), GLIDE_MS);
      return;
    }
    this.stop();
    const notch = settings.flag("mouseWheelScrollPage") ? view.pageLines : LINES_PER_NOTCH;
    view.scroll(direction * (state & ShiftMask ? 1 : notch));
  }

  stop(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.speed = 0;
  }

  private glide(): void {
    const { view } = this.parts;
    const before = view.start;
    view.scroll(this.speed);
    if (view.start === before) this.stop();
  }
}

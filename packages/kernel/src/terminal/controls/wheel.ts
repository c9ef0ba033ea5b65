import { type ButtonEvent, ControlMask, ShiftMask } from "@urxvt-ts/api";
import type { Terminal } from "../terminal.ts";

export const WHEEL_UP = 4;
export const WHEEL_DOWN = 5;

const LINES_PER_NOTCH = 5;
const GLIDE_MS = 50;

/** Scrolls the view with the wheel. With Control the view glides, faster with each notch, until Control is released. */
export class Wheel {
  private readonly terminal: Terminal;
  private speed = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(terminal: Terminal) {
    this.terminal = terminal;
  }

  turn({ button, state }: ButtonEvent): void {
    const { view, settings } = this.terminal;
    const direction = button === WHEEL_UP ? -1 : 1;
    if (state & ControlMask) {
      this.speed += direction;
      this.timer ??= setInterval(() => this.terminal.contain(() => this.glide()), GLIDE_MS);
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
    const { view } = this.terminal;
    const before = view.start;
    view.scroll(this.speed);
    if (view.start === before) this.stop();
  }
}

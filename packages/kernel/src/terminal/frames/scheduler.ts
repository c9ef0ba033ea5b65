import type { Settings } from "../../config/index.ts";
import type { HookBus } from "../../hooks/index.ts";
import type { LifeCycle } from "../life-cycle.ts";
import { now, RateLimit } from "../rate-limit.ts";
import type { Surface } from "../surface.ts";
import { Blinker } from "./blinker.ts";
import type { FrameBuilder } from "./builder.ts";

const DEFAULT_FRAME_RATE = 60;
/** Frames that may follow each other at once: an echo and the redraw behind it should not wait for a tick. */
const BURST = 3;
/** While more output is waiting, a frame is put off this long, so that a large redraw appears whole. */
const SETTLE_MS = 6;
/** A program that dies inside a synchronized update must not freeze the window. */
const MAX_SYNCHRONIZED_MS = 1000;
/** How long the first frame waits for the program. It would be blank, and drawing it would slow the program's start. */
const FIRST_OUTPUT_MS = 60;

interface FrameSchedulerParts {
  settings: Settings;
  hooks: HookBus;
  surface: Surface;
  life: LifeCycle;
  builder: FrameBuilder;
  /** Whether there is a program whose first output is worth waiting for. */
  hasProgram(): boolean;
}

/** Decides when to draw: at once after a quiet spell, at the frame rate in a flood, and never ahead of the server. */
export class FrameScheduler {
  readonly blinker: Blinker;
  private readonly parts: FrameSchedulerParts;
  private readonly builder: FrameBuilder;
  private readonly limit = new RateLimit(BURST, 1000 / DEFAULT_FRAME_RATE);
  /** When the window first fell behind the screen; undefined while it is current. */
  private staleSince: number | undefined;
  private timer: NodeJS.Timeout | undefined;
  private timerAt = 0;
  private soon: NodeJS.Immediate | undefined;
  private drawing = false;
  private flooded = false;
  private awaitsOutput = true;

  constructor(parts: FrameSchedulerParts) {
    this.parts = parts;
    this.builder = parts.builder;
    this.blinker = new Blinker(() => this.request());
  }

  /** Asks for a frame once the current event has been handled. */
  request(): void {
    if (this.parts.life.state === "closed") return;
    this.staleSince ??= now();
    this.soon ??= setImmediate(() => {
      this.soon = undefined;
      this.parts.life.contain(() => this.drawIfDue());
    });
  }

  /** Like `request`, for a change that the screen's damage does not show. */
  invalidate(): void {
    this.builder.invalidate();
    // The frame under way has yet to read its rows, and hooks that edit overlays must not ask for frames without end.
    if (!this.drawing) this.request();
  }

  outputArrived(more: boolean): void {
    this.staleSince ??= now();
    this.flooded = more;
    this.awaitsOutput = false;
    this.drawIfDue(more ? SETTLE_MS : 0);
  }

  drawIfDue(settle = 0): void {
    const { life, surface, hooks, hasProgram } = this.parts;
    if (this.staleSince === undefined || life.state !== "running") return;
    if (surface.window.mapped ? surface.window.busy : !hooks.has("line_update")) return;
    const wait = this.awaitsOutput && hasProgram() ? FIRST_OUTPUT_MS : settle;
    const hold = surface.emulator.modes.synchronized ? MAX_SYNCHRONIZED_MS : wait;
    const held = this.staleSince + hold - now();
    if (held <= 0 && this.limit.take()) this.draw();
    else this.retryIn(Math.max(held, this.limit.delay()));
  }

  /** Draws a pending frame now, whatever the frame rate. */
  flush(): void {
    const { life, surface } = this.parts;
    if (this.staleSince === undefined || life.state !== "running") return;
    if (surface.window.mapped && !surface.emulator.modes.synchronized) this.draw();
  }

  /** Draws regardless of the frame rate, at the server's pace. */
  drawAndWait(): void {
    if (this.parts.life.state !== "running" || !this.parts.surface.window.mapped) return;
    this.draw();
    this.parts.surface.window.sync();
  }

  dispose(): void {
    clearTimeout(this.timer);
    clearImmediate(this.soon);
    this.blinker.stop();
  }

  private retryIn(delay: number): void {
    const at = now() + delay;
    if (this.timer && this.timerAt <= at + 1) return;
    clearTimeout(this.timer);
    this.timerAt = at;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.parts.life.contain(() => this.drawIfDue());
    }, Math.ceil(delay));
  }

  private draw(): void {
    if (this.drawing) return;
    const { settings, hooks } = this.parts;
    const { window } = this.parts.surface;
    const rate = settings.number("refreshRate");
    this.limit.interval = 1000 / (rate > 0 ? rate : DEFAULT_FRAME_RATE);
    this.staleSince = undefined;
    this.drawing = true;
    this.awaitsOutput = false;
    const start = now();
    try {
      if (!window.mapped) {
        hooks.batch(() => this.builder.skip());
        return;
      }
      if (hooks.has("line_update") || hooks.has("refresh_begin")) hooks.batch(() => this.builder.runHooks());
      this.builder.draw(this.blinker);
      hooks.emit("refresh_end");
    } finally {
      this.drawing = false;
      // Very slow frames, as of ever-new glyphs, leave as long again for the output that waits.
      const spent = now() - start;
      if (this.flooded && spent > BURST * this.limit.interval) this.limit.surcharge(2 * spent);
    }
  }
}

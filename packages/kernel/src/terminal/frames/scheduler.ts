import type { Settings } from "@urxvt-ts/settings";
import type { HookBus } from "../../hooks/index.ts";
import { type Alarm, type AlarmFactory, timeoutAlarm } from "../../system/index.ts";
import type { LifeCycle } from "../life-cycle.ts";
import { now } from "../rate-limit.ts";
import type { Surface } from "../surface.ts";
import { Blinker } from "./blinker.ts";
import type { FrameBuilder } from "./builder.ts";
import { Pacing } from "./pacing.ts";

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
  alarm?: AlarmFactory;
  /** Whether there is a program whose first output is worth waiting for. */
  hasProgram(): boolean;
}

/** Decides when to draw: at once after a quiet spell, at the frame rate in a flood, and never ahead of the server. */
export class FrameScheduler {
  readonly blinker: Blinker;
  private readonly parts: FrameSchedulerParts;
  private readonly builder: FrameBuilder;
  private readonly pacing = new Pacing();
  /** When the window first fell behind the screen; undefined while it is current. */
  private staleSince: number | undefined;
  private alarm: Alarm | undefined = undefined;
  /** Infinite while it is not set. */
  private alarmAt = Number.POSITIVE_INFINITY;
  private soon: NodeJS.Immediate | undefined;
  private drawing = false;
  private awaitsOutput = true;

  constructor(parts: FrameSchedulerParts) {
    this.parts = parts;
    this.builder = parts.builder;
    this.blinker = new Blinker(() => this.request());
    const followRate = () => {
      this.pacing.rate = parts.settings.number("refreshRate");
    };
    parts.settings.onChange(followRate);
    followRate();
  }

  /** Takes the alarm now, so that what a window holds does not depend on what it has drawn. */
  start(): void {
    this.alarm = (this.parts.alarm ?? timeoutAlarm)(() => {
      this.alarmAt = Number.POSITIVE_INFINITY;
      this.parts.life.contain(() => this.drawIfDue());
    });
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

  /** Output is about to be interpreted. */
  count(bytes: number): void {
    this.pacing.count(bytes);
  }

  outputArrived(more: boolean): void {
    const time = now();
    this.staleSince ??= time;
    this.awaitsOutput = false;
    this.pacing.outputArrived(time, more);
    this.drawIfDueAt(time);
  }

  drawIfDue(): void {
    this.drawIfDueAt(now());
  }

  private drawIfDueAt(time: number): void {
    const { life, surface, hooks, hasProgram } = this.parts;
    if (this.staleSince === undefined || life.state !== "running") return;
    const { window, emulator } = surface;
    if (window.mapped ? window.busy : !hooks.has("line_update")) return;
    const first = this.awaitsOutput && hasProgram() ? FIRST_OUTPUT_MS : 0;
    const held = this.staleSince + (emulator.modes.synchronized ? MAX_SYNCHRONIZED_MS : first) - time;
    const wait = held > 0 ? held : this.pacing.wait(time);
    if (wait === 0) this.draw(time);
    else this.retryIn(time, wait);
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
    this.alarm?.dispose();
    this.alarm = undefined;
    clearImmediate(this.soon);
    this.blinker.stop();
  }

  private retryIn(time: number, delay: number): void {
    const at = time + delay;
    if (this.alarmAt <= at + 1) return;
    this.alarmAt = at;
    this.alarm?.set(Math.ceil(delay));
  }

  private draw(start = now()): void {
    if (this.drawing) return;
    const { hooks } = this.parts;
    const { window } = this.parts.surface;
    this.staleSince = undefined;
    this.drawing = true;
    this.awaitsOutput = false;
    if (this.alarmAt !== Number.POSITIVE_INFINITY) this.alarm?.clear();
    this.alarmAt = Number.POSITIVE_INFINITY;
    try {
      if (!window.mapped) {
        this.builder.skip();
        return;
      }
      this.builder.runHooks();
      this.builder.draw(this.blinker);
      if (window.unfinished) this.request();
      hooks.emit("refresh_end");
    } finally {
      this.drawing = false;
      this.pacing.drawn(start);
    }
  }
}

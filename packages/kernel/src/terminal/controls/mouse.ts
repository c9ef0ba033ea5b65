import { type ButtonEvent, ControlMask, type InputEvent, type MotionEvent, ShiftMask } from "@urxvt-ts/api";
import type { EncodingContext } from "@urxvt-ts/input";
import { encodeMouse } from "@urxvt-ts/input";
import { type ModifierMasks, pointerShapeNamed } from "../../display/index.ts";
import type { HookBus } from "../../hooks/index.ts";
import type { Child } from "../child/child.ts";
import type { SelectionBuffers } from "../selection/buffers.ts";
import type { Selection } from "../selection/selection.ts";
import type { Surface } from "../surface.ts";
import type { View } from "../view.ts";
import type { Iso14755 } from "./iso14755.ts";
import type { SelectionGesture } from "./selection-gesture.ts";
import { LINES_PER_NOTCH, WHEEL_DOWN, WHEEL_UP, type Wheel } from "./wheel.ts";

const LEFT = 1;
const MIDDLE = 2;
const RIGHT = 3;

interface MouseParts {
  hooks: HookBus;
  surface: Surface;
  view: View;
  selection: Pick<Selection, "empty">;
  buffers: SelectionBuffers;
  child: Pick<Child, "write">;
  gesture: SelectionGesture;
  wheel: Wheel;
  iso14755: Iso14755;
  masks: () => ModifierMasks;
  encoding: () => EncodingContext;
}

/** Gives each mouse event to the hooks, the program, or the terminal's own selecting, pasting and scrolling. */
export class Mouse {
  readonly wheel: Wheel;
  private readonly parts: MouseParts;
  private readonly gesture: SelectionGesture;
  /** Who got the press of each button that is down. Its release goes the same way, whatever the modifiers are by then. */
  private readonly pressed = new Map<number, "program" | "terminal">();
  private lastReportedCell = "";
  private tracksMotion = false;
  private readonly shapes: { program?: string; extension?: string } = {};

  constructor(parts: MouseParts) {
    this.parts = parts;
    this.wheel = parts.wheel;
    this.gesture = parts.gesture;
  }

  press(event: ButtonEvent): void {
    const { hooks, iso14755 } = this.parts;
    const { button } = event;
    this.pressed.delete(button);
    if (hooks.emit("button_press", event) || (button === LEFT && iso14755.startInspecting(event))) return;
    if (this.programWants(event)) {
      this.pressed.set(button, "program");
      this.report("press", button, event);
      return;
    }
    this.pressed.set(button, "terminal");
    // With mouse reporting on, Shift only says that the click is meant for the terminal.
    const extending = (event.state & ShiftMask) !== 0 && !this.reporting && !this.parts.selection.empty;
    if (button === RIGHT || (button === LEFT && extending)) this.gesture.extend(event);
    else if (button === LEFT) this.gesture.begin(event);
  }

  release(event: ButtonEvent): void {
    const { button } = event;
    const receiver = this.pressed.get(button);
    this.pressed.delete(button);
    const selects = button === LEFT || button === RIGHT;
    if (this.parts.hooks.emit("button_release", event)) {
      if (selects) this.gesture.cancel();
    } else if (receiver === "program") this.report("release", button, event);
    else if (receiver === undefined) return;
    else if (selects) this.gesture.finish(event);
    else if (button === MIDDLE) this.paste(event);
    else if (button === WHEEL_UP || button === WHEEL_DOWN) this.turnWheel(event);
  }

  move(event: MotionEvent): void {
    const { hooks, iso14755 } = this.parts;
    if (hooks.emit("motion_notify", event) || iso14755.inspect(event)) return;
    if (this.gesture.active) {
      this.gesture.move(event);
      return;
    }
    const held = [LEFT, MIDDLE, RIGHT].find((button) => this.pressed.get(button) === "program");
    if (held !== undefined || this.programWants(event)) this.report("motion", held ?? 0, event);
  }

  /** Motion with no button down is asked of the server only while a program wants it. */
  followModes(): void {
    const wanted = this.parts.surface.emulator.modes.mouseTracking === "any";
    if (wanted !== this.tracksMotion) this.parts.surface.window.trackMotion(wanted);
    this.tracksMotion = wanted;
  }

  /** An extension's shape hides the program's, which hides the configured one. */
  setShape(by: "program" | "extension", name: string | undefined): void {
    const { shapes } = this;
    shapes[by] = name && pointerShapeNamed(name);
    this.parts.surface.window.setPointerShape?.(shapes.extension ?? shapes.program);
  }

  get reporting(): boolean {
    return this.parts.surface.emulator.modes.mouseTracking !== "off";
  }

  dispose(): void {
    this.gesture.cancel();
    this.wheel.stop();
  }

  /** With a modifier the wheel scrolls the view, also in mode 1007. */
  private turnWheel(event: ButtonEvent): void {
    const { screen, emulator } = this.parts.surface;
    const { alternateScroll, applicationCursor } = emulator.modes;
    const modified = event.state & (ShiftMask | ControlMask | this.parts.masks().meta);
    if (!alternateScroll || !screen.alternate || modified) return void this.wheel.turn(event);
    const arrow = `\x1b${applicationCursor ? "O" : "["}${event.button === WHEEL_UP ? "A" : "B"}`;
    this.parts.child.write(arrow.repeat(LINES_PER_NOTCH));
  }

  private programWants({ state }: InputEvent): boolean {
    return this.reporting && (state & (ShiftMask | this.parts.masks().meta)) === 0;
  }

  private report(kind: "press" | "release" | "motion", button: number, event: InputEvent): void {
    const { view, encoding, child } = this.parts;
    const { screen, emulator } = this.parts.surface;
    const col = Math.max(0, Math.min(event.col, screen.cols - 1));
    const row = Math.max(0, Math.min(event.row - view.start, screen.rows - 1));
    const cell = `${col},${row}`;
    if (kind === "motion" && cell === this.lastReportedCell && !emulator.modes.mouseSgrPixels) return;
    this.lastReportedCell = cell;
    const { state, x, y } = event;
    const bytes = encodeMouse({ kind, button, state, col, row, x, y }, encoding());
    if (bytes) child.write(bytes);
  }

  /** Releasing the button outside the window calls the paste off. */
  private paste({ x, y, state, time }: ButtonEvent): void {
    const { masks, buffers } = this.parts;
    const { window } = this.parts.surface;
    const { textX, textY, width, height } = window.geometry;
    if (x < -textX || y < -textY || x >= width - textX || y >= height - textY) return;
    buffers.paste(state & masks().meta ? "clipboard" : "primary", time);
  }
}

import { type ButtonEvent, type InputEvent, type MotionEvent, ShiftMask } from "@urxvt-ts/api";
import { encodeMouse } from "../../input/index.ts";
import type { Terminal } from "../terminal.ts";
import { SelectionGesture } from "./selection-gesture.ts";
import { WHEEL_DOWN, WHEEL_UP, Wheel } from "./wheel.ts";

const LEFT = 1;
const MIDDLE = 2;
const RIGHT = 3;

/** Gives each mouse event to the hooks, the program, or the terminal's own selecting, pasting and scrolling. */
export class Mouse {
  readonly wheel: Wheel;
  private readonly terminal: Terminal;
  private readonly gesture: SelectionGesture;
  /** Who got the press of each button that is down. Its release goes the same way, whatever the modifiers are by then. */
  private readonly pressed = new Map<number, "program" | "terminal">();
  private lastReportedCell = "";
  private tracksMotion = false;

  constructor(terminal: Terminal) {
    this.terminal = terminal;
    this.wheel = new Wheel(terminal);
    this.gesture = new SelectionGesture(terminal);
  }

  press(event: ButtonEvent): void {
    const { hooks, keyboard } = this.terminal;
    const { button } = event;
    this.pressed.delete(button);
    if (hooks.emit("button_press", event) || (button === LEFT && keyboard.iso14755.startInspecting(event))) return;
    if (this.programWants(event)) {
      this.pressed.set(button, "program");
      this.report("press", button, event);
      return;
    }
    this.pressed.set(button, "terminal");
    // With mouse reporting on, Shift only says that the click is meant for the terminal.
    const extending = (event.state & ShiftMask) !== 0 && !this.reporting && !this.terminal.selection.empty;
    if (button === RIGHT || (button === LEFT && extending)) this.gesture.extend(event);
    else if (button === LEFT) this.gesture.begin(event);
  }

  release(event: ButtonEvent): void {
    const { button } = event;
    const receiver = this.pressed.get(button);
    this.pressed.delete(button);
    const selects = button === LEFT || button === RIGHT;
    if (this.terminal.hooks.emit("button_release", event)) {
      if (selects) this.gesture.cancel();
    } else if (receiver === "program") this.report("release", button, event);
    else if (receiver === undefined) return;
    else if (selects) this.gesture.finish(event);
    else if (button === MIDDLE) this.paste(event);
    else if (button === WHEEL_UP || button === WHEEL_DOWN) this.wheel.turn(event);
  }

  move(event: MotionEvent): void {
    const { hooks, keyboard } = this.terminal;
    if (hooks.emit("motion_notify", event) || keyboard.iso14755.inspect(event)) return;
    if (this.gesture.active) {
      this.gesture.move(event);
      return;
    }
    const held = [LEFT, MIDDLE, RIGHT].find((button) => this.pressed.get(button) === "program");
    if (held !== undefined || this.programWants(event)) this.report("motion", held ?? 0, event);
  }

  /** Motion with no button down is asked of the server only while a program wants it. */
  followModes(): void {
    const wanted = this.terminal.emulator.modes.mouseTracking === "any";
    if (wanted !== this.tracksMotion) this.terminal.window.trackMotion(wanted);
    this.tracksMotion = wanted;
  }

  get reporting(): boolean {
    return this.terminal.emulator.modes.mouseTracking !== "off";
  }

  dispose(): void {
    this.gesture.cancel();
    this.wheel.stop();
  }

  private programWants({ state }: InputEvent): boolean {
    return this.reporting && (state & (ShiftMask | this.terminal.masks.meta)) === 0;
  }

  private report(kind: "press" | "release" | "motion", button: number, event: InputEvent): void {
    const { screen, view, emulator, keyboard, child } = this.terminal;
    const col = Math.max(0, Math.min(event.col, screen.cols - 1));
    const row = Math.max(0, Math.min(event.row - view.start, screen.rows - 1));
    const cell = `${col},${row}`;
    if (kind === "motion" && cell === this.lastReportedCell && !emulator.modes.mouseSgrPixels) return;
    this.lastReportedCell = cell;
    const { state, x, y } = event;
    const bytes = encodeMouse({ kind, button, state, col, row, x, y }, keyboard.encoding());
    if (bytes) child.write(bytes);
  }

  /** Releasing the button outside the window calls the paste off. */
  private paste({ x, y, state, time }: ButtonEvent): void {
    const { window, masks, buffers } = this.terminal;
    const { textX, textY, width, height } = window.geometry;
    if (x < -textX || y < -textY || x >= width - textX || y >= height - textY) return;
    buffers.paste(state & masks.meta ? "clipboard" : "primary", time);
  }
}

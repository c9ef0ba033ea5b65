import type { Rend } from "../rendition.ts";
import type { CellText, Guard } from "../values.ts";

/** A box drawn over the screen. It never enters the buffer or the selection. The earliest shown is on top. */
export interface Overlay extends Guard {
  /** Writes inside the frame, clipped. Without `rends` the cells keep theirs. */
  set(x: number, y: number, text: CellText, rends?: readonly Rend[]): void;
  hide(): void;
  show(): void;
}

/** A line that says why the terminal does not respond. */
export interface WaitNotice extends Guard {
  /** Whether Ctrl-C has been pressed since it was last asked. The program does not get that key. */
  cancelled(): boolean;
}

/** A row of the window below the screen, which is one row shorter while this exists. */
export interface StatusLine extends Guard {
  /** Replaces all of it by an ordinary string, clipped. `rends` go by cell. It is kept through a resize. */
  set(string: string, rends?: readonly Rend[]): void;
}

/** A negative `x` or `y` counts from the right or the bottom: -1 is flush with that edge. */
export interface OverlayCalls {
  /** A blank box, by default in `OVERLAY_RSTYLE`. `border` 2, the default, adds a frame outside it; 0 adds none. */
  overlay(x: number, y: number, width: number, height: number, rend?: Rend, border?: number): Overlay;
  /** A framed box that fits the lines of an ordinary string. */
  overlay_simple(x: number, y: number, string: string): Overlay;
  /** Reserves a row, by default in `OVERLAY_RSTYLE`. The screen always keeps one. */
  status_line(rend?: Rend): StatusLine;
  /** Draws a line over the top row at once, for code that is about to block in `run_waiting`. */
  wait_notice(string: string): WaitNotice;

  /** @deprecated Shows a string in the terminal's one shared box. */
  scr_overlay(x: number, y: number, string: string): void;
  /** @deprecated Replaces the shared box by a blank one. */
  scr_overlay_new(x: number, y: number, width: number, height: number): void;
  /** @deprecated Writes into the shared box. */
  scr_overlay_set(x: number, y: number, text: CellText): void;
  /** @deprecated Writes one code point into the shared box. */
  scr_overlay_set_char(x: number, y: number, code: number, rend?: Rend): void;
  /** @deprecated Removes the shared box. */
  scr_overlay_off(): void;
}

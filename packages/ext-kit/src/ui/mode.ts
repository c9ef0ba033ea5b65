import {
  type Extension,
  GET_BASEBG,
  GET_BASEFG,
  type Guard,
  OVERLAY_RSTYLE,
  type Overlay,
  type Rend,
  RS_Blink,
  RS_Bold,
  RS_RVid,
  SET_COLOR,
} from "@urxvt-ts/api";
import { type Range, restyle } from "../text/range.ts";
import { printable } from "../text/strings.ts";
import { describeKey, type ModeKey } from "./keys.ts";

declare module "@urxvt-ts/api" {
  interface Term {
    /** The mode that has the keyboard. */
    active_mode?: Mode;
  }
}

const CLIPBOARD = 3;

export interface Highlight {
  range: Range;
  /** The one that the user is on gets the overlay colours, and the status keeps clear of it. Others are reversed. */
  current?: boolean;
  /** Another look than that. */
  style?(rend: Rend): Rend;
}

export interface ModeHandlers {
  /** Gets every key but the modifiers. None reaches the child or a binding. */
  key(key: ModeKey): unknown;
  /** Gets pasted text, that of Control-Shift-V too. Without this it is dropped, unless the mode is `live`. */
  paste?(text: string): unknown;
  /** Asked at each redraw. */
  highlights?(): readonly Highlight[];
  /** The screen was rebuilt, so positions from before mean nothing. */
  resized?(): unknown;
  /** The mode has ended, for whatever reason. */
  left?(): unknown;
  /** Lets output go on. By default it waits, so that rows keep their numbers. */
  live?: boolean;
}

/** Takes the keyboard until `leave`. A terminal has one mode at a time: a new one ends the old. */
export class Mode {
  private readonly self: Extension;
  private readonly guard: Guard;
  private statusLines: readonly string[] = [];
  private bar: Overlay | undefined;
  private barOnTop = false;
  private undo: (() => void) | undefined;

  constructor(self: Extension, handlers: ModeHandlers) {
    this.self = self;
    const { term } = self;
    term.active_mode?.leave();
    term.active_mode = this;
    const ptyEvents = handlers.live ? undefined : self.pty_ev_events(0);
    const hooks = self.on({
      key_press(event, keysym, octets) {
        const key = describeKey(self, event, keysym, octets);
        if (key?.name === "C-V" && key.shift && handlers.paste) self.selection_request(event.time, CLIPBOARD);
        else if (key) handlers.key(key);
        return true;
      },
      tt_paste(octets) {
        handlers.paste?.(self.locale_decode(octets));
        return handlers.paste !== undefined || !handlers.live;
      },
      reset: () => {
        this.drawStatus();
        handlers.resized?.();
      },
      refresh_begin: () => this.paint(handlers.highlights?.() ?? []),
      refresh_end: () => this.unpaint(),
    });
    this.guard = self.own(() => {
      hooks.dispose();
      this.bar?.dispose();
      if (self.destroyed) return;
      term.active_mode = undefined;
      this.unpaint();
      if (ptyEvents !== undefined) self.pty_ev_events(ptyEvents);
      self.want_refresh();
      handlers.left?.();
    });
  }

  get active(): boolean {
    return this.self.term.active_mode === this;
  }

  /** Shows lines across the bottom of the window, and asks for the highlights again. */
  status(...lines: string[]): void {
    this.statusLines = lines;
    this.drawStatus();
  }

  leave(): void {
    this.guard.dispose();
  }

  private drawStatus(): void {
    const { self, statusLines } = this;
    this.bar?.dispose();
    self.want_refresh();
    if (statusLines.length === 0 || !this.active) return;
    this.bar = self.overlay(0, this.barOnTop ? 0 : -1, self.ncol, statusLines.length, OVERLAY_RSTYLE, 0);
    for (const [y, line] of statusLines.entries()) this.bar.set(0, y, self.special_encode(printable(line)));
  }

  private paint(highlights: readonly Highlight[]): void {
    const { self } = this;
    const firstCovered = self.view_start() + self.nrow - this.statusLines.length;
    const covered = highlights.some(({ range, current }) => current && range.beg[0] >= firstCovered);
    if (covered !== this.barOnTop) {
      this.barOnTop = covered;
      this.drawStatus();
    }
    this.undo = restyle(
      self,
      highlights.map(({ range, current, style = current ? emphasise : reverse }) => ({ range, style })),
    );
  }

  private unpaint(): void {
    this.undo?.();
    this.undo = undefined;
  }
}

function reverse(rend: Rend): Rend {
  return rend ^ RS_RVid;
}

/** Bold and blink would brighten the colours. */
function emphasise(rend: Rend): Rend {
  return SET_COLOR(rend & ~(RS_RVid | RS_Bold | RS_Blink), GET_BASEFG(OVERLAY_RSTYLE), GET_BASEBG(OVERLAY_RSTYLE));
}

import type { ButtonEvent, HookName, InputEvent, KeyEvent } from "@urxvt-ts/api";
import { Keysym } from "@urxvt-ts/input";
import { stringWidth } from "../cells/cell-text.ts";
import { type MenuParent, MenuWindow } from "./menu-window.ts";

const DEFAULT_STYLES = { normal: "30;47", hover: "30;46", active: "0" };
const WHEEL_BUTTONS = [4, 5, 6, 7];

export interface MenuRow {
  /** What decides the width. */
  label: string;
  text(width: number): string;
  activate: ((event: InputEvent) => unknown) | undefined;
  styles: Partial<typeof DEFAULT_STYLES>;
}

/** A popup menu's rows and behaviour. While it is open, no extension sees the keys or the pointer. */
export class Menu {
  private readonly terminal: MenuParent;
  private readonly opener: ButtonEvent;
  private readonly requestClose: () => void;
  private readonly rows: MenuRow[] = [];
  private readonly removers: (() => void)[] = [];
  private window: MenuWindow | undefined;
  private current: number | undefined;
  private pressed = false;
  private moved = false;
  private closed = false;

  /** The terminal must have grabbed pointer and keyboard. `requestClose` leads to `close`. */
  constructor(terminal: MenuParent, opener: ButtonEvent, requestClose: () => void) {
    this.terminal = terminal;
    this.opener = opener;
    this.requestClose = requestClose;
    this.listenTo(terminal);
  }

  add(row: MenuRow): void {
    if (this.window) throw new Error("a menu cannot grow once it is shown");
    this.rows.push(row);
  }

  show(): void {
    if (this.window || this.closed) return;
    const width = Math.max(1, ...this.rows.map(({ label }) => stringWidth(label)));
    try {
      this.window = new MenuWindow(this.terminal, this.opener, width, Math.max(1, this.rows.length));
    } catch (error) {
      this.requestClose();
      throw error;
    }
    this.window.terminal.onDestroyed(this.requestClose);
    this.listenTo(this.window.terminal);
    this.draw();
  }

  close(): void {
    this.closed = true;
    for (const remove of this.removers) remove();
    this.terminal.window.system.ungrabInput();
    this.window?.terminal.destroy();
  }

  /** The grab sends an event to whichever of the two windows it suits. */
  private listenTo({ hooks }: MenuParent): void {
    const capture = <Args extends unknown[]>(hook: HookName, handle: (...args: Args) => void) => {
      const handler = (args: unknown[]) => {
        handle(...(args as Args));
        this.draw();
        return true;
      };
      this.removers.push(hooks.add(hook, handler, true));
    };
    capture("motion_notify", (event: InputEvent) => this.follow(event));
    capture("button_press", (event: ButtonEvent) => this.press(event));
    capture("button_release", (event: ButtonEvent) => this.release(event));
    capture("key_press", (event: KeyEvent, keysym: number) => this.key(event, keysym));
    capture("key_release", () => {});
  }

  /** A menu that the screen's edge has pushed under the pointer must not take a mere click for a choice. */
  private follow({ x_root, y_root }: InputEvent): void {
    this.moved ||= x_root !== this.opener.x_root || y_root !== this.opener.y_root;
    if (this.moved) this.current = this.window?.rowAt(x_root, y_root);
  }

  private press(event: ButtonEvent): void {
    if (WHEEL_BUTTONS.includes(event.button)) return;
    this.moved = true;
    this.pressed = true;
    this.follow(event);
  }

  private release(event: ButtonEvent): void {
    if (WHEEL_BUTTONS.includes(event.button)) return;
    this.pressed = false;
    this.current = undefined;
    this.follow(event);
    // A menu that a key opened has no button of its own.
    this.choose(event, event.button === this.opener.button || !this.opener.button);
  }

  private key(event: KeyEvent, keysym: number): void {
    const choices = this.rows.flatMap(({ activate }, index) => (activate ? index : []));
    const { current } = this;
    if (keysym === Keysym.Escape) this.requestClose();
    else if (keysym === Keysym.Return || keysym === Keysym.KP_Enter) this.choose(event, true);
    else if (keysym === Keysym.space) this.choose(event, false);
    else if (keysym === Keysym.Home) this.current = choices[0];
    else if (keysym === Keysym.End) this.current = choices.at(-1);
    else if (keysym === Keysym.Down || keysym === Keysym.KP_Down) {
      this.current = choices.find((index) => index > (current ?? -1)) ?? choices[0];
    } else if (keysym === Keysym.Up || keysym === Keysym.KP_Up) {
      this.current = choices.findLast((index) => index < (current ?? 0)) ?? choices.at(-1);
    }
  }

  /** The menu closes first, so that the callback may grab the input itself. */
  private choose(event: InputEvent, closes: boolean): void {
    const row = this.rows[this.current ?? -1];
    if (closes) this.requestClose();
    row?.activate?.(event);
  }

  private draw(): void {
    const { window } = this;
    if (!window || this.closed) return;
    const lines = this.rows.map((row, index) => {
      const state = index !== this.current || !row.activate ? "normal" : this.pressed ? "active" : "hover";
      return { text: row.text(window.cols), style: row.styles[state] ?? DEFAULT_STYLES[state] };
    });
    // Rendering runs an extension's code, which may have closed the menu.
    if (!this.closed) window.draw(lines);
  }
}

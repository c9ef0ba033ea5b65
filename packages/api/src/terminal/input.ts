import type { Octets } from "../values.ts";

/** Talking to the child, and injecting events. */
export interface InputCalls {
  /** Sends data to the child, through `on_tt_write`. */
  tt_write(octets: Octets): void;
  /** The same as typing, which may scroll the view to the bottom. */
  tt_write_user_input(octets: Octets): void;
  /** The same as a paste: LF becomes CR, and brackets are added in mode 2004. It does not call `on_tt_paste`. */
  tt_paste(octets: Octets): void;
  /** The pty's `EV_READ` and `EV_WRITE`. 0 suspends it, until the old value is restored or the extension ends. */
  pty_ev_events(mask?: number): number;
  /** The pty's master descriptor, or -1. */
  readonly pty_fd: number;
  /** Whether the tty reads whole lines; a line editor such as readline turns that off. */
  readonly tty_canonical: boolean;

  /** Acts as if a key had been pressed, hooks included. */
  key_press(state: number, keycode: number, time?: number): void;
  key_release(state: number, keycode: number, time?: number): void;
  focus_in(): void;
  focus_out(): void;
}

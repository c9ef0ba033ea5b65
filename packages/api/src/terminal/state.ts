import type { Rend } from "../rendition.ts";
import type { Coordinates } from "../values.ts";

/** Sizes, modes and positions. A call that sets a value returns the previous one. */
export interface StateCalls {
  /** False until `on_init` has run. Until then, whatever needs the window or the screen throws. */
  readonly has_window: boolean;
  readonly nrow: number;
  readonly ncol: number;
  /** The text area's width in pixels. */
  readonly width: number;
  readonly height: number;
  /** A cell's width in pixels. */
  readonly fwidth: number;
  readonly fheight: number;
  /** The font's ascent. */
  readonly fbase: number;
  readonly int_bwidth: number;
  readonly ext_bwidth: number;
  readonly lineSpace: number;
  readonly letterSpace: number;
  readonly saveLines: number;
  /** `saveLines + nrow`. */
  readonly total_rows: number;
  /** The oldest row of the history; 0 if that is empty. */
  readonly top_row: number;
  /** @deprecated `-top_row`. */
  readonly nsaved: number;
  /** How many rows have ever scrolled off the top. `row + scrolled_rows` names a row for good, until a resize. */
  readonly scrolled_rows: number;
  readonly focus: boolean;
  readonly mapped: boolean;
  /** The id of the top-level window. */
  readonly parent: number;
  /** The id of the text window. */
  readonly vt: number;
  readonly parent_x: number;
  readonly parent_y: number;
  readonly ModLevel3Mask: number;
  readonly ModMetaMask: number;
  readonly ModNumLockMask: number;
  /** 0 for the primary screen, 1 for the alternate one. */
  readonly current_screen: number;
  /** The program has hidden the cursor (mode 25). */
  readonly hidden_cursor: boolean;
  /** The letter of the active character set; "0" is DEC graphics. */
  readonly cur_charset: string;
  /** The `PrivMode_` bits that are set. */
  readonly priv_modes: number;
  /**
   * The directory that the shell reported with OSC 7, or else that of the program in the foreground. Do not trust it:
   * any program can print it.
   */
  readonly working_directory: string | undefined;
  /** The machine that `working_directory` is on; undefined for this one. */
  readonly working_host: string | undefined;
  /** Where to start a program: `working_directory` if that exists on this machine, or else the nearest thing to it. */
  readonly local_directory: string;
  /** Undefined before the child has started and after it has ended, and with `-pty-fd`. */
  readonly child_pid: number | undefined;

  /** The row at the top of the window, from `top_row` to 0. */
  view_start(row?: number): number;
  /** The rendition of new output. */
  rstyle(rend?: Rend): Rend;
  /** The cursor. */
  screen_cur(row?: number, col?: number): Coordinates;
  title(title?: string): string;
  icon_name(name?: string): string;
}

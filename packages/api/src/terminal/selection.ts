import type { Coordinates } from "../values.ts";

/** 1 is PRIMARY, 2 SECONDARY, 3 CLIPBOARD. */
export type SelectionNumber = 1 | 2 | 3;

/** The selected cells, and the texts offered to other programs. `time` is an event's, or `CurrentTime`. */
export interface SelectionCalls {
  /** Where the user clicked. */
  selection_mark(row?: number, col?: number): Coordinates;
  selection_beg(row?: number, col?: number): Coordinates;
  /** Exclusive. Column 0 becomes the end of the row above; a column beyond the text takes the newline. */
  selection_end(row?: number, col?: number): Coordinates;
  /** The screen that the selection is on. */
  selection_screen(screen?: number): number;
  /** Selects the bounds as the mouse would, calling `on_sel_make` and `on_sel_grab`. */
  selection_make(time: number, rectangular?: boolean): void;
  /** The stored text of PRIMARY, or of CLIPBOARD. Setting it changes neither ownership nor highlight. */
  selection(text?: string, clipboard?: boolean): string | undefined;
  /** Claims PRIMARY or CLIPBOARD for the stored text. */
  selection_grab(time: number, clipboard?: boolean): boolean;
  selection_clear(clipboard?: boolean): void;
  /** Pastes a selection, once its owner has answered. */
  selection_request(time: number, which?: SelectionNumber): void;
  /** Fetches a selection's text without pasting it. The callback gets undefined if there is none. */
  selection_read(time: number, which: SelectionNumber, callback: (text: string | undefined) => unknown): void;
}

// The memory of the bulk interpreter, as byte addresses. The code under `assembly/` imports this too.

// What it is told before a run. It brings those down to STYLE up to date.
export const CURSOR_ROW = 0;
export const CURSOR_COL = 4;
export const PENDING_WRAP = 8;
export const LAST_PRINTED = 12;
export const STYLE = 16;
export const TOP = 20;
export const BOTTOM = 24;
/** Rows that leave the top go to the history. */
export const SAVES_ROWS = 28;
/** No cell is protected from erasing. */
export const MAY_ERASE = 32;
export const COLS = 36;
export const ROWS = 40;
/** How many rows a run has packed. */
export const RECORD_COUNT = 44;

export const PARAMS = 64;
export const PARAMS_LIMIT = 16;

/** For each SGR code, from the omitted one on: the bits of a style that it keeps, and those that it sets. */
export const SGR_TABLE = 256;
export const SGR_CODES = 108;

/** The width of each code point below `WIDTHS_LIMIT`. */
export const WIDTHS = 2048;
export const WIDTHS_LIMIT = 0x20000;

export const INPUT = WIDTHS + WIDTHS_LIMIT;
export const INPUT_LIMIT = 16384;

/** Where each packed row ends, in words from `RECORDS`. */
export const RECORD_ENDS = INPUT + INPUT_LIMIT + 64;
/** A run packs no further row once it has this many words. A row takes two at least. */
export const RECORDS_LIMIT = 8192;
export const RECORDS = RECORD_ENDS + 2 * RECORDS_LIMIT;

/** Behind room for the longest row that there can be. */
export const GRID = RECORDS + 4 * RECORDS_LIMIT + (1 << 20);

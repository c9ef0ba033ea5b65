// The memory of the bulk interpreter, as byte addresses. The code under `assembly/` imports this too.

// What it is told before a run. It brings those down to BOTTOM up to date.
export const CURSOR_ROW = 0;
export const CURSOR_COL = 4;
export const PENDING_WRAP = 8;
export const LAST_PRINTED = 12;
export const STYLE = 16;
export const TOP = 20;
export const BOTTOM = 24;
/** Rows that leave the top of the screen go to the history. */
export const SAVES_ROWS = 28;
/** Designating ASCII as G0 changes nothing. */
export const G0_IS_ASCII = 32;
export const COLS = 36;
export const ROWS = 40;
/** How many rows a run has packed. */
export const RECORD_COUNT = 44;
/** From this position on, a run ends behind a line feed onto the bottom row, so that rows may be passed. */
export const PAUSE_FROM = 48;
/** Tab stops are the usual ones, and tabs are kept as tabs. */
export const PLAIN_TABS = 52;
/** A run brings this up to date too. */
export const CURSOR_VISIBLE = 56;
/** How many tuples lie at `TUPLES`. */
export const TUPLE_COUNT = 60;
/** Not 0 if some style of the table may spare its cells from erasing. */
export const MAY_BE_GUARDED = 64;
/** How many moves a run has left at `MOVES`. */
export const MOVE_COUNT = 68;
export const G0_IN_USE = 72;
/** Erasing the whole screen concerns nothing but its rows. */
export const MAY_CLEAR = 76;

export const PARAMS = 128;
export const PARAMS_LIMIT = 16;

/** For each SGR code, from the omitted one on: the bits of a style that it keeps, and those that it sets. */
export const SGR_TABLE = 256;
export const SGR_CODES = 108;

/** Sixteen bytes of ones, then sixteen of zeros. */
export const BYTE_MASKS = 1536;

/** By hash, the number of a tuple that was looked up lately. */
export const RECENT_TUPLES = 2048;
export const RECENT_TUPLES_BITS = 9;

/** SGR sequences that were met before: sixteen bytes of text, and four words for their effect. */
export const SGR_MEMO = RECENT_TUPLES + (4 << RECENT_TUPLES_BITS);
export const SGR_MEMO_BITS = 12;

/** The width of each code point below `WIDTHS_LIMIT`. */
export const WIDTHS = SGR_MEMO + (32 << SGR_MEMO_BITS);
export const WIDTHS_LIMIT = 0x20000;

export const INPUT = WIDTHS + WIDTHS_LIMIT;
export const INPUT_LIMIT = 128 << 10;

/** Room for the longest packed row that there can be. Memory that is never touched costs nothing. */
const ROW_ROOM = 1 << 20;

/** Where each packed row ends, in words from `RECORDS`. */
export const RECORD_ENDS = INPUT + INPUT_LIMIT + 64;
/** A run packs no further row once it has this many words. A row takes two at least. */
export const RECORDS_LIMIT = 8192;
export const RECORDS = RECORD_ENDS + 2 * RECORDS_LIMIT;

/** The same three for the rows that `scan` makes. */
export const PASSED_ENDS = RECORDS + 4 * RECORDS_LIMIT + ROW_ROOM;
export const PASSED_LIMIT = 48 << 10;
export const PASSED = PASSED_ENDS + 2 * PASSED_LIMIT;
/** For each of those rows, and the one behind them: its position in the input, and the three words of the pen there. */
export const START_WORDS = 4;
export const PASSED_STARTS = PASSED + 4 * PASSED_LIMIT + ROW_ROOM;
/** The runs of styles of the row that is being scanned. */
export const RUNS = PASSED_STARTS + 2 * START_WORDS * PASSED_LIMIT + 64;

/** A copy of the table of styles, or of as much as fits. A tuple takes 20 bytes. */
export const TUPLES = RUNS + ROW_ROOM;
export const TUPLES_LIMIT = 1 << 17;

/** Four words each: top, bottom, count, and whether the rows were saved. */
export const MOVES = TUPLES + 20 * TUPLES_LIMIT;
export const MOVES_LIMIT = 256;

export const GRID = MOVES + 16 * MOVES_LIMIT;

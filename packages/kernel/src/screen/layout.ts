// How rows lie in memory. The code under `assembly/` imports this too, so it holds nothing but integers.

/** The code of a cell that continues the wide character or tab to its left. */
export const CONTINUATION = 0xffff;
/** A cell that was erased or never written. Cut to 8 or 16 bits, as the history does, it is a space. */
export const EMPTY = 0x20 - (1 << 24);
/** Codes from here on name a cluster: a character with its combining marks. */
export const FIRST_CLUSTER = 0x110000;
export const MAX_COMBINING_MARKS = 16;
export const TAB = 0x09;
export const TAB_INTERVAL = 8;

export const PALETTE_BASE = 2;
export const TRUE_COLOR = 1 << 24;

// A style that needs no table is `background:9 foreground:9 attributes:11`.
export const FOREGROUND_SHIFT = 11;
export const BACKGROUND_SHIFT = 20;
export const ATTRIBUTE_MASK = (1 << FOREGROUND_SHIFT) - 1;
export const COLOR_MASK = 0x1ff;
/** Any other is a tuple: attributes, foreground, background, underline colour and link. */
export const TUPLE_SIZE = 5;

// A live row is 32-bit words: these fields, its codes, and its styles. `Line` says what the fields mean.
export const LINE_EXTENT = 0;
export const LINE_LENGTH = 1;
export const LINE_TAIL = 2;
export const LINE_SIZE = 3;
export const LINE_FLAGS = 4;
export const LINE_DAMAGE_START = 5;
export const LINE_DAMAGE_END = 6;
export const LINE_FIELDS = 8;
/** Cells behind the last column, since a row is read and written a block at a time. */
export const LINE_SLACK = 16;

// Flags of a live row. A packed row has the first three too.
export const WRAPPED = 1;
export const COMPLEX = 2;
export const STYLED = 4;
export const MARKED = 8;

/*
 * A packed row, in 32-bit words:
 *
 *   length:16 extent:16
 *   words of text:24, number of prompt marks:5, STYLED, COMPLEX, WRAPPED
 *   text     a byte per cell. If COMPLEX, a 16-bit unit per cell, except that an astral character or a cluster is
 *            ESCAPE + its number of marks, then each code point in two units
 *   marks    two words each: `column:16 has status:1 kind:2`, and the status
 *   styles   if STYLED, runs of an end column and a style, followed by its tuple if it is negative; last, the tail
 */
export const RECORD_HEADER = 2;
export const MARKS_SHIFT = 3;
export const TEXT_SHIFT = 8;
export const ESCAPE = 0xd800;
export const TAIL_RUN = -1;

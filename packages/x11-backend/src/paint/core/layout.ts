// The painter's memory, in 32-bit words. It holds nothing but integers, as both sides of the core import it.

// A glyph's id holds facts about it in its low bits, so that drawing needs no look-up. 0 is no glyph.
/** Its ink leaves its cells. */
export const OVERHANGS = 1;
export const COLORED = 2;
export const WIDE = 4;
/** A larger version exists for when the next cell is blank. */
export const SQUEEZED = 8;

// A variant is what selects a glyph besides its characters: the font style, `WIDE`, and these.
export const MAY_OVERHANG = 8;
export const HIDDEN = 16;
/** In place of a glyph: it may depend on the neighbours, so the row must be unpacked. */
export const NEEDS_SHAPING = -1;

/** As a cell's paper: the background image shows. No premultiplied colour has this value. */
export const BACKDROP = 0x00ffffff;

// The words that say how a cell looks. A colour that draws nothing is 0, so that equal looks have equal words.
export const GLYPH = 0;
export const INK = 1;
export const PAPER = 2;
export const LINES = 3;
export const LINE_INK = 4;
export const CELL_WORDS = 5;

// A look is a row reduced to glyphs and colours: two rows with equal looks have equal pixels. Its cells follow these.
/** Whether the cells say anything yet. */
export const KNOWN = 0;
/** The cursor's column, or -1 if it is not in this row. */
export const CURSOR_AT = 1;
/** A cursor that is drawn over its cell, or 0. */
export const OUTLINE = 2;
export const OUTLINE_COL = 3;
export const OUTLINE_INK = 4;
export const ENLARGED = 5;
/** From this column on, all cells are blank and alike. */
export const USED = 6;
// A strip is a look with a place in the back buffer.
/** In pixels. */
export const TOP = 7;
/** From this column on it has nothing but the paper of its last cell. */
export const BLANK_FROM = 8;
export const LAST_PAPER = 9;
export const HAS_PICTURES = 10;
/** A hash of its text, or 0 if that is not known. */
export const STRIP_TEXT = 11;
export const CELLS = 16;

// A row of the window.
export const STRIP = 0;
/** What was last copied to the window there. */
export const SHOWN_STRIP = 1;
export const SHOWN_BLANK_FROM = 2;
export const SHOWN_PAPER = 3;
/** The columns that have been painted since. */
export const PAINTED_START = 4;
export const PAINTED_END = 5;
/** While rows move: its strip, until another row takes it. */
export const FREE_STRIP = 6;
/** Hashes, or 0: of its new text, and of that in its strip if another row may have that. */
export const ROW_TEXT = 7;
export const OFFERED_TEXT = 8;
export const ROW_WORDS = 9;

// Layers are drawn in this order.
export const FILL_LAYER = 0;
export const TEXT_LAYER = 1;
/** Glyphs that may overlap others. They stay in order, so that which is on top does not depend on what is repainted. */
export const OVERHANG_LAYER = 2;
export const COLOR_LAYER = 3;
export const LINE_LAYER = 4;
export const CURSOR_LAYER = 5;
export const LAYERS = 6;

// From here on, addresses. First, what is fixed for a grid.
export const COLS = 0;
export const ROWS = 1;
export const CELL_WIDTH = 2;
export const CELL_HEIGHT = 3;
export const ASCENT = 4;
export const WINDOW = 5;
export const PIXMAP = 6;
export const GC = 7;
/** 0 if the host draws, and nothing is queued. */
export const RENDER_OPCODE = 8;
export const PICTURE = 9;
/** An id that names each colour's source picture in turn. */
export const INK_PICTURE = 10;

// The addresses of what has the grid's size.
/** As in `FrameChanges`. */
export const SOURCES = 11;
export const STARTS = 12;
export const ENDS = 13;
export const ROW_TABLE = 14;
/** The look that a row is about to get. Only the columns that were read for that row mean anything. */
export const DRAFT = 15;
/** As in `PackedRow`. */
export const CODES = 16;
export const STYLES = 17;
export const POOL = 18;
/** The host is asked to finish once so much of the pool is used. There is room for one more row. */
export const POOL_LIMIT = 19;

// The frame.
/** The pixmap, or 0, and the text's place in it. */
export const BACKDROP_PIXMAP = 20;
export const BACKDROP_X = 21;
export const BACKDROP_Y = 22;
export const CURSOR_ROW = 23;
/** -1 if there is no cursor. One that has blinked off counts, so that a ligature does not blink with it. */
export const CURSOR_COL = 24;
export const CURSOR_VISIBLE = 25;
export const CURSOR_STRIP = 26;

/** The style and width that the next four are for; width 0 if none. */
export const CURSOR_STYLE = 27;
export const CURSOR_WIDTH = 28;
/** 0 for a solid cursor, which only changes its cells' colours. */
export const CURSOR_GLYPH = 29;
export const CURSOR_INK = 30;
export const CURSOR_PAPER = 31;
export const CURSOR_LINE = 32;

// The row in hand.
/** The columns that are being read, and then those that are being painted. The end is exclusive. */
export const SPAN_START = 33;
export const SPAN_END = 34;
export const EXTENT = 35;
export const TAIL = 36;

export const POOL_USED = 37;
export const OUTPUT_USED = 38;
export const OUTPUT_REQUESTS = 39;
/** By layer, its first and its last batch. */
export const FIRST_BATCH = 40;
export const LAST_BATCH = FIRST_BATCH + LAYERS;
/** For the host. */
export const SPARE_CELL = LAST_BATCH + LAYERS;

/** By a hash of layer and colour: a batch. */
export const BATCH_BITS = 8;
export const BATCHES = 64;

/** By a hash of the style: a cell's words, with the variant for the glyph, and a key. */
export const STYLE_BITS = 8;
export const STYLE_WORDS = CELL_WORDS + 1;
export const STYLE_CACHE = BATCHES + (1 << BATCH_BITS);

/** By code and variant: a key and a glyph. */
export const GLYPH_SLOTS = 2048;
export const GLYPH_CACHE = STYLE_CACHE + (STYLE_WORDS << STYLE_BITS);

/** X requests. */
export const OUTPUT = GLYPH_CACHE + 2 * GLYPH_SLOTS;
export const OUTPUT_WORDS = 1 << 14;
export const FIXED_WORDS = OUTPUT + OUTPUT_WORDS;

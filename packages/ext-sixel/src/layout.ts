// The memory of the WebAssembly module. `assembly/` imports this too, so it holds nothing but integers.

export const MAX_SIDE = 16384;
export const BAND_HEIGHT = 6;
export const MAX_REGISTERS = 1024;

// Addresses of 32-bit words.
/** Why `run` returned: 0, or one of the events below. */
export const EVENT = 0;
export const COLOR = 4;
export const REGISTERS = 8;
/** How far the band has been drawn, and a bit for each of its rows that has. */
export const BAND_WIDTH = 12;
export const BAND_ROWS = 16;
/** The numbers of the last command. Any past the fifth run together in a sixth. */
export const NUMBERS = 32;
export const PALETTE = 64;
export const INPUT = PALETTE + 4 * MAX_REGISTERS;
export const INPUT_BYTES = 1 << 16;
export const BAND = INPUT + INPUT_BYTES;
/** In pixels. It is no power of two, which would put all six rows into the same lines of the processor's cache. */
export const STRIDE = MAX_SIDE + 16;
export const MEMORY_BYTES = BAND + 4 * STRIDE * BAND_HEIGHT;

export const COLOR_DEFINED = 1;
export const RASTER_ANNOUNCED = 2;
export const BAND_ENDED = 3;
export const TOO_WIDE = 4;

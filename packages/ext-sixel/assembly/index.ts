// Draws sixels into one band. Whatever is rare is left to the caller, as an event.
import {
  BAND,
  BAND_ENDED,
  BAND_ROWS,
  BAND_WIDTH,
  COLOR,
  COLOR_DEFINED,
  EVENT,
  INPUT,
  MAX_SIDE,
  NUMBERS,
  PALETTE,
  RASTER_ANNOUNCED,
  REGISTERS,
  STRIDE,
  TOO_WIDE,
} from "../src/layout";

const SPACE = 0x20;
const REPEAT = 0x21;
const RASTER = 0x22;
const SELECT = 0x23;
const RETURN = 0x24;
const NEXT_BAND = 0x2d;
const SEPARATOR = 0x3b;
const FIRST_SIXEL = 0x3f;
const MAX_NUMBER = 1 << 20;
const LAST_NUMBER = NUMBERS + 20;
/** A few bytes can repeat a sixel thousands of times, so a run is limited in columns. */
const RUN_COLUMNS = 1 << 17;

/** The command whose numbers are being read, or 0; and the address of the current one. */
let command = 0;
let number = NUMBERS;
let x = 0;

/** Gives the position that it reached in the input. */
export function run(start: i32, end: i32): i32 {
  let event = 0;
  let at = start;
  for (let work = 0; at < end && event === 0 && work < RUN_COLUMNS; at++) {
    const byte = <i32>load<u8>(at, INPUT);
    if (<u32>(byte - 0x30) < 10) store<i32>(number, min(load<i32>(number) * 10 + byte - 0x30, MAX_NUMBER));
    else if (byte === SEPARATOR) number = min(number + 4, LAST_NUMBER);
    else if (byte !== SPACE) {
      const count = command === REPEAT ? max(1, load<i32>(NUMBERS)) : 1;
      event = endCommand();
      // This byte is taken in the next run.
      if (event !== 0) break;
      event = <u32>(byte - FIRST_SIXEL) < 64 ? draw(byte - FIRST_SIXEL, count) : begin(byte);
      work += count;
    }
  }
  store<i32>(EVENT, event);
  return at;
}

function endCommand(): i32 {
  const ended = command;
  command = 0;
  if (ended === RASTER) return RASTER_ANNOUNCED;
  if (ended !== SELECT) return 0;
  store<i32>(COLOR, load<i32>(4 * (load<i32>(NUMBERS) % load<i32>(REGISTERS)), PALETTE));
  return load<i32>(NUMBERS + 4) === 0 ? 0 : COLOR_DEFINED;
}

function begin(byte: i32): i32 {
  if (byte === REPEAT || byte === RASTER || byte === SELECT) {
    command = byte;
    number = NUMBERS;
    store<i64>(NUMBERS, 0);
    store<i64>(NUMBERS + 8, 0);
    store<i64>(NUMBERS + 16, 0);
  } else if (byte === RETURN || byte === NEXT_BAND) x = 0;
  return byte === NEXT_BAND ? BAND_ENDED : 0;
}

function draw(bits: i32, count: i32): i32 {
  const start = x;
  x = min(x + count, MAX_NUMBER);
  if (bits === 0) return 0;
  if (x > MAX_SIDE) return TOO_WIDE;
  const color = load<i32>(COLOR);
  for (let left = bits; left !== 0; left &= left - 1) {
    const first = 4 * (ctz(left) * STRIDE + start);
    for (let pixel = first; pixel < first + 4 * count; pixel += 4) store<i32>(pixel, color, BAND);
  }
  store<i32>(BAND_ROWS, load<i32>(BAND_ROWS) | bits);
  store<i32>(BAND_WIDTH, max(load<i32>(BAND_WIDTH), x));
  return 0;
}

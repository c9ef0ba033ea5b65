// Reads a control sequence's parts. `start` is the address behind "ESC [", and `final` that of its last byte.
import { PARAMS, PARAMS_LIMIT } from "../src/vt/bulk/layout";

/** Where a final byte would be. It may lie at or past `end`. */
export function findFinal(start: i32, end: i32): i32 {
  let at = start;
  let count = 16;
  do {
    count = ctz(i8x16.bitmask(i8x16.gt_s(v128.load(at), i8x16.splat(0x3f))) | 0x10000);
    at += count;
  } while (count === 16 && at < end);
  return at;
}

/** Gives their number, or 0 unless they are numbers of three digits at most. An omitted one is -1. */
export function readParams(start: i32, final: i32): i32 {
  let at = start;
  let count = 0;
  let byte = 0x3b;
  // A number and the byte after it are read at once, which spares a branch per digit.
  while (byte === 0x3b && count < PARAMS_LIMIT) {
    const four = load<i32>(at);
    const digits = four ^ 0x30303030;
    const bits = ctz((((digits + 0x06060606) | digits) & 0xf0f0f0f0) | 0x80000000) & 0x18;
    const aligned = (digits << (24 - bits)) & 0xffffff;
    const value = (aligned & 0xff) * 100 + ((aligned >> 8) & 0xff) * 10 + (aligned >> 16);
    store<i32>(4 * count++, value | ((bits - 1) >> 31), PARAMS);
    byte = (four >> bits) & 0xff;
    at += (bits >> 3) + 1;
  }
  return at === final + 1 ? count : 0;
}

export function param(index: i32): i32 {
  return load<i32>(4 * index, PARAMS);
}

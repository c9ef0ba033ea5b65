// A `struct itimerspec` of four words, for a timer that goes off once.
import { WORD_BYTES } from "./platform.ts";

/** The low halves of the seconds and nanoseconds of `it_value`. */
const SECONDS = (2 * WORD_BYTES) / 4;
const NANOSECONDS = (3 * WORD_BYTES) / 4;

export const newTimerSpec = (): Int32Array => new Int32Array(WORD_BYTES);

export function writeMilliseconds(spec: Int32Array, milliseconds: number): void {
  spec[SECONDS] = milliseconds / 1000;
  spec[NANOSECONDS] = (milliseconds % 1000) * 1e6;
}

export function readMilliseconds(spec: Int32Array): number {
  return spec[SECONDS] * 1000 + spec[NANOSECONDS] / 1e6;
}

// Encodes X requests.
import * as at from "./layout.ts";
import { get, type Machine, set } from "./machine.ts";

const COPY_AREA = 62;
const COPY_WORDS = 7;
/** Within what the connection takes at once. */
const MAX_REQUESTS = 4000;

/** Two 16-bit fields in one word. */
export function pair(first: i32, second: i32): i32 {
  return (first & 0xffff) | (second << 16);
}

/** Starts a request of at most `length` words, and gives its address. */
export function beginRequest(m: Machine, length: i32): i32 {
  if (get(m, at.OUTPUT_USED) + length > at.OUTPUT_WORDS || get(m, at.OUTPUT_REQUESTS) === MAX_REQUESTS) m.flushOutput();
  return at.OUTPUT + get(m, at.OUTPUT_USED);
}

export function endRequest(m: Machine, request: i32, opcode: i32, detail: i32, length: i32): void {
  set(m, request, pair(opcode | (detail << 8), length));
  set(m, at.OUTPUT_USED, get(m, at.OUTPUT_USED) + length);
  set(m, at.OUTPUT_REQUESTS, get(m, at.OUTPUT_REQUESTS) + 1);
}

export function copyArea(m: Machine, source: i32, target: i32, from: i32, to: i32, size: i32): void {
  const request = beginRequest(m, COPY_WORDS);
  set(m, request + 1, source);
  set(m, request + 2, target);
  set(m, request + 3, get(m, at.GC));
  set(m, request + 4, from);
  set(m, request + 5, to);
  set(m, request + 6, size);
  endRequest(m, request, COPY_AREA, 0, COPY_WORDS);
}

// Encodes X requests.
import * as at from "./layout.ts";
import { flushOutput, get, set } from "./machine.ts";

const COPY_AREA = 62;
const COPY_WORDS = 7;
/** Within what the connection takes at once. */
const MAX_REQUESTS = 4000;

/** Two 16-bit fields in one word. */
export function pair(first: i32, second: i32): i32 {
  return (first & 0xffff) | (second << 16);
}

/** Starts a request of at most `length` words, and gives its address. */
export function beginRequest(length: i32): i32 {
  if (get(at.OUTPUT_USED) + length > at.OUTPUT_WORDS || get(at.OUTPUT_REQUESTS) === MAX_REQUESTS) flushOutput();
  return at.OUTPUT + get(at.OUTPUT_USED);
}

export function endRequest(request: i32, opcode: i32, detail: i32, length: i32): void {
  set(request, pair(opcode | (detail << 8), length));
  set(at.OUTPUT_USED, get(at.OUTPUT_USED) + length);
  set(at.OUTPUT_REQUESTS, get(at.OUTPUT_REQUESTS) + 1);
}

export function copyArea(source: i32, target: i32, from: i32, to: i32, size: i32): void {
  const request = beginRequest(COPY_WORDS);
  set(request + 1, source);
  set(request + 2, target);
  set(request + 3, get(at.GC));
  set(request + 4, from);
  set(request + 5, to);
  set(request + 6, size);
  endRequest(request, COPY_AREA, 0, COPY_WORDS);
}

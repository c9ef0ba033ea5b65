// A live row, by its address. These do what the methods of `Line` do.
import {
  COMPLEX,
  CONTINUATION,
  EMPTY,
  LINE_DAMAGE_END,
  LINE_DAMAGE_START,
  LINE_EXTENT,
  LINE_FIELDS,
  LINE_FLAGS,
  LINE_LENGTH,
  LINE_SLACK,
  LINE_TAIL,
  STYLED,
  TAB,
  WRAPPED,
} from "../src/screen/layout";
import { COLS, GRID, ROWS } from "../src/vt/bulk/layout";

export function cols(): i32 {
  return load<i32>(COLS);
}

export function lineAt(row: i32): i32 {
  const words = LINE_FIELDS + 2 * (cols() + LINE_SLACK);
  return GRID + 4 * (load<i32>(ROWS) + load<i32>(GRID + 4 * row) * words);
}

export function get(line: i32, field: i32): i32 {
  return load<i32>(line + 4 * field);
}

export function set(line: i32, field: i32, value: i32): void {
  store<i32>(line + 4 * field, value);
}

export function raise(line: i32, flags: i32): void {
  set(line, LINE_FLAGS, get(line, LINE_FLAGS) | flags);
}

export function damage(line: i32, start: i32, end: i32): void {
  set(line, LINE_DAMAGE_START, min(start, get(line, LINE_DAMAGE_START)));
  set(line, LINE_DAMAGE_END, max(end, get(line, LINE_DAMAGE_END)));
}

export function codeAddress(line: i32, col: i32): i32 {
  return line + 4 * (LINE_FIELDS + col);
}

export function styleAddress(line: i32, col: i32): i32 {
  return codeAddress(line, cols() + LINE_SLACK + col);
}

export function isContinuation(line: i32, col: i32): bool {
  if (!(get(line, LINE_FLAGS) & COMPLEX)) return false;
  return col < get(line, LINE_EXTENT) && load<i32>(codeAddress(line, col)) === CONTINUATION;
}

/** Fills `count` words, and up to 15 more. That is harmless behind a row's extent. */
function fillOver(start: i32, count: i32, value: i32): void {
  const words = i32x4.splat(value);
  for (let at = start; at < start + 4 * count; at += 64) storeBlock(at, words, words, words, words);
}

export function storeBlock(address: i32, first: v128, second: v128, third: v128, fourth: v128): void {
  v128.store(address, first);
  v128.store(address, second, 16);
  v128.store(address, third, 32);
  v128.store(address, fourth, 48);
}

/** Stores as many of four words as `count` says, with no branch. */
export function storeFirst(address: i32, words: v128, count: i32): void {
  const wanted = i32x4.gt_s(i32x4.splat(count), i32x4(0, 1, 2, 3));
  v128.store(address, v128.bitselect(words, v128.load(address), wanted));
}

export function isAppending(line: i32, col: i32): bool {
  return col >= get(line, LINE_EXTENT);
}

export function extend(line: i32, end: i32): void {
  const extent = get(line, LINE_EXTENT);
  if (end <= extent) return;
  const tail = get(line, LINE_TAIL);
  fillOver(codeAddress(line, extent), end - extent, EMPTY);
  fillOver(styleAddress(line, extent), end - extent, tail);
  if (tail !== 0) raise(line, STYLED);
  set(line, LINE_EXTENT, end);
}

/** Gives their style to the cells whose codes have been stored, and accounts for them. */
export function endWrite(line: i32, start: i32, end: i32, style: i32): void {
  raise(line, style !== 0 ? STYLED : 0);
  if (get(line, LINE_FLAGS) & STYLED) {
    if (isAppending(line, end)) fillOver(styleAddress(line, start), end - start, style);
    else for (let col = start; col < end; col += 4) storeFirst(styleAddress(line, col), i32x4.splat(style), end - col);
  }
  set(line, LINE_EXTENT, max(end, get(line, LINE_EXTENT)));
  set(line, LINE_LENGTH, max(end, get(line, LINE_LENGTH)));
  let stop = end;
  while (isContinuation(line, stop)) store<i32>(codeAddress(line, stop++), EMPTY);
  damage(line, start, stop);
}

export function eraseFrom(line: i32, start: i32, style: i32): void {
  damage(line, start, style === get(line, LINE_TAIL) ? max(get(line, LINE_EXTENT), start + 1) : cols());
  if (style !== get(line, LINE_TAIL)) extend(line, start);
  set(line, LINE_EXTENT, min(start, get(line, LINE_EXTENT)));
  set(line, LINE_TAIL, style);
  set(line, LINE_FLAGS, get(line, LINE_FLAGS) & ~WRAPPED);
  if (start < get(line, LINE_LENGTH)) trim(line, start);
}

/** The span must end before the last column, and not begin inside a character. */
export function eraseSpan(line: i32, start: i32, end: i32, style: i32): void {
  const length = get(line, LINE_LENGTH);
  extend(line, start);
  for (let col = start; col < end; col += 4) storeFirst(codeAddress(line, col), i32x4.splat(EMPTY), end - col);
  endWrite(line, start, end, style);
  set(line, LINE_LENGTH, length);
  if (end >= length && start < length && !(get(line, LINE_FLAGS) & WRAPPED)) trim(line, start);
}

/** A tab over empty cells is kept as a tab. */
export function storeTab(line: i32, start: i32, end: i32): void {
  for (let col = start; col < min(end, get(line, LINE_EXTENT)); col++) {
    if (load<i32>(codeAddress(line, col)) !== EMPTY) return;
  }
  extend(line, end);
  for (let col = start; col < end; col++) store<i32>(codeAddress(line, col), col === start ? TAB : CONTINUATION);
  raise(line, COMPLEX);
  damage(line, start, end);
  set(line, LINE_LENGTH, max(end, get(line, LINE_LENGTH)));
}

function trim(line: i32, end: i32): void {
  let length = end;
  while (length > 0 && load<i32>(codeAddress(line, length - 1)) === EMPTY) length--;
  set(line, LINE_LENGTH, length);
}

export function clear(line: i32, style: i32): void {
  if (get(line, LINE_FLAGS) & STYLED) fillOver(styleAddress(line, 0), cols(), 0);
  set(line, LINE_EXTENT, 0);
  set(line, LINE_LENGTH, 0);
  set(line, LINE_TAIL, style);
  set(line, LINE_FLAGS, 0);
  damage(line, 0, cols());
}

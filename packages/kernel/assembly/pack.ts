// Packs rows for the history, as src/screen/history/record.ts does. Each part gives the address after it, or 0 if the
// row has a cluster, or a style that is not known here.
import {
  COMPLEX,
  ESCAPE,
  FIRST_CLUSTER,
  LINE_EXTENT,
  LINE_FLAGS,
  LINE_LENGTH,
  LINE_TAIL,
  RECORD_HEADER,
  STYLED,
  TAIL_RUN,
  TEXT_SHIFT,
  WRAPPED,
} from "../src/screen/layout";
import { RECORD_COUNT, RECORD_ENDS, RECORDS, RECORDS_LIMIT } from "../src/vt/bulk/layout";
import { codeAddress, get, styleAddress } from "./line";
import { putRun, putTuple } from "./record";
import { tupleOf } from "./styles";

/** False if it is left undone. */
export function pack(line: i32): bool {
  const count = load<i32>(RECORD_COUNT);
  const used = count === 0 ? 0 : load<i32>(RECORD_ENDS + 4 * (count - 1));
  if (used >= RECORDS_LIMIT) return false;
  const extent = get(line, LINE_EXTENT);
  const tail = get(line, LINE_TAIL);
  const flags = (get(line, LINE_FLAGS) & (WRAPPED | COMPLEX | STYLED)) | (tail !== 0 ? STYLED : 0);
  const start = RECORDS + 4 * used;
  const text = start + 4 * RECORD_HEADER;
  const codes = codeAddress(line, 0);
  let at = flags & COMPLEX ? packUnits(codes, extent, text) : packBytes(codes, extent, text);
  if (at === 0) return false;
  store<i32>(start, extent | (get(line, LINE_LENGTH) << 16));
  store<i32>(start, (((at - text) >> 2) << TEXT_SHIFT) | flags, 4);
  if (flags & STYLED) at = packStyles(styleAddress(line, 0), extent, tail, at);
  if (at === 0) return false;
  store<i32>(RECORD_ENDS + 4 * count, (at - RECORDS) >> 2);
  store<i32>(RECORD_COUNT, count + 1);
  return true;
}

/** The low bits of eight codes. */
function narrow(codes: i32, mask: i32): v128 {
  const bits = i32x4.splat(mask);
  return i16x8.narrow_i32x4_u(v128.and(v128.load(codes), bits), v128.and(v128.load(codes, 16), bits));
}

function packBytes(codes: i32, extent: i32, start: i32): i32 {
  for (let col = 0; col < extent; col += 16) {
    v128.store(start + col, i8x16.narrow_i16x8_u(narrow(codes + 4 * col, 0xff), narrow(codes + 4 * col + 32, 0xff)));
  }
  return start + ((extent + 3) & ~3);
}

function packUnits(codes: i32, extent: i32, start: i32): i32 {
  let at = start;
  for (let col = 0; col < extent; ) {
    const cell = codes + 4 * col;
    const highest = i32x4.max_s(v128.load(cell), v128.load(cell, 16));
    if (!v128.any_true(i32x4.gt_s(highest, i32x4.splat(0xffff)))) {
      v128.store(at, narrow(cell, 0xffff));
      at += 2 * min(8, extent - col);
      col += 8;
      continue;
    }
    const code = load<i32>(cell);
    if (code >= FIRST_CLUSTER) return 0;
    store<u16>(at, code > 0xffff ? ESCAPE : code);
    store<i32>(at, code, 2);
    at += code > 0xffff ? 6 : 2;
    col++;
  }
  return (at + 3) & ~3;
}

function packStyles(styles: i32, extent: i32, tail: i32, start: i32): i32 {
  let at = start;
  for (let block = 0; block < extent; block += 16) {
    const cell = styles + 4 * block;
    const same = i8x16.narrow_i16x8_s(sameAsNext(cell), sameAsNext(cell + 32));
    // A bit for each cell that ends a run. The row's last does, and none behind it.
    const last = 1 << min(extent - block - 1, 16);
    for (let ends = (~i8x16.bitmask(same) | last) & (2 * last - 1) & 0xffff; ends !== 0; ends &= ends - 1) {
      at = packRun(block + ctz(ends) + 1, load<i32>(cell + 4 * ctz(ends)), at);
      if (at === 0) return 0;
    }
  }
  return packRun(TAIL_RUN, tail, at);
}

function packRun(end: i32, style: i32, at: i32): i32 {
  const next = putRun(at, false, end, style);
  if (style >= 0) return next;
  const tuple = tupleOf(style);
  return tuple === 0 ? 0 : putTuple(next, v128.load(tuple), load<i32>(tuple, 16));
}

function sameAsNext(styles: i32): v128 {
  const first = i32x4.eq(v128.load(styles), v128.load(styles, 4));
  return i16x8.narrow_i32x4_s(first, i32x4.eq(v128.load(styles, 16), v128.load(styles, 20)));
}

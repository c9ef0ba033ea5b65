import { TAB, TAB_INTERVAL } from "../src/screen/layout";
import {
  CURSOR_VISIBLE,
  G0_IN_USE,
  G0_IS_ASCII,
  MAY_BE_GUARDED,
  MAY_CLEAR,
  PLAIN_TABS,
  ROWS,
} from "../src/vt/bulk/layout";
import {
  carriageReturn,
  col,
  line,
  lineFeed,
  moveBack,
  moveDown,
  moveInRow,
  moveTo,
  pendingWrap,
  row,
  setStyle,
  style,
} from "./cursor";
import { clear, cols, eraseFrom, eraseSpan, isContinuation, lineAt, storeTab } from "./line";
import { takeLink } from "./links";
import { mayLeave } from "./moves";
import { findFinal, param, readParams } from "./params";
import { editLines, reverseIndex, setMargins } from "./scroll";
import { backgroundAfter, effectOf, foregroundAfter, givesTrueColor, styleAfter } from "./sgr";
import { blankOf, linkOf, NO_STYLE, plainPart, trueBackground, trueForeground, withTrueColors } from "./styles";

/** "?25h" and "?25l". */
const SHOW_CURSOR = 0x6835323f;
const HIDE_CURSOR = 0x6c35323f;

/** Takes CR, LF, BS, HT, SGR, ED, EL, ECH, links, and the sequences that scroll or that move, show or hide the cursor. */
export function takeControl(start: i32, end: i32): i32 {
  const byte = load<u8>(start);
  if (byte === 0x1b) {
    if (load<u8>(start, 1) === 0x5b) return takeCsi(start, end);
    if (load<u8>(start, 1) === 0x4d) return start + 2 <= end && reverseIndex() ? start + 2 : start;
    if (load<u8>(start, 1) === 0x5d) return takeLink(start, end);
    return isIdleDesignation(start, end) ? start + 3 : start;
  }
  if (byte === TAB) return start + i32(tab());
  if (isIdleShift(byte)) return start + 1;
  const done = byte === 0x0d ? carriageReturn() : byte === 0x0a ? lineFeed() : byte === 0x08 && moveBack(1);
  return start + i32(done);
}

/** `ESC ( B` where that changes nothing. terminfo sends it with every reset of the pen. */
export function isIdleDesignation(at: i32, end: i32): bool {
  return (load<i32>(at) & 0xffffff) === 0x42281b && at + 3 <= end && load<i32>(G0_IS_ASCII) !== 0;
}

/** SI where that changes nothing, which some entries of terminfo send instead. */
export function isIdleShift(byte: i32): bool {
  return byte === 0x0f && load<i32>(G0_IN_USE) !== 0;
}

function takeCsi(start: i32, end: i32): i32 {
  const final = findFinal(start + 2, end);
  if (final >= end) return start;
  const four = load<i32>(start, 2);
  if (four === SHOW_CURSOR || four === HIDE_CURSOR) {
    store<i32>(CURSOR_VISIBLE, i32(four === SHOW_CURSOR));
    return final + 1;
  }
  const byte = load<u8>(final);
  const done = byte === 0x6d ? selectRendition(start + 2, final) : act(byte, readParams(start + 2, final));
  return done ? final + 1 : start;
}

function selectRendition(start: i32, final: i32): bool {
  const effect = effectOf(start, final);
  if (effect === 0) return false;
  const next = style >= 0 && !givesTrueColor(effect) ? styleAfter(effect, style) : withTable(effect);
  if (next !== NO_STYLE) setStyle(next);
  return next !== NO_STYLE;
}

/** The pen after an effect, where it has a link, or a 24-bit colour before or after. */
function withTable(effect: i32): i32 {
  const plain = plainPart(style);
  if (plain === NO_STYLE) return NO_STYLE;
  const foreground = foregroundAfter(effect, trueForeground(style));
  const background = backgroundAfter(effect, trueBackground(style));
  return withTrueColors(styleAfter(effect, plain), foreground, background, linkOf(style));
}

function act(final: i32, count: i32): bool {
  if (count === 0) return false;
  const first = max(param(0), 1);
  if (final === 0x48)
    moveTo(first - 1, count > 1 ? max(param(1), 1) - 1 : 0); // CUP
  else if (final === 0x4b) return eraseInLine(param(0));
  else if (final === 0x4a) return eraseInDisplay(param(0));
  else if (final === 0x58)
    return erase(col, col + first); // ECH
  else if (final === 0x41 || final === 0x42)
    moveDown(final === 0x41 ? -first : first); // CUU and CUD
  else if (final === 0x43)
    moveInRow(col + first); // CUF
  else if (final === 0x44)
    return moveBack(first); // CUB
  else if (final === 0x47)
    moveInRow(first - 1); // CHA
  else if (final === 0x64)
    moveTo(first - 1, col); // VPA
  else if (final === 0x72)
    setMargins(first, count > 1 ? param(1) : 0); // DECSTBM
  else if (final === 0x4c || final === 0x4d)
    return editLines(final === 0x4d ? first : -first); // IL and DL
  else return false;
  return true;
}

function eraseInLine(which: i32): bool {
  return which <= 2 && erase(which <= 0 ? col : 0, which === 1 ? col + 1 : cols());
}

function eraseInDisplay(which: i32): bool {
  if (which > 0 && (which !== 2 || load<i32>(MAY_CLEAR) === 0)) return false;
  const first = which === 2 ? 0 : row + 1;
  for (let each = first; each < load<i32>(ROWS); each++) if (!mayLeave(lineAt(each))) return false;
  if (!erase(which === 2 ? 0 : col, cols())) return false;
  for (let each = first; each < load<i32>(ROWS); each++) clear(lineAt(each), blankOf(style));
  return true;
}

function erase(start: i32, end: i32): bool {
  const blank = blankOf(style);
  if (blank === NO_STYLE || isContinuation(line, start) || load<i32>(MAY_BE_GUARDED) !== 0) return false;
  if (end < cols()) eraseSpan(line, start, end, blank);
  else eraseFrom(line, start, blank);
  moveInRow(col);
  return true;
}

function tab(): bool {
  if (pendingWrap || load<i32>(PLAIN_TABS) === 0) return false;
  const start = col;
  moveInRow((col + TAB_INTERVAL) & -TAB_INTERVAL);
  if (col > start) storeTab(line, start, col);
  return true;
}

import * as at from "./layout.ts";
import { cellOf } from "./look.ts";
import { get, set } from "./machine.ts";

export function beginDraft(used: i32, cursorAt: i32, enlarged: boolean): void {
  const draft = get(at.DRAFT);
  set(draft + at.KNOWN, 1);
  set(draft + at.CURSOR_AT, cursorAt);
  set(draft + at.OUTLINE, 0);
  set(draft + at.OUTLINE_COL, 0);
  set(draft + at.OUTLINE_INK, 0);
  set(draft + at.ENLARGED, enlarged ? 1 : 0);
  set(draft + at.USED, used);
}

export function setCell(cell: i32, glyph: i32, ink: i32, paper: i32, lines: i32, lineInk: i32): void {
  set(cell + at.GLYPH, glyph);
  set(cell + at.INK, glyph === 0 ? 0 : ink);
  set(cell + at.PAPER, paper);
  set(cell + at.LINES, lines);
  set(cell + at.LINE_INK, lineInk);
}

export function fillBlank(start: i32, end: i32, paper: i32): void {
  const draft = get(at.DRAFT);
  for (let col = start; col < end; col++) setCell(cellOf(draft, col), 0, 0, paper, 0, 0);
}

/** Puts the cursor that the host has learnt on some cells. */
export function placeCursor(start: i32, width: i32): void {
  const draft = get(at.DRAFT);
  if (get(at.CURSOR_GLYPH) !== 0) {
    set(draft + at.OUTLINE, get(at.CURSOR_GLYPH));
    set(draft + at.OUTLINE_COL, start);
    set(draft + at.OUTLINE_INK, get(at.CURSOR_PAPER));
    return;
  }
  for (let col = start; col < start + width; col++) {
    const cell = cellOf(draft, col);
    const lines = get(cell + at.LINES);
    const lineInk = lines === 0 ? 0 : get(at.CURSOR_LINE);
    setCell(cell, get(cell + at.GLYPH), get(at.CURSOR_INK), get(at.CURSOR_PAPER), lines, lineInk);
  }
}

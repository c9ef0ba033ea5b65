import * as at from "./layout.ts";
import { cellOf } from "./look.ts";
import { get, type Machine, set } from "./machine.ts";

export function beginDraft(m: Machine, used: i32, cursorAt: i32, enlarged: boolean): void {
  const draft = get(m, at.DRAFT);
  set(m, draft + at.KNOWN, 1);
  set(m, draft + at.CURSOR_AT, cursorAt);
  set(m, draft + at.OUTLINE, 0);
  set(m, draft + at.OUTLINE_COL, 0);
  set(m, draft + at.OUTLINE_INK, 0);
  set(m, draft + at.ENLARGED, enlarged ? 1 : 0);
  set(m, draft + at.USED, used);
}

export function setCell(m: Machine, cell: i32, glyph: i32, ink: i32, paper: i32, lines: i32, lineInk: i32): void {
  set(m, cell + at.GLYPH, glyph);
  set(m, cell + at.INK, glyph === 0 ? 0 : ink);
  set(m, cell + at.PAPER, paper);
  set(m, cell + at.LINES, lines);
  set(m, cell + at.LINE_INK, lineInk);
}

export function fillBlank(m: Machine, start: i32, end: i32, paper: i32): void {
  const draft = get(m, at.DRAFT);
  for (let col = start; col < end; col++) setCell(m, cellOf(draft, col), 0, 0, paper, 0, 0);
}

/** Puts the cursor that the host has learnt on some cells. */
export function placeCursor(m: Machine, start: i32, width: i32): void {
  const draft = get(m, at.DRAFT);
  if (get(m, at.CURSOR_GLYPH) !== 0) {
    set(m, draft + at.OUTLINE, get(m, at.CURSOR_GLYPH));
    set(m, draft + at.OUTLINE_COL, start);
    set(m, draft + at.OUTLINE_INK, get(m, at.CURSOR_PAPER));
    return;
  }
  for (let col = start; col < start + width; col++) {
    const cell = cellOf(draft, col);
    const lines = get(m, cell + at.LINES);
    const lineInk = lines === 0 ? 0 : get(m, at.CURSOR_LINE);
    setCell(m, cell, get(m, cell + at.GLYPH), get(m, at.CURSOR_INK), get(m, at.CURSOR_PAPER), lines, lineInk);
  }
}

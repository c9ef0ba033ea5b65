import { charWidth, clusterWidth, codePointsOf, extendsCluster, leadsCluster } from "@urxvt-ts/unicode";
import { CONTINUATION, SPACE, TAB } from "../../screen/cell-row.ts";
import { MAX_COMBINING_MARKS } from "../../screen/layout.ts";
import { EMPTY } from "../../screen/line.ts";
import type { Machine } from "../machine.ts";
import { BACK_AT_MARGIN, spaceAtMargin } from "./backspace.ts";
import { redrawText } from "./redraw.ts";
import { index } from "./scroll.ts";

/** The copyright sign, an emoji, is the first character that can join a cluster by its own nature. */
const FIRST_JOINING = 0xa9;

/** Prints one character, in any mode. The bulk interpreter must leave the same screen. */
export function printCharacter(vt: Machine, given: number): void {
  const { modes, charsets } = vt;
  const code = charsets.transparent ? given : charsets.translate(given);
  if (vt.oldLayout !== undefined) redrawText(vt, vt.oldLayout);
  if (modes.graphemeClusters && joinCluster(vt, code)) return;
  const width = modes.graphemeClusters ? clusterWidth([code]) : charWidth(code);
  if (width === 0) {
    addCombiningMark(vt, code);
    return;
  }
  vt.lastPrinted = vt.lastPrinted === BACK_AT_MARGIN && given === SPACE ? spaceAtMargin(vt) : given;
  if (makeRoom(vt, width)) store(vt, code, width);
}

/** Moves the cursor to where a character of this width fits. False if there is no such place. */
function makeRoom(vt: Machine, width: number): boolean {
  const { screen, modes } = vt;
  if (screen.pendingWrap && modes.autowrap) wrap(vt, vt.lineEnd);
  // Only on a row of double size can the cursor be past the end.
  if (screen.cursorCol >= vt.lineEnd) screen.cursorCol = vt.lineEnd - 1;
  if (screen.cursorCol + width > vt.lineEnd) {
    screen.pendingWrap = false;
    if (!modes.autowrap || width > vt.right - vt.left) return false;
    wrap(vt, screen.cursorCol);
  }
  return true;
}

function store(vt: Machine, code: number, width: number): void {
  const { screen, modes } = vt;
  const { cursorCol: col, cursorLine: line, style } = screen;
  if (modes.insert && vt.colInMargins) line.shift(col, vt.lineEnd, width, screen.blank);
  line.beginWrite(col);
  line.codes[col] = code;
  line.styles[col] = style;
  if (width === 2) {
    line.codes[col + 1] = CONTINUATION;
    line.styles[col + 1] = style;
  }
  if (code > 0xff) line.complex = true;
  finishWriting(vt, col + width);
}

/** REP. Whole rows beyond two screenfuls are left out, so that a few bytes cannot ask for much work. */
export function repeat(vt: Machine, code: number, count: number): void {
  if (code <= 0) return;
  const { screen, modes } = vt;
  const perRow = Math.max(1, Math.floor((vt.right - vt.left) / charWidth(code)));
  const enough = screen.cols + (modes.autowrap ? perRow * screen.rows * 2 : 0);
  let left = count > enough ? enough + ((count - enough) % perRow) : count;
  while (left > 0) {
    printCharacter(vt, code);
    left--;
    const { cursorCol: col, pendingWrap } = screen;
    const cells = Math.min(left, vt.lineEnd - col);
    if (cells === 0 || pendingWrap || charWidth(code) !== 1) continue;
    if (modes.graphemeClusters && code >= FIRST_JOINING) continue;
    if (modes.insert && !vt.colInMargins) continue;
    if (modes.insert) screen.cursorLine.shift(col, vt.lineEnd, cells, screen.blank);
    screen.cursorLine.fill(col, col + cells, vt.charsets.translate(code), screen.style);
    finishWriting(vt, col + cells);
    left -= cells;
  }
}

/** Accounts for cells stored before `end`, and moves the cursor past them. */
function finishWriting(vt: Machine, end: number): void {
  const { screen, lineEnd } = vt;
  screen.cursorLine.endWrite(end, screen.style);
  screen.pendingWrap = end >= lineEnd;
  screen.cursorCol = end >= lineEnd ? lineEnd - 1 : end;
}

/** Continues on the next row; the text of this one ends at `end`. */
function wrap(vt: Machine, end: number): void {
  vt.screen.cursorLine.setWrapped(true, end);
  index(vt);
  vt.screen.cursorCol = vt.left;
}

function addCombiningMark({ screen }: Machine, mark: number): void {
  screen.collectGarbage();
  const { cursorLine: line, cursorCol, pendingWrap, tables } = screen;
  if (cursorCol === 0 && !pendingWrap) return;
  const col = line.startOf(pendingWrap ? cursorCol : cursorCol - 1);
  const base = line.codeAt(col);
  if (base === EMPTY || base === TAB) return;
  line.codes[col] = tables.combine(base, mark);
  line.complex = true;
  line.damage(col, col + 1);
}

/** In mode 2027: adds a character to the cluster before the cursor, if it belongs there. That may change its width. */
function joinCluster(vt: Machine, next: number): boolean {
  if (next < FIRST_JOINING && !leadsCluster(vt.lastPrinted)) return false;
  const { screen, modes } = vt;
  screen.collectGarbage();
  const { cursorLine: line, tables } = screen;
  const end = screen.cursorCol + Number(screen.pendingWrap);
  const col = line.startOf(end - 1);
  if (end === 0 || line.codeAt(end) === CONTINUATION || line.codeAt(col) <= TAB) return false;
  const cluster = [tables.baseOf(line.codes[col]), ...codePointsOf(tables.marksOf(line.codes[col]))];
  if (cluster.length > MAX_COMBINING_MARKS || !extendsCluster(cluster, next)) return false;
  if (charWidth(next) > 0) {
    // A prefix takes only what is written straight after it, as the bulk interpreter does not look back.
    const last = cluster[cluster.length - 1];
    if (leadsCluster(last) && vt.lastPrinted !== last) return false;
    vt.lastPrinted = next;
  }

  const before = clusterWidth(cluster);
  const width = clusterWidth([...cluster, next]);
  const fits = col + width <= vt.lineEnd || (modes.autowrap && width <= vt.right - vt.left);
  if (width === before || width === end - col || !fits || col < vt.left) {
    addCombiningMark(vt, next);
    return true;
  }
  if (modes.insert && vt.colInMargins) line.shift(col, vt.lineEnd, col - end, screen.blank);
  else line.erase(col, end, screen.blank);
  screen.cursorCol = col;
  screen.pendingWrap = false;
  // Wrapping may renumber the clusters, so this one is entered afterwards.
  if (makeRoom(vt, width))
    store(
      vt,
      [...cluster, next].reduce((code, mark) => tables.combine(code, mark)),
      width,
    );
  return true;
}

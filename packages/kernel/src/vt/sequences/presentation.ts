import { BLINK, BOLD, PROTECTED, REVERSE, UNDERLINE_MASK, UNDERLINE_SINGLE } from "../../screen/cell-row.ts";
import type { Machine } from "../machine.ts";
import { replyDcs } from "../reply.ts";

const CURSOR_STATE = 1;
const TAB_STOPS = 2;
/** Row, column, page, three letters of flags, the sets in GL and GR, the sets' sizes, and their names. */
const CURSOR_REPORT = /^(\d{1,5});(\d{1,5});\d+;([@-_]);([@-_]);([@-_]);([0-3]);[0-3];[@-_];(.+)$/;

/** DECRQPSR: the cursor's state, or the tab stops. */
export function reportPresentation(vt: Machine, request: number): void {
  const { screen, modes, charsets, tabs } = vt;
  if (request === TAB_STOPS) {
    const stops = Array.from({ length: screen.cols }, (_, col) => col + 1).filter((col) => tabs.has(col - 1));
    replyDcs(vt, `2$u${stops.join("/")}`);
  } else if (request === CURSOR_STATE) {
    const has = (attribute: number) => (screen.pen.attributes & attribute) !== 0;
    const fields = [
      bitLetter(has(BOLD), has(UNDERLINE_MASK), has(BLINK), has(REVERSE)),
      bitLetter(has(PROTECTED)),
      bitLetter(modes.origin, charsets.single === 2, charsets.single === 3, screen.pendingWrap),
    ];
    const sets = `${charsets.left};2;@;${charsets.sets.join("")}`;
    replyDcs(vt, `1$u${screen.cursorRow + 1};${screen.cursorCol + 1};1;${fields.join(";")};${sets}`);
  }
}

/** DECRSPS, which takes those reports back. */
export function restorePresentation(vt: Machine, report: string, which: number): void {
  if (which === CURSOR_STATE) restoreCursorState(vt, report);
  else if (which === TAB_STOPS && /^[\d/]*$/.test(report)) {
    vt.tabs.reset(false);
    for (const col of report.split("/").map(Number)) if (col > 0 && col <= vt.screen.cols) vt.tabs.set(col - 1, true);
  }
}

function restoreCursorState({ screen, modes, charsets }: Machine, report: string): void {
  const [, row, col, rendition, protection, flags, left, names] = CURSOR_REPORT.exec(report) ?? [];
  if (names === undefined) return;
  const has = (letter: string, bit: number) => ((letter.charCodeAt(0) >> bit) & 1) === 1;
  screen.moveCursor(Number(row) - 1, Number(col) - 1);
  screen.pendingWrap = has(flags, 3);
  modes.origin = has(flags, 0);
  screen.pen.attributes = has(protection, 0) ? PROTECTED : 0;
  for (const [bit, attribute] of [BOLD, UNDERLINE_SINGLE, BLINK, REVERSE].entries()) {
    if (has(rendition, bit)) screen.pen.attributes |= attribute;
  }
  screen.applyPen();
  for (const [slot, name] of (names.match(/[ -/]?[0-~]/g) ?? []).slice(0, 4).entries()) charsets.designate(slot, name);
  charsets.lock(Number(left));
  charsets.shiftOnce(has(flags, 1) ? 2 : has(flags, 2) ? 3 : 0);
}

function bitLetter(...bits: boolean[]): string {
  return String.fromCharCode(bits.reduce((code, bit, index) => code | (Number(bit) << index), 0x40));
}

// The first output after a rewrap, while `vt.oldLayout` is set. If it goes back over what is on the screen, as a shell
// does to redraw its prompt, its moves count rows in the old layout. Anything else ends that.
import type { OldLayout } from "../../screen/old-layout.ts";
import type { Machine } from "../machine.ts";
import type { Params } from "../parser/params.ts";
import { eraseInDisplay } from "./erase.ts";

/** SGR, CUF, CUB, CHA, DSR and DA change no row. Nor do the sequences with a prefix or an intermediate. */
const IDLE_FINALS = "mCDGnc";

/** Sees a C0 control first. True if it has dealt with it. */
export function redrawControl(vt: Machine, old: OldLayout, code: number): boolean {
  // A line end in ordinary output begins with CR too, so that alone proves nothing.
  if (code === 0x0d) old.returned = true;
  else if (code === 0x0a) return moveDown(vt, old, 1);
  return false;
}

/** Likewise a control sequence. */
export function redrawCsi(vt: Machine, old: OldLayout, id: number, params: Params): boolean {
  const final = String.fromCharCode(id);
  if (id > 0xff || IDLE_FINALS.includes(final)) return false;
  if (final === "B") return moveDown(vt, old, params.positive(0));
  if (final === "A" || final === "F") {
    moveUp(old, params.positive(0));
    if (final === "F") vt.screen.cursorCol = 0;
    return true;
  }
  if (final !== "J" && final !== "K") vt.oldLayout = undefined;
  else if (old.returned) old.goTo(old.row);
  return false;
}

/** Likewise an escape sequence. */
export function redrawEscape(vt: Machine, old: OldLayout, id: number): boolean {
  const final = String.fromCharCode(id);
  if (final === "M" && old.row > 0) {
    moveUp(old, 1);
    return true;
  }
  if (id <= 0xff && final !== "=" && final !== ">") vt.oldLayout = undefined;
  return false;
}

/** Text is about to be printed. */
export function redrawText(vt: Machine, old: OldLayout): void {
  if (old.returned) old.goTo(old.row);
  vt.oldLayout = undefined;
}

/** A prompt is about to be marked. It replaces the one that was being answered, however the shell has counted. */
export function redrawPrompt(vt: Machine, old: OldLayout): void {
  if (old.promptRow !== undefined && old.row > old.promptRow) {
    old.goTo(old.promptRow);
    vt.screen.cursorCol = 0;
    eraseInDisplay(vt, 0, 0);
  }
  redrawText(vt, old);
}

/** What lies above a marked prompt is not the shell's to erase. */
function moveUp(old: OldLayout, count: number): void {
  old.goTo(Math.max(old.row - count, old.promptRow ?? 0));
}

function moveDown(vt: Machine, old: OldLayout, count: number): boolean {
  const within = old.row + count < old.starts.length && (old.restored || old.continues);
  if (old.restored || within) old.goTo(old.row);
  if (within) old.goTo(old.row + count);
  else vt.oldLayout = undefined;
  return within;
}

import {
  BLINK,
  BOLD,
  CONCEAL,
  DIM,
  GUARDED,
  ITALIC,
  PROTECTED,
  REVERSE,
  STRIKE,
  UNDERLINE_MASK,
} from "../../screen/cell-row.ts";
import type { Machine } from "../machine.ts";
import type { Params } from "../parser/params.ts";

const MAX_RENDITION_STACK = 10;

const FOREGROUND = 30;
const BACKGROUND = 31;
const ATTRIBUTES = new Map([
  [1, BOLD],
  [2, DIM],
  [3, ITALIC],
  [4, UNDERLINE_MASK],
  [5, BLINK],
  [7, REVERSE],
  [8, CONCEAL],
  [9, STRIKE],
  [21, UNDERLINE_MASK],
]);

/** XTPUSHSGR. Parameters name the parts that the pop will restore; with none, it restores all. */
export function pushRendition({ renditionStack, screen }: Machine, params: Params): void {
  const parts = params.all().filter((part) => part !== 0);
  if (renditionStack.length < MAX_RENDITION_STACK) renditionStack.push({ style: screen.getPen(), parts });
}

/** XTPOPSGR. */
export function popRendition({ renditionStack, screen }: Machine): void {
  const saved = renditionStack.pop();
  if (!saved) return;
  const { pen } = screen;
  const { style, parts } = saved;
  const all = parts.length === 0;
  const mask = all ? ~(PROTECTED | GUARDED) : parts.reduce((bits, part) => bits | (ATTRIBUTES.get(part) ?? 0), 0);
  pen.attributes = (pen.attributes & ~mask) | (style.attributes & mask);
  if (all || parts.includes(FOREGROUND)) pen.foreground = style.foreground;
  if (all || parts.includes(BACKGROUND)) pen.background = style.background;
  if (all) pen.underlineColor = style.underlineColor;
  screen.applyPen();
}

import {
  BLINK,
  BOLD,
  type CellColor,
  type CellStyle,
  CONCEAL,
  DEFAULT_BACKGROUND,
  DEFAULT_FOREGROUND,
  DIM,
  GUARDED,
  ITALIC,
  OVERLINE,
  PALETTE_BASE,
  PROTECTED,
  REVERSE,
  STRIKE,
  TRUE_COLOR,
  UNDERLINE_MASK,
  UNDERLINE_SHIFT,
  UNDERLINE_SINGLE,
} from "../../screen/cell-row.ts";
import type { Pen } from "../../screen/pen.ts";
import type { Machine } from "../machine.ts";
import type { Params } from "../parser/params.ts";

const UNDERLINE_DOUBLE = 2 << UNDERLINE_SHIFT;
const UNDERLINE_KINDS = 6;
const INVALID = -1;

/** For each SGR code that is only about attributes: those that it sets, and those that it clears first. */
const ATTRIBUTE_CODES: readonly (readonly [code: number, sets: number, clears: number])[] = [
  [1, BOLD, 0],
  [2, DIM, 0],
  [3, ITALIC, 0],
  [4, UNDERLINE_SINGLE, UNDERLINE_MASK],
  [5, BLINK, 0],
  [6, BLINK, 0],
  [7, REVERSE, 0],
  [8, CONCEAL, 0],
  [9, STRIKE, 0],
  [21, UNDERLINE_DOUBLE, UNDERLINE_MASK],
  [22, 0, BOLD | DIM],
  [23, 0, ITALIC],
  [24, 0, UNDERLINE_MASK],
  [25, 0, BLINK],
  [27, 0, REVERSE],
  [28, 0, CONCEAL],
  [29, 0, STRIKE],
  [53, OVERLINE, 0],
  [55, 0, OVERLINE],
];
const SETS = new Int32Array(56);
const CLEARS = new Int32Array(56);
for (const [code, sets, clears] of ATTRIBUTE_CODES) {
  SETS[code] = sets;
  CLEARS[code] = clears;
}

/** SGR. */
export function selectRendition({ screen }: Machine, params: Params): void {
  const { pen } = screen;
  const { values, length, colons } = params;
  for (let at = 0; at < length; ) {
    const code = values[at++];
    if (colons !== 0 && params.isSubparameter(at)) at = applyGroup(pen, code, params, at);
    else if (code === 38 || code === 48 || code === 58) {
      const kind = params.get(at);
      setColor(pen, code, colorAt(params, kind, at + 1));
      at += kind === 5 ? 2 : kind === 2 ? 4 : 1;
    } else applyCode(pen, code);
  }
  screen.applyPen();
}

/** Sets or clears `PROTECTED` or `GUARDED`, which SGR leaves alone. */
export function protect({ screen }: Machine, attribute: number, on: boolean): void {
  screen.pen.attributes = on ? screen.pen.attributes | attribute : screen.pen.attributes & ~attribute;
  screen.applyPen();
}

/** The SGR parameters that select a style, in xterm's order. */
export function describeRendition({ attributes, foreground, background, underlineColor }: CellStyle): string {
  const underline = (attributes & UNDERLINE_MASK) >> UNDERLINE_SHIFT;
  const flags = (...codes: number[]) => codes.filter((code) => attributes & SETS[code]);
  return [
    0,
    ...flags(1),
    ...(underline === 0 ? [] : [underline === 1 ? 4 : underline === 2 ? 21 : `4:${underline}`]),
    ...flags(5, 7, 8, 2, 3, 9, 53),
    ...describeColor(foreground, 30),
    ...describeColor(background, 40),
    ...describeColor(underlineColor, 50),
  ].join(";");
}

function describeColor(color: CellColor, base: number): (string | number)[] {
  if (color < PALETTE_BASE) return [];
  if (color >= TRUE_COLOR) return [`${base + 8}:2::${(color >> 16) & 0xff}:${(color >> 8) & 0xff}:${color & 0xff}`];
  const index = color - PALETTE_BASE;
  if (index >= 16 || base === 50) return [`${base + 8}:5:${index}`];
  return [index < 8 ? base + index : base + 52 + index];
}

export function applyCode(pen: Pen, code: number): void {
  if (code <= 0) {
    pen.attributes &= PROTECTED | GUARDED;
    pen.foreground = DEFAULT_FOREGROUND;
    pen.background = DEFAULT_BACKGROUND;
    pen.underlineColor = DEFAULT_FOREGROUND;
  } else if (code >= 30 && code < 40) pen.foreground = code === 39 ? DEFAULT_FOREGROUND : PALETTE_BASE + code - 30;
  else if (code >= 40 && code < 50) pen.background = code === 49 ? DEFAULT_BACKGROUND : PALETTE_BASE + code - 40;
  else if (code < SETS.length) pen.attributes = (pen.attributes & ~CLEARS[code]) | SETS[code];
  else if (code === 59) pen.underlineColor = DEFAULT_FOREGROUND;
  else if (code >= 90 && code < 98) pen.foreground = PALETTE_BASE + code - 82;
  else if (code >= 100 && code < 108) pen.background = PALETTE_BASE + code - 92;
}

/** Applies a code with the colon-separated parameters from `start`, and gives the index after them. */
function applyGroup(pen: Pen, code: number, params: Params, start: number): number {
  let end = start;
  while (params.isSubparameter(end)) end++;
  const kind = params.get(start);
  const given = end - start - 1;
  if (code === 4 && kind < UNDERLINE_KINDS) {
    pen.attributes = (pen.attributes & ~UNDERLINE_MASK) | (kind << UNDERLINE_SHIFT);
  } else if (given >= (kind === 2 ? 3 : 1)) {
    // The standard form has a colour space before the channels; many programs leave it out.
    setColor(pen, code, colorAt(params, kind, kind === 2 && given > 3 ? start + 2 : start + 1));
  }
  return end;
}

function colorAt(params: Params, kind: number, at: number): CellColor {
  const first = params.get(at);
  if (kind === 5) return at < params.length && first < 256 ? PALETTE_BASE + first : INVALID;
  const green = params.get(at + 1);
  const blue = params.get(at + 2);
  if (kind !== 2 || at + 2 >= params.length || (first | green | blue) > 0xff) return INVALID;
  return TRUE_COLOR | (first << 16) | (green << 8) | blue;
}

function setColor(pen: Pen, code: number, color: CellColor): void {
  if (color === INVALID) return;
  if (code === 38) pen.foreground = color;
  else if (code === 48) pen.background = color;
  else if (code === 58) pen.underlineColor = color;
}

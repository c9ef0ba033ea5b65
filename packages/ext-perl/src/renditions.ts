/**
 * Scripts get renditions in urxvt's layout, since they use its masks and shifts. perl/urxvt/rendition.pm has those.
 *
 *     52..32 extra | 31..27 RS_ bits | 26..23 custom | 22 RS_Sel | 21 custom's fifth bit | 17..9 foreground | 8..0 background
 *
 * What urxvt has no bits for, such as a 24-bit colour, travels as `extra`: the API's own rend, without the rest. Such
 * a colour reads as the nearest one of the palette, and stays exact unless the script changes it.
 */
import {
  type ColorIndex,
  DEFAULT_RSTYLE,
  GET_BASEBG,
  GET_BASEFG,
  GET_CUSTOM,
  type Rend,
  RS_Blink,
  RS_Bold,
  RS_Italic,
  RS_RVid,
  RS_Sel,
  RS_Uline,
  SET_COLOR,
  SET_CUSTOM,
  TRUE_COLOR,
} from "@urxvt-ts/api";
import { WORD_BYTES } from "@urxvt-ts/libc";

const BITS: readonly [ours: number, theirs: number][] = [
  [RS_Sel, 1 << 22],
  [RS_Bold, 1 << 27],
  [RS_Italic, 1 << 28],
  [RS_Blink, 1 << 29],
  [RS_RVid, 1 << 30],
  [RS_Uline, 1 << 31],
];
const ATTRIBUTES = BITS.reduce((all, [ours]) => all | ours, 0);
const EXTRA = 2 ** 32;
const COLOR_MASK = 0x1ff;
const CUBE_START = 18;

export function rendToPerl(rend: Rend): number {
  const style = SET_CUSTOM(rend & ~ATTRIBUTES, 0);
  const [foreground, background] = [nearest(GET_BASEFG(rend)), nearest(GET_BASEBG(rend))];
  const custom = GET_CUSTOM(rend);
  let word = (foreground << 9) | background | ((custom & 15) << 23) | ((custom & 16) << 17);
  for (const [ours, theirs] of BITS) if (rend & ours) word |= theirs;
  const fits = WORD_BYTES < 8 || style === SET_COLOR(DEFAULT_RSTYLE, foreground, background);
  return (word >>> 0) + (fits ? 0 : style * EXTRA);
}

export function rendFromPerl(value: number): Rend {
  const style = value >= EXTRA && Number.isSafeInteger(value) ? Math.floor(value / EXTRA) : DEFAULT_RSTYLE;
  const kept = (exact: ColorIndex, index: number) => (nearest(exact) === index ? exact : index);
  const foreground = kept(GET_BASEFG(style), (value >> 9) & COLOR_MASK);
  let rend = SET_COLOR(style, foreground, kept(GET_BASEBG(style), value & COLOR_MASK));
  for (const [ours, theirs] of BITS) if (value & theirs) rend |= ours;
  return SET_CUSTOM(rend, ((value >> 23) & 15) | ((value >> 17) & 16));
}

/** Converts a row, in which most cells look like their neighbour. */
export function mapRuns(rends: readonly number[], convert: (rend: number) => number): number[] {
  let converted = 0;
  return rends.map((rend, index) => {
    if (index === 0 || rend !== rends[index - 1]) converted = convert(rend);
    return converted;
  });
}

function nearest(color: ColorIndex): ColorIndex {
  if (color < TRUE_COLOR) return color;
  const step = (shift: number) => Math.max(0, Math.round((((color >> shift) & 0xff) - 55) / 40));
  return CUBE_START + 36 * step(16) + 6 * step(8) + step(0);
}

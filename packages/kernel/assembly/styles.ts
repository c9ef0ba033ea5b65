// Styles that need the table, as `CellTables` has them. The table is the caller's; a copy lies at `TUPLES`.
import { ATTRIBUTE_MASK, BACKGROUND_SHIFT, COLOR_MASK, FOREGROUND_SHIFT, TUPLE_SIZE } from "../src/screen/layout";
import { RECENT_TUPLES, RECENT_TUPLES_BITS, TUPLE_COUNT, TUPLES, TUPLES_LIMIT } from "../src/vt/bulk/layout";

/** Gives the number of a tuple with no underline colour. A new one gets the next number. */
declare function intern(attributes: i32, foreground: i32, background: i32, link: i32): i32;

/** In place of a style that cannot be worked out here. */
export const NO_STYLE = 1 << 30;

/** The address of a negative style's tuple, or 0 if the copy had no room for it. */
export function tupleOf(style: i32): i32 {
  return ~style < load<i32>(TUPLE_COUNT) ? TUPLES + 4 * TUPLE_SIZE * ~style : 0;
}

/** The bits that a style would have without its 24-bit colours and its link, or `NO_STYLE` if more than those needs the table. */
export function plainPart(style: i32): i32 {
  if (style >= 0) return style;
  const tuple = tupleOf(style);
  if (tuple === 0 || load<i32>(tuple) > ATTRIBUTE_MASK || load<i32>(tuple, 12) !== 0) return NO_STYLE;
  const foreground = load<i32>(tuple, 4);
  const background = load<i32>(tuple, 8);
  const withForeground = load<i32>(tuple) | (foreground > COLOR_MASK ? 0 : foreground << FOREGROUND_SHIFT);
  return withForeground | (background > COLOR_MASK ? 0 : (background ^ 1) << BACKGROUND_SHIFT);
}

/** The 24-bit colour, or 0, of a style that has a plain part. */
export function trueForeground(style: i32): i32 {
  return style < 0 ? unlessPalette(load<i32>(tupleOf(style), 4)) : 0;
}

export function trueBackground(style: i32): i32 {
  return style < 0 ? unlessPalette(load<i32>(tupleOf(style), 8)) : 0;
}

export function linkOf(style: i32): i32 {
  return style < 0 ? load<i32>(tupleOf(style), 16) : 0;
}

function unlessPalette(color: i32): i32 {
  return color > COLOR_MASK ? color : 0;
}

/** The style of cells that a pen erases. It may be `NO_STYLE`. */
export function blankOf(pen: i32): i32 {
  if (pen >= 0) return pen & (COLOR_MASK << BACKGROUND_SHIFT);
  if (tupleOf(pen) === 0) return NO_STYLE;
  const background = load<i32>(tupleOf(pen), 8);
  return background > COLOR_MASK ? withTrueColors(0, 0, background, 0) : (background ^ 1) << BACKGROUND_SHIFT;
}

/** The tuple for a plain part and its 24-bit colours, without the last word: the link. */
export function spellOut(plain: i32, foreground: i32, background: i32): v128 {
  const paletteForeground = (plain >> FOREGROUND_SHIFT) & COLOR_MASK;
  const paletteBackground = (plain >> BACKGROUND_SHIFT) ^ 1;
  return i32x4(plain & ATTRIBUTE_MASK, foreground || paletteForeground, background || paletteBackground, 0);
}

/** Puts a style together again. It may be `NO_STYLE`. */
export function withTrueColors(plain: i32, foreground: i32, background: i32, link: i32): i32 {
  if ((foreground | background | link) === 0) return plain;
  const fields = spellOut(plain, foreground, background);
  const hash = ((plain * 0x2f0b4c47) ^ (foreground * 0x61c88647) ^ (background * 0x3243f6a9) ^ link) * 0x61c88647;
  const recent = RECENT_TUPLES + 4 * (hash >>> (32 - RECENT_TUPLES_BITS));
  // A number is only a guess, so it does no harm that the table is renumbered now and then.
  const guess = tupleOf(~load<i32>(recent));
  if (guess === 0 || v128.any_true(v128.xor(fields, v128.load(guess))) || load<i32>(guess, 16) !== link) {
    const attributes = i32x4.extract_lane(fields, 0);
    const id = intern(attributes, i32x4.extract_lane(fields, 1), i32x4.extract_lane(fields, 2), link);
    if (id >= TUPLES_LIMIT) return NO_STYLE;
    store<i32>(TUPLE_COUNT, max(id + 1, load<i32>(TUPLE_COUNT)));
    v128.store(tupleOf(~id), fields);
    store<i32>(tupleOf(~id), link, 16);
    store<i32>(recent, id);
  }
  return ~load<i32>(recent);
}

// OSC 8, which compilers and `ls` send for many a word.
import { INPUT } from "../src/vt/bulk/layout";
import { setStyle, style } from "./cursor";
import { NO_STYLE, plainPart, trueBackground, trueForeground, withTrueColors } from "./styles";

/** Gives the number of the link with this part of the input as its payload, or -1 if that is the caller's to take. */
declare function numberLink(start: i32, end: i32): i32;

/** `ESC ] 8 ;` */
const OSC_8 = 0x3b385d1b;
const ST = 0x5c1b;

/** Only one in printable ASCII that is there whole. */
export function takeLink(start: i32, end: i32): i32 {
  const plain = plainPart(style);
  if (load<i32>(start) !== OSC_8 || plain === NO_STYLE) return start;
  let stop = start + 4;
  while (stop < end && u32(load<u8>(stop) - 0x20) < 0x5f) stop++;
  const next = load<u8>(stop) === 0x07 ? stop + 1 : load<u16>(stop) === ST ? stop + 2 : end + 1;
  const link = next > end ? -1 : numberLink(start + 4 - INPUT, stop - INPUT);
  const pen = link < 0 ? NO_STYLE : withTrueColors(plain, trueForeground(style), trueBackground(style), link);
  if (pen === NO_STYLE) return start;
  setStyle(pen);
  return next;
}

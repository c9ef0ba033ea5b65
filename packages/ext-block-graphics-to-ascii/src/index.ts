import { defineExtension } from "@urxvt-ts/api";

const FIRST = 0x2500;
const LAST = 0x259f;

/** Each pattern repeats over its range of code points; later rows win. */
const RANGES: [first: number, last: number, pattern: string][] = [
  [0x2500, 0x254f, "--||"],
  [0x250c, 0x254b, "+"],
  [0x2550, 0x2551, "=|"],
  [0x2552, 0x2570, "+"],
  [0x2571, 0x2573, "/\\X"],
  [0x2574, 0x257f, "-|"],
  [0x2580, 0x259f, "#"],
  [0x2581, 0x2584, "_"],
  [0x258c, 0x2590, "|"],
  [0x2594, 0x2594, "~"],
];

const ASCII = Array.from({ length: LAST - FIRST + 1 }, (_, index) => {
  const code = FIRST + index;
  const [first, , pattern] = RANGES.findLast(([from, to]) => from <= code && code <= to) ?? RANGES[0];
  return pattern[(code - first) % pattern.length];
});

/** While DEC graphics is active, these letters stand for lines and blocks. */
const DEC_LETTERS = "jklmntuvwqxaEyCzDF";
const DEC_ASCII = "+++++++++-!##<<>>\\";

export default defineExtension((self) => ({
  on_add_lines(text) {
    let plain = text.replace(/[\u2500-\u259f]/g, (char) => ASCII[char.charCodeAt(0) - FIRST]);
    if (self.cur_charset === "0") {
      plain = plain.replace(/[a-zC-F]/g, (letter) => DEC_ASCII[DEC_LETTERS.indexOf(letter)] ?? letter);
    }
    if (plain === text) return false;
    self.scr_add_lines(plain);
    return true;
  },
}));

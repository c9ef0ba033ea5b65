import { type Capability, TERMINFO_NAME, terminfoEntry } from "./entry.ts";

const NAMES = `${TERMINFO_NAME}|urxvt-ts, an rxvt-unicode with 24-bit colour`;
const MAGIC = 0o432;
const ABSENT = -1;

// The places of the standard capabilities that the entry uses, as <term.h> numbers them. Any other name is extended.
const FLAGS = places("0 bw am 4 xenl eo 8 km hs 13 mir msgr 20 xon 22 mc5i 25 npc 27 ccc bce");
const NUMBERS = places("0 cols it lines lm 13 colors pairs ncv 30 btns");
const STRINGS = places(`1 bel cr csr tbc clear el ed hpa 10 cup cud1 home civis cub1 16 cnorm cuf1 19 cuu1 cvvis
  dch1 dl1 dsl 25 smacs blink bold smcup 30 dim smir invis 34 rev smso smul ech rmacs sgr0 rmcup 42 rmir rmso rmul
  flash 47 fsl is1 is2 52 ich1 il1 55 kbs 59 kdch1 61 kcud1 63 kel 66 kf1 kf10 kf2 kf3 kf4 kf5 kf6 kf7 kf8 kf9 khome
  kich1 79 kcub1 81 knp kpp kcuf1 87 kcuu1 rmkx smkx 105 dch dl cud ich indn il cub cuf rin cuu 118 mc0 mc4 mc5 122
  rs1 rs2 126 rc vpa sc ind ri sgr hts 134 ht tsl 139 ka1 ka3 kb2 kc1 kc3 146 acsc 148 kcbt 151 smam rmam 155 enacs
  164 kend kent 167 kfnd 191 kDC 193 kslt kEND 197 kFND 199 kHOM kIC kLFT 204 kNXT 206 kPRV 210 kRIT 216 kf11 kf12
  kf13 kf14 kf15 kf16 kf17 kf18 kf19 kf20 269 el1 293 u6 u7 u8 u9 op 299 initc 302 setf setb 311 sitm 321 ritm 355
  kmous 359 setaf setab 364 s0ds s1ds s2ds s3ds`);

/** A number gives the place of the name after it, and further names follow on. */
function places(list: string): string[] {
  const names: string[] = [];
  for (const word of list.split(/\s+/)) {
    if (/^\d/.test(word)) names.length = Number(word);
    else names.push(word);
  }
  return Array.from(names);
}

/** The entry in the format of term(5), with ncurses's extended section. It is written here so that no `tic` is needed. */
export function compileTerminfo(): Buffer {
  const entry = terminfoEntry();
  const standard = new Set([...FLAGS, ...NUMBERS, ...STRINGS]);
  const extended = (type: string) =>
    [...entry.keys()].filter((name) => !standard.has(name) && typeof entry.get(name) === type).sort();
  const valuesOf = (names: string[]) => names.map((name) => entry.get(name));
  const flags = (names: string[]) => Buffer.from(valuesOf(names).map((value) => (value ? 1 : 0)));
  const numbers = (names: string[]) => shorts(valuesOf(names).map((value) => Number(value ?? ABSENT)));

  const strings = table(valuesOf(STRINGS));
  const header = [MAGIC, NAMES.length + 1, FLAGS.length, NUMBERS.length, STRINGS.length, strings.text.length];
  const head = padded(shorts(header), Buffer.from(`${NAMES}\0`), flags(FLAGS));

  const more = [extended("boolean"), extended("number"), extended("string")];
  const [values, names] = [table(valuesOf(more[2])), table(more.flat())];
  const sizes = [more[2].length + more.flat().length, values.text.length + names.text.length];
  return Buffer.concat([
    padded(head, numbers(NUMBERS), strings.offsets, strings.text),
    padded(shorts([...more.map(({ length }) => length), ...sizes]), flags(more[0])),
    ...[numbers(more[1]), values.offsets, names.offsets, values.text, names.text],
  ]);
}

function table(strings: (Capability | undefined)[]): { offsets: Buffer; text: Buffer } {
  let text = "";
  const offsets = strings.map((string) => {
    if (string === undefined) return ABSENT;
    const offset = text.length;
    text += `${string}\0`;
    return offset;
  });
  return { offsets: shorts(offsets), text: Buffer.from(text) };
}

function shorts(numbers: number[]): Buffer {
  const bytes = Buffer.alloc(2 * numbers.length);
  for (const [index, number] of numbers.entries()) bytes.writeInt16LE(number, 2 * index);
  return bytes;
}

/** What follows must start at an even offset. */
function padded(...parts: Buffer[]): Buffer {
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  return Buffer.concat(parts, length + (length % 2));
}

import fc from "fast-check";

const FUZZ_SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);

/** A fixed number of runs, or as many as fit in `FUZZ_SECONDS`. */
export function budget(numRuns: number) {
  const seed = Number(process.env.FUZZ_SEED ?? 1);
  if (!FUZZ_SECONDS) return { seed, numRuns };
  return { seed, numRuns: Number.MAX_SAFE_INTEGER, interruptAfterTimeLimit: FUZZ_SECONDS * 1000 };
}
export const TIMEOUT = 120_000 + FUZZ_SECONDS * 1000;

const oneOf = (list: string) => fc.constantFrom(...list.split(" "));
const join = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((values) => values.join(""));
const literal = fc.constant;

const number = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: 0, max: 7 }).map(String) },
  { weight: 2, arbitrary: fc.integer({ min: 8, max: 14 }).map(String) },
  { weight: 1, arbitrary: fc.constantFrom("", "99") },
);
const numbers = (count: number) =>
  fc.array(number, { minLength: count, maxLength: count }).map((list) => list.join(";"));
/** Never 0 or omitted: in origin mode, xterm adds the margin twice to such a corner. */
const corner = fc.tuple(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 14 })).map((pair) => pair.join(";"));
const rectangle = join(corner, literal(";"), numbers(2));
/**
 * While a jump scroll is pending, xterm looks for protected cells in the wrong row. After clearing a screen that had
 * none, it does not look at all until the next DECSCA.
 */
const beforeErasing = literal('\x1b[?4h\x1b[?4l\x1b[3"q');
const csi = (...parts: fc.Arbitrary<string>[]) => join(literal("\x1b["), ...parts);

/** Output whose effect on the screen is defined by xterm, in groups that a test can pick from. */
export const OUTPUT = {
  text: fc.string({ unit: fc.constantFrom(..."abcdefghij "), minLength: 1, maxLength: 26, size: "max" }),
  controls: oneOf("\r \n \r\n \b \t \v \f \x1bD \x1bE \x1bM \x1bH \x1b7 \x1b8 \x1b6 \x1b9"),
  motion: fc.oneof(csi(number, oneOf("A B C D E F G I Z ` a d e g")), csi(numbers(2), oneOf("H f"))),
  editing: fc.oneof(
    csi(number, fc.constantFrom(..."@PLMSTXb^", " @", " A", "'}", "'~")),
    // Inside the margins only: from outside them, xterm's result depends on how the text is cut into reads.
    join(literal("\x1b[99C\r\x1b["), number, literal("C\x1b[4h"), oneOf("x yz"), literal("\x1b[4l")),
    join(beforeErasing, csi(oneOf("J 0J 2J K 0K 2K"))),
    // Whether these cancel a pending wrap depends on when xterm last drew and what is protected, so there is none.
    join(beforeErasing, literal("\x1b[C"), csi(oneOf("1J 1K ?J ?1J ?2J ?K ?1K ?2K"))),
  ),
  margins: fc.oneof(csi(numbers(2), literal("r")), join(literal("\x1b[?69h"), csi(numbers(2), literal("s")))),
  modes: fc.oneof(
    csi(literal("?"), oneOf("6 6 7 7 45 41 69 47 1047 1048 1049"), oneOf("h h l")),
    csi(oneOf("20h 20l s u r ?7s ?7r ?6s ?6r")),
    literal("\x1b#8"),
  ),
  softReset: literal("\r\x1b[!p"),
  rendition: csi(oneOf('m 0m 1m 4m 5m 7m 22m 24m 25m 27m 31m 42m 1"q 0"q 2"q')),
  rectangles: fc.oneof(
    csi(oneOf("88; 32;"), rectangle, literal("$x")),
    join(beforeErasing, csi(rectangle, literal("${"))),
    // xterm gives the cells that DECERA erases the pen's attributes and protection; a VT420 does not.
    join(literal('\x1b[m\x1b[0"q'), csi(rectangle, literal("$z"))),
    csi(rectangle, literal(";"), oneOf("0 1 4 5 7 1;4 22 24 25 27"), literal("$r")),
    csi(rectangle, literal(";"), oneOf("1 4 5 7 1;4 22"), literal("$t")),
    csi(oneOf("0*x 1*x 2*x")),
  ),
  copies: csi(rectangle, literal(";1;"), corner, literal(";1$v")),
};

const colour = fc.integer({ min: 0, max: 255 });

/** Output that xterm's checksums do not show, or that it treats in another way. */
export const OTHER_OUTPUT = {
  unicode: fc.string({
    unit: fc.constantFrom(..."aé中文я😀𠀀─ \u0301\u200d\ufe0f\uffff"),
    minLength: 1,
    maxLength: 14,
  }),
  colours: fc.oneof(
    colour.map((index) => `\x1b[1;38;5;${index}m`),
    fc.tuple(oneOf("38 48 58"), colour, colour).map(([code, r, g]) => `\x1b[${code};2;${r};${g};7m`),
    csi(oneOf("4:3m 38:2::1:2:3m 48:5:9m 53;9m 49m")),
  ),
  strings: oneOf(
    "\x1b]8;;http://a\x07 \x1b]8;id=1;http://é\x1b\\ \x1b]8;;\x07 \x1b]133;A\x07 \x1b]133;D;1\x07 \x1bP$qm\x1b\\ \x1b_x\x1b\\",
  ),
  charsets: oneOf(
    "\x1b(0 \x1b(B \x1b)0 \x0e \x0f \x1bN \x1b[4h \x1b[4l \x1bV \x1bW \x1b[6n \x1b[1;\r2H \x1b[3\x18 \u009b2C",
  ),
};

/** The pieces of a piece of output, with more text than anything else. */
export function pieces<Piece>(groups: Record<string, fc.Arbitrary<Piece>>, maxLength: number) {
  const piece = fc.oneof(OUTPUT.text, ...Object.values(groups));
  return fc.array(piece, { minLength: 1, maxLength, size: "max" });
}

/** The output that floods are made of, in the forms that have shortcuts, and just outside them. */
export const FLOOD_OUTPUT = {
  lines: join(fc.string({ unit: "grapheme-ascii", maxLength: 90, size: "max" }), oneOf("\r\n \r\n \n \r \x7f")),
  anyText: fc.string({ unit: fc.oneof(fc.string({ unit: "binary", maxLength: 1 }), oneOf("a é 中")), size: "medium" }),
  styledWords: join(
    csi(
      fc.oneof(colour.map(String), oneOf("0 1;31 0;1;44 39;49 ;7 38;5 38;5;256 38;5; 48;5;1;4 038;05;001")),
      literal("m"),
    ),
    oneOf("word x 中 longer-word"),
  ),
  redraws: fc.oneof(
    csi(oneOf("38 48 1;38"), literal(";2;"), oneOf("0;0;0 9;8;7 255;255;255 255;255;25 255;255;256"), literal("m")),
    csi(oneOf("K K m 39m 49m 44m 7m ?25h ?25l ?25;7l ?250h")),
    csi(oneOf(`${"0".repeat(15)}1m ${"0".repeat(16)}1m ${"\0".repeat(16)}m`)),
  ),
  longParameters: csi(
    fc
      .array(fc.oneof(number, oneOf("007 255 999 1000 65536 4294967297")), { maxLength: 40, size: "max" })
      .map((list) => list.join(";")),
    oneOf("m H r K C b"),
  ),
};

export const ALL_OUTPUT = { ...OUTPUT, ...OTHER_OUTPUT, ...FLOOD_OUTPUT };

/** Stray bytes: broken UTF-8, bare C1 controls, and parts of sequences. */
export const noise = fc.oneof(
  fc.uint8Array({ maxLength: 6 }),
  oneOf(
    "\xc0\x80 \xe0\x80\x80 \xed\xa0\x80 \xf4\x90\x80\x80 \xf0\x9f\x98 \xe4\xb8 \xc2 \xc2\x85 \x1b \x1b[ \x1b[1;",
  ).map((text) => Buffer.from(text, "latin1")),
);

export const toBytes = (parts: (string | Uint8Array)[]) => Buffer.concat(parts.map((part) => Buffer.from(part)));

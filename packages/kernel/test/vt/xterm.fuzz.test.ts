import { testRig } from "@urxvt-ts/x-rig/vitest";
import fc from "fast-check";
import { expect, test } from "vitest";
import { TestTerminal } from "./harness.ts";
import { budget, OUTPUT, pieces, TIMEOUT } from "./random-output.ts";
import { openXterm } from "./real-xterm.ts";

const COLS = 12;
const ROWS = 6;

/** RIS, DECSCL for a backspace as xterm has it, and what those leave alone in xterm. */
const RESET = '\x1bc\x1b[64;1"p\x1b[?41l\x1b[0*x\x1b[?47h\x1b[2J\x1b7\x1b[?47l\x1b[?6;7s';
const CELLS = Array.from({ length: ROWS * COLS }, (_, at) => `${Math.floor(at / COLS) + 1};${(at % COLS) + 1}`);
/** Asks for the cursor's state, the margins, and the checksum of each cell: its character and attributes. */
const PROBE = `\x1b[1$w\x1bP$qr\x1b\\\x1bP$qs\x1b\\\x1b[?6l${CELLS.map((cell) => `\x1b[0;0;${cell};${cell}*y`).join("")}`;

function describeReplies(replies: string) {
  const [, cursor, pen, flags] = /1\$u(\d+;\d+);1;(.);.;(.)/.exec(replies) ?? [];
  const margins = Array.from(replies.matchAll(/1\$r(\d+;\d+)/g), (match) => match[1]);
  // xterm sums an empty cell that was copied as 0.
  const sums = Array.from(replies.matchAll(/!~(\w{4})/g), (match) => -Number.parseInt(match[1], 16) & 0xffff || 0x20);
  const cells = sums.map((sum) => (sum < 0x7f ? String.fromCharCode(sum) : `<${sum.toString(16)}>`));
  expect(cells).toHaveLength(CELLS.length);
  const rows = Array.from({ length: ROWS }, (_, row) => cells.slice(row * COLS, (row + 1) * COLS).join(""));
  return { cursor, pen, flags, margins, rows };
}

const { controls, motion, editing, margins, modes, softReset, rendition, rectangles, copies } = OUTPUT;

test.each([
  ["motion, editing and scrolling", { controls, motion, editing, margins, modes, softReset }],
  ["attributes, protection and rectangles", { motion, editing, margins, modes, rendition, rectangles }],
  ["copied rectangles", { motion, margins, modes, copies }],
])(
  "%s leave the same screen and cursor as in xterm",
  async (_, groups) => {
    const xterm = await openXterm(await testRig(), COLS, ROWS);
    const property = fc.asyncProperty(pieces(groups, 30), async (output) => {
      const data = RESET + output.join("") + PROBE;
      const ours = new TestTerminal(COLS, ROWS, ["-insecure"]).ask(data);
      expect(describeReplies(ours)).toEqual(describeReplies(await xterm(data)));
    });
    await fc.assert(property, budget(200));
  },
  TIMEOUT,
);

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { screens } from "./cases.ts";
import { TestTerminal } from "./harness.ts";

const bytes = (text: string) => Buffer.from(text, "latin1");

describe("wide characters", () =>
  screens([
    ["take two cells", "a中😀", "a中😀", [0, 5]],
    ["wrap whole", "012345678中", "012345678|中", [1, 2]],
    ["are dropped if they cannot wrap", "\x1b[?7l012345678中", "012345678"],
    ["go when the left half is overwritten", "中文\rx", "x 文"],
    ["or the right half", "中文\x1b[2Gx", " x文"],
    ["or a half of each", "中文字\x1b[2G日", " 日 字"],
    ["or a half is erased", "中文字\x1b[2G\x1b[X\x1b[6G\x1b[K", "  文"],
    ["or deleted", "中文\r\x1b[P", " 文"],
    ["or split by an insertion", "中文\x1b[2G\x1b[@", "   文"],
    ["or pushed off the row", "01234567中\r\x1b[@", " 01234567"],
    ["or cut by a rectangle", "中文字\x1b[1;2;1;5;1;2;1$v", "中文字| 文"],
    ["or by a scrolling margin", "\n中文字\x1b[?69h\x1b[2;5s\x1b[S", "  文"],
    ["make room for themselves in insert mode", "ab\r\x1b[4h中", "中ab"],
    ["are repeated", "中\x1b[5b", "中中中中中|中"],
  ]));

describe("combining marks", () =>
  screens([
    ["join the character before", "e\u0301\u0323x", "e\u0301\u0323x", [0, 2]],
    ["also a wide one", "か\u3099", "か\u3099", [0, 2]],
    ["also in the last column", "012345678e\u0301", "012345678e\u0301", [0, 9]],
    ["also after SGR", "e\x1b[1m\u0301", "e\u0301"],
    ["are dropped with nothing to join", "\u0301a", "a"],
    ["go with their character", "e\u0301\rx", "x"],
    ["move with it", "e\u0301\r\x1b[@", " e\u0301"],
    ["keep emoji as wide as wcwidth says", "❤\ufe0f👩\u200d💻", "❤\ufe0f👩\u200d💻", [0, 5]],
  ]));

describe("character sets", () =>
  screens([
    ["DEC graphics", "\x1b(0lqk`a~\x1b(Bq", "┌─┐◆▒·q"],
    ["British", "\x1b(A#", "£"],
    ["SO and SI", "\x1b)0q\x0eq\x0fq", "q─q"],
    ["single shifts", "\x1b*0\x1b+A\x1bNqq\x1bO##", "─q£#"],
    ["locking shifts", "\x1b*0\x1b+A\x1bnq\x1bo#", "─£"],
    ["others print as ASCII", "\x1b(0\x1b(%5q\x1b(0\x1b(Kq", "qq"],
    ["text beyond ASCII is left alone", "\x1b(0é中", "é中"],
  ]));

describe("the grammar", () =>
  screens([
    ["CAN and SUB cancel a sequence", "a\x1b[1\x18b\x1b]0;x\x1ac", "abc"],
    ["ESC starts another", "a\x1b]0;x\x1b[2\x1b[Cb", "a b"],
    ["controls act inside a sequence", "a\x1b[2\nCb", "a|   b"],
    ["NUL and DEL are ignored", "a\0\x7f\x1b[2\x7fCb", "a  b"],
    ["malformed and unknown sequences are swallowed", "a\x1b[2?C\x1b[2 ;C\x1b[2:3C\x1b[=9z\x1b%Gb", "ab"],
    ["so are APC, PM, SOS and unknown DCS", "\x1b_x\x07y\x1b\\\x1b^x\x1b\\\x1bXx\x1b\\\x1bP1;2qx\n\x1b\\a", "a"],
    ["C1 controls are ignored", "a\u009b2Cb\u0085c", "a2Cbc"],
    ["until a program selects a DEC terminal", '\x1b[64;1"pa\u009b2Cb\u0085c', "a  b|c"],
    ["VT52 mode", '\x1b[?2l\x1bY"#x\x1bAy\x1bHz\x1b<\x1b[Cw', "z w|    y|   x"],
  ]));

describe("UTF-8", () => {
  test("may be cut at any byte", () => {
    const term = new TestTerminal();
    for (const byte of Buffer.from("é中😀e\u0301\x1b]2;ü\x07")) term.write(Uint8Array.of(byte));
    expect([term.rows()[0], term.host.title]).toEqual(["é中😀e\u0301", "ü"]);
  });

  test("a broken character does not swallow the sequence after it", () => {
    expect(new TestTerminal().write(bytes("\xe4\xb8\x1b[Cx")).rows()[0]).toBe("\ufffd x");
  });

  test("bare C1 bytes are controls only after DECSCL", () => {
    expect(new TestTerminal().write(bytes('\x9bC\x1b[64;1"p\x9bCx')).rows()[0]).toBe("\ufffdC x");
  });

  test("errors are replaced as the WHATWG decoder does", () => {
    const byte = fc.constantFrom(0x41, 0x80, 0x90, 0xa0, 0xbe, 0xc0, 0xc3, 0xe0, 0xe4, 0xed, 0xf0, 0xf4, 0xf5, 0xff);
    const property = fc.property(fc.array(byte, { maxLength: 12 }), (list) => {
      const input = Uint8Array.of(0x41, ...list, 0x41);
      expect(new TestTerminal(40, 1).write(input).rows()).toEqual([new TextDecoder().decode(input)]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("injected output leaves an unfinished sequence alone", () => {
    const term = new TestTerminal().write("\x1b[3");
    term.emulator.inject(Buffer.from("x"));
    expect(term.write("Cy").rows()[0]).toBe("x   y");
  });
});

test.each([
  [[], "a\tb"],
  [["+ptab"], "a       b"],
])("with %j a tab is stored as %j", (flags, text) => {
  expect(new TestTerminal(10, 4, flags).write("a\tb").screen.lineText(0)).toBe(text);
});

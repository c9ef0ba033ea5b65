import { openTerminal } from "@urxvt-ts/testing";
import { expect, test, vi } from "vitest";
import { BOLD, TRUE_COLOR } from "../../src/screen/index.ts";
import { Line } from "../../src/screen/line.ts";
import { FULL } from "./cases.ts";
import { TestTerminal } from "./harness.ts";

const MIB = 1 << 20;
const times = (count: number, piece: (index: number) => string) =>
  Array.from({ length: count }, (_, at) => piece(at)).join("");

test("an OSC of over 8 MiB is dropped, and the next one works", () => {
  const term = new TestTerminal();
  const titleAfter = (length: number, letter: string) =>
    term.write(`\x1b]2;${letter.repeat(length - 2)}\x07`).host.title[0];
  expect([titleAfter(8 * MIB, "a"), titleAfter(8 * MIB + 1, "b"), titleAfter(3, "c")]).toEqual(["a", "a", "c"]);
  expect(term.rows()).toEqual(["", "", "", ""]);
});

test("a DCS of over 4096 bytes is dropped", () => {
  const term = new TestTerminal();
  expect([4096, 4097, 1].map((length) => term.ask(`\x1bP$q${"x".repeat(length)}\x1b\\`))).toEqual([
    "\x1bP0$r\x1b\\",
    "",
    "\x1bP0$r\x1b\\",
  ]);
});

test("parameters after the 32nd are ignored", () => {
  expect(new TestTerminal().write(`\x1b[${"0;".repeat(31)}1;${"3;".repeat(1000)}mx`).style(0, 0).attributes).toBe(BOLD);
});

test("a parameter is at most 65535", () => {
  expect(new TestTerminal().ask(`\x1b[?${"9".repeat(400)}$p`)).toBe("\x1b[?65535;0$y");
});

test.each([..."@ABCDEFILMPSTXZ^abde", " @", " A", "'}", "'~", "$r", "$t", "$v", "$z", "${"])(
  "the work of CSI %s follows the screen's size, not the count",
  (final) => {
    const term = new TestTerminal().write(`${FULL}x`);
    const spies = (["clear", "extend", "endWrite"] as const).map((method) => vi.spyOn(Line.prototype, method));
    term.write(`\x1b[${final[0] === "$" ? "1;1;65535;" : ""}65535${final}`);
    const rowOperations = spies.reduce((sum, spy) => sum + spy.mock.calls.length, 0);
    vi.restoreAllMocks();
    expect(rowOperations).toBeLessThan(100);
  },
);

test("a cell holds 16 combining marks", () => {
  expect(new TestTerminal().write(`e${"\u0301".repeat(1000)}x`).rows()[0]).toBe(`e${"\u0301".repeat(16)}x`);
});

test("ever-new colours are reclaimed, and stay exact on both screens and in the history", () => {
  const colored = (rgb: number) => `\x1b[38;2;${rgb >> 16};${(rgb >> 8) & 255};${rgb & 255}mx`;
  const term = new TestTerminal().write(`${colored(0xfedcba)}\x1b[?1049h\x1b[H${times(100_000, colored)}`);
  expect(term.screen.tables.size).toBeLessThan(10_000);
  const colors = [-1000, -1, 3].map((row) => term.style(row, 9).foreground - TRUE_COLOR);
  expect(colors).toEqual([89_969, 99_959, 99_999]);
  expect(term.write("\x1b[?1049l").style(0, 0).foreground - TRUE_COLOR).toBe(0xfedcba);
});

test("so are ever-new clusters", () => {
  const cluster = (at: number) => String.fromCodePoint(0x4e00 + (at >> 6), 0x300 + (at & 63));
  const term = new TestTerminal(2, 4).write(times(100_000, cluster));
  expect(term.screen.tables.size).toBeLessThan(10_000);
  expect([term.history()[0], term.rows()[3]]).toEqual([cluster(98_996), cluster(99_999)]);
});

const link = (uri: string) => `\x1b]8;;${uri}\x07x`;

test.each([
  [32_768, 10],
  [512, 8191],
])("the latest %i links of %i characters are kept; text with an older one has none", (kept, length) => {
  const uri = (at: number) => `${at}`.padEnd(length, "/");
  const { screen } = new TestTerminal().write(`${link("old")}${times(kept, (at) => `\x1b[2H${link(uri(at))}`)}`);
  expect([screen.links.size, screen.linkAt(0, 0), screen.linkAt(1, 0)?.uri]).toEqual([kept, undefined, uri(kept - 1)]);
});

test("a link of over 8192 characters is plain text", () => {
  const { screen } = new TestTerminal().write(link("a".repeat(8192)) + link("a".repeat(8193)));
  expect([screen.linkAt(0, 0)?.uri.length, screen.linkAt(0, 1)]).toEqual([8192, undefined]);
});

test("a row holds its last 8 prompt marks", () => {
  const { screen } = new TestTerminal().write("\x1b]133;A\x07x".repeat(10));
  expect(screen.marksAt(0).map(({ col }) => col)).toEqual([2, 3, 4, 5, 6, 7, 8, 9]);
});

test("a line without end takes no more memory than its history", () => {
  const term = new TestTerminal(80, 24);
  const [early, late] = [1, 8].map((size) => term.write("x".repeat(size * MIB)).screen.history.byteLength);
  expect(late).toBeLessThanOrEqual(early * 1.5);
  expect(late).toBeLessThan(MIB);
});

test("a title is cut to 2048 characters", () => {
  expect(new TestTerminal().write(`\x1b]2;${"é".repeat(3000)}\x07`).host.title).toBe("é".repeat(2048));
});

test("the title stack holds the last 16", () => {
  expect(
    new TestTerminal().write(times(100, (at) => `\x1b]2;${at}\x07\x1b[22t`) + "\x1b[23t".repeat(100)).host.title,
  ).toBe("84");
});

test("so does the stack of kitty keyboard flags", () => {
  const after = (pops: number) => new TestTerminal().ask(`${"\x1b[>1u".repeat(100)}\x1b[<${pops}u\x1b[?u`);
  expect([after(16), after(17)]).toEqual(["\x1b[?1u", "\x1b[?0u"]);
});

test("the stack of renditions holds the first 10", () => {
  expect(new TestTerminal().ask(`${times(100, (at) => `\x1b[38;5;${at + 20}m\x1b[#{`)}\x1b[#}\x1bP$qm\x1b\\`)).toBe(
    "\x1bP1$r0;38:5:29m\x1b\\",
  );
});

test("output can name 64 window properties", () => {
  const { window } = new TestTerminal().write(`${times(100, (at) => `\x1b]3;P${at}=a\x07`)}\x1b]3;P0=b\x07`).host;
  expect(["P0", "P63", "P64"].map(window.textProperty)).toEqual(["b", "a", undefined]);
});

test("overlong directories, colours and fonts are ignored", () => {
  const term = new TestTerminal(10, 4, ["-fn", "9x15"]);
  term.write(
    `\x1b]7;file:///${"a".repeat(16_384)}\x07\x1b]11;${" ".repeat(128)}black\x07\x1b]50;${"a".repeat(4097)}\x07`,
  );
  expect([term.emulator.workingDirectory, term.host.settings.text("font")]).toEqual([undefined, "9x15"]);
  expect(term.ask("\x1b]11;?\x07")).toBe("\x1b]11;rgb:ffff/ffff/ffff\x07");
});

test("output can ask for 256x128 cells, if the display is smaller", () => {
  expect(new TestTerminal().ask("\x1b[8;65535;65535t\x1b[18t")).toBe("\x1b[8;128;256t");
});

test("a print job of over 16 MiB is dropped, and output returns to the screen", () => {
  const term = new TestTerminal(10, 4, ["--print-pipe", "cat"]).write(`\x1b[5i${"x".repeat(16 * MIB + 1)}back`);
  expect([term.calls, term.rows()[0]]).toEqual([[], "back"]);
});

test("1 MiB of replies waits for a program that does not read, and later ones are answered once it has", async () => {
  const t = await openTerminal();
  Object.defineProperty(t.pty, "queuedBytes", { value: 1, configurable: true });
  t.output("\x1b[5n".repeat(300_000));
  expect(t.sent().length).toBe(MIB);
  Object.defineProperty(t.pty, "queuedBytes", { value: 0 });
  t.output("\x1b[5n");
  expect(t.sent()).toBe("\x1b[0n");
});

test("a flood of resizes is refused part of the way, and later ones are granted", async () => {
  const t = await openTerminal();
  t.output(`${"\x1b[8;24;20t\x1b[8;24;30t".repeat(2000)}\x1b[8;24;40t`);
  expect(t.terminal.screen.cols).toBeLessThan(40);
  t.advance(1000);
  t.output("\x1b[8;24;40t");
  expect(t.terminal.screen.cols).toBe(40);
});

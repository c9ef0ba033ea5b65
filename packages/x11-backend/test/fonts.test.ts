import { readFileSync } from "node:fs";
import { BOLD, ITALIC, OVERLINE, STRIKE, UNDERLINE_SHIFT } from "@urxvt-ts/kernel";
import { expect, test, vi } from "vitest";
import { XftLibrary } from "../src/fonts/xft-library.ts";
import { Opcode } from "../src/paint/wire.ts";
import { blankFrame, openStudio } from "./studio.ts";

const WIDE_TAIL = "\uffff";
const MONO = "xft:DejaVu Sans Mono";
const xrm = (...lines: string[]) => lines.flatMap((line) => ["-xrm", line]);
const isGrey = (color: string) => /^(..)\1\1$/.test(color);
const distinct = (pictures) => new Set(pictures.map((picture) => picture.rgba.toString("hex"))).size;

test.each([
  [[]],
  [["Xft.dpi: 96", "Xft.rgba: rgb", "Xft.hintstyle: hintslight"]],
  [["Xft.dpi: 120", "Xft.hintstyle: hintfull"]],
  [["Xft.dpi: 96", "Xft.antialias: 0", "Xft.hinting: 0"]],
])("with %j a cell is as large as urxvt's", async (resources) => {
  const { rig, easel } = await openStudio();
  await rig.xrdb(resources.join("\n"));
  const fonts = ["9x15", "xft:Mono", `${MONO}-8`, `${MONO}:bold:size=11`, "xft:WenQuanYi Micro Hei Mono:size=11"];
  for (const font of fonts) {
    const theirs = await rig.open({ command: ["rxvt-unicode"], flags: ["-fn", font], hidden: true });
    const { width, height } = await theirs.cellBox([0, 0]);
    expect(easel(1, 1, ["-fn", font, ...xrm(...resources)]).painter.cell, font).toMatchObject({ width, height });
  }
});

test("letterSpace and lineSpace change the cell, and keep the text in its middle", async () => {
  const { easel, show } = await openStudio();
  const cell = (...flags) => easel(1, 1, ["-fn", "9x15", ...flags]).painter.cell;
  expect(cell("-letsp", "-1")).toMatchObject({ width: 8, height: 15 });
  expect(cell("-lsp", "-3")).toMatchObject({ width: 9, height: 15 });
  const spaced = show("W", ["-fn", "9x15", "-letsp", "4", "-lsp", "6"]);
  expect([spaced.width, spaced.height]).toEqual([13, 21]);
  expect(spaced.crop({ x: 2, y: 3, width: 9, height: 15 }).equals(show("W", ["-fn", "9x15"]))).toBe(true);
});

test.each([`${MONO}:pixelsize=14`, "9x15", "-misc-fixed-medium-r-normal--13-*-*-*-c-70-iso10646-1"])(
  "%s has four styles",
  async (font) => {
    const { show, errors } = await openStudio();
    expect(distinct([0, BOLD, ITALIC, BOLD | ITALIC].map((style) => show("Wave", ["-fn", font], style)))).toBe(4);
    expect(errors).toEqual([]);
  },
);

test.each([
  ["-fb", BOLD],
  ["-fi", ITALIC],
  ["-fbi", BOLD | ITALIC],
])("%s names the font of its style, and when empty the plain one", async (flag, style) => {
  const { easel, show } = await openStudio();
  expect(easel(1, 1, [flag, "xft:DejaVu Serif"]).painter.fontNameFor(0x61, style)).toMatch(/^xft:DejaVu Serif:/);
  expect(show("Wave", [flag, ""], style).equals(show("Wave"))).toBe(true);
});

test("a character comes from the first listed font that has it, and then from any", async () => {
  const { easel } = await openStudio();
  const fontsOf = (list, text) => {
    const { painter } = easel(1, 1, ["-fn", list]);
    return Array.from(text, (each: string) => painter.fontNameFor(each.codePointAt(0) ?? 0, 0).replace(/:style.*/, ""));
  };
  const [mono, chinese] = [MONO, "xft:WenQuanYi Micro Hei"];
  expect(fontsOf(`${mono}, ${chinese}`, "a日🚀─")).toEqual([mono, chinese, "xft:Noto Color Emoji", "built-in"]);
  expect(fontsOf(`[codeset=JISX0208]${chinese},${mono}`, "日é")).toEqual([chinese, mono]);
  expect(fontsOf("9x15", "aЖ").map((name) => name.split("-").at(-2))).toEqual(["ISO8859", "ISO10646"]);
});

test("a font that is not installed costs one warning, and its size is kept", async () => {
  const { easel, errors } = await openStudio();
  expect(easel(1, 1, ["-fn", "xft:No Such Font:pixelsize=30"]).painter.cell.height).toBeGreaterThan(30);
  expect(errors).toEqual([expect.stringMatching(/^font "xft:No Such Font:pixelsize=30" not found; using "xft:/)]);
});

test.each([
  "xft:Mono:pixelsize=1e9",
  "xft:Mono:pixelsize=nan",
  "xft:Mono:size=-5:dpi=inf",
  "xft:Mono:pixelsize=400:matrix=70 0 0 70",
  "xft:Mono:matrix=0 0 0 0",
  "xft:Mono:file=/dev/zero:index=99999:hintstyle=-7:rgba=99:lcdfilter=99",
  "xft:Noto Color Emoji:pixelsize=1",
  "xft::::=\\",
  "-misc-fixed-medium-r-normal--30000-*-*-*-c-*-iso8859-1",
  "-misc-fixed-medium-r-normal--*-120-75-90000-c-*-iso8859-1",
  "-misc-fixed-medium-r-normal--[9000 0 0 9000]-*-*-*-c-*-iso8859-1",
  "cursor",
  "nil2",
])("the font %s gives a usable cell", async (font) => {
  const { show, errors } = await openStudio();
  const { width, height } = show("W日🚀─", ["-fn", font], BOLD);
  expect([width / 4, height].map((side) => side >= 1 && side < 600)).toEqual([true, true]);
  expect(errors.filter((error) => !String(error).includes("not found; using"))).toEqual([]);
});

test("without fontconfig, a core font stands in", async () => {
  const { easel, errors } = await openStudio();
  vi.spyOn(XftLibrary, "load").mockReturnValueOnce(undefined);
  expect(easel(1, 1).painter.cell).toMatchObject({ width: 6, height: 13 });
  expect(errors).toEqual([expect.stringContaining("needs libfontconfig and libfreetype")]);
});

test("emoji are in colour, also beside a core font", async () => {
  const { show } = await openStudio();
  for (const flags of [[], ["-fn", "9x15"]]) {
    const colors = show(`🚀${WIDE_TAIL}`, flags).colors();
    expect(colors.filter((color) => !isGrey(color)).length).toBeGreaterThan(20);
  }
});

test("blocks and lines meet whatever the spacing, unless skipBuiltinGlyphs is on", async () => {
  const { show } = await openStudio();
  const spacing = ["-lsp", "4", "-letsp", "3"];
  expect(show("██", spacing).colors()).toEqual(["000000"]);
  expect(show("██", [...spacing, "-sbg"]).colors()).toContain("ffffff");
  const line = show("─┼─", spacing);
  expect(line.crop({ x: 0, y: (line.height - 1) >> 1, width: line.width, height: 1 }).colors()).toEqual(["000000"]);
  const arrow = show("\ue0b0", spacing);
  expect(arrow.crop({ x: 0, y: 2, width: 1, height: arrow.height - 4 }).colors()).toEqual(["000000"]);
});

test("each kind of line looks different", async () => {
  const { show } = await openStudio();
  const kinds = [0, STRIKE, OVERLINE, ...[1, 2, 3, 4, 5].map((style) => style << UNDERLINE_SHIFT)];
  expect(distinct(kinds.map((kind) => show("   ", [], kind)))).toBe(8);
});

test("the Xft resources set smoothing, subpixels and hinting, and a pattern outranks them", async () => {
  const { show } = await openStudio();
  const text = (...lines) => show("Wave", xrm(...lines));
  expect(text("Xft.antialias: false").colors()).toEqual(["ffffff", "000000"]);
  expect(text("Xft.rgba: none").colors().every(isGrey)).toBe(true);
  expect(text("Xft.rgba: rgb").colors().every(isGrey)).toBe(false);
  expect(distinct(["rgb", "bgr", "vrgb", "vbgr"].map((order) => text(`Xft.rgba: ${order}`)))).toBe(4);
  expect(distinct(["none", "slight", "full"].map((style) => text(`Xft.hintstyle: hint${style}`)))).toBe(3);
  expect(distinct(["none", "default"].map((filter) => text("Xft.rgba: rgb", `Xft.lcdfilter: lcd${filter}`)))).toBe(2);
  expect(distinct(["0", "1"].map((on) => text("Xft.hintstyle: hintfull", `Xft.autohint: ${on}`)))).toBe(2);
  expect(text("Xft.hinting: 0").equals(text("Xft.hintstyle: hintnone"))).toBe(true);
  expect(distinct([text(), text("Xft.embolden: true")])).toBe(2);
  expect(show("W", ["-fn", `${MONO}-10`, ...xrm("Xft.scale: 2")]).height).toBeGreaterThan(30);
  const smooth = show("Wave", ["-fn", `${MONO}:antialias=true`, ...xrm("Xft.antialias: false")]);
  expect(smooth.colors().length).toBeGreaterThan(10);
});

test("font files are closed with the last window that uses them", async () => {
  const { easel, show } = await openStudio();
  const openFonts = () => readFileSync("/proc/self/maps", "utf8").match(/\.(tt[fc]|otf)$/gm)?.length ?? 0;
  for (let size = 10; size < 20; size++) show("a日🚀", ["-fn", `${MONO}-${size}`, ...xrm("Xft.antialias: 0")], BOLD);
  expect(openFonts()).toBe(0);
  const [first, second] = [easel(1, 1), easel(1, 1)];
  first.close();
  expect(openFonts()).toBe(1);
  second.close();
  expect(openFonts()).toBe(0);
});

test.each([
  ["xft:No Such Font:pixelsize=30", "xft:monospace:pixelsize=30"],
  ["No Such Font-17:bold", "xft:monospace-17:bold"],
  ["-*-nosuch-medium-r-*-*-20-*-*-*-*-*-iso10646-1", "xft:monospace:pixelsize=17"],
  ["-*-nosuch-bold-r-*-*-*-200-*-*-*-*-iso8859-1", "xft:monospace:size=17:bold"],
  ["-*-nosuch-*-20-*", "xft:monospace:pixelsize=17"],
  ["x:nosuch-11x20", "xft:monospace:pixelsize=17"],
  ["nosuch-u20n", "xft:monospace:pixelsize=17"],
  ["-*-nosuch-*-iso10646-1", "xft:monospace"],
])("the place of the missing %s goes to %s, and spare fonts cost no warning", async (missing, standIn) => {
  const { show, errors } = await openStudio();
  const spares = "xft:Noto Color Emoji:pixelsize=14,xft:Spare,xft:DejaVu Serif";
  expect(show("Wave #1", ["-fn", `${missing},${spares}`]).equals(show("Wave #1", ["-fn", standIn]))).toBe(true);
  expect(errors).toEqual([expect.stringContaining(`font "${missing}" not found`)]);
});

test("the place of a missing bold font goes to the plain font's bold", async () => {
  const { show } = await openStudio();
  const listed = show("Wave #1", ["-fb", "xft:No Such Font:bold,xft:Noto Color Emoji"], BOLD);
  expect(listed.equals(show("Wave #1", [], BOLD))).toBe(true);
});

test("a bitmap font past its largest size is that size, as in urxvt", async () => {
  const { show } = await openStudio();
  // What fontconfig's rule for scaling bitmap fonts makes of pixelsize=64.
  const large = show("Wg", ["-fn", "xft:Terminus:pixelsize=32:matrix=2 0 0 2"]);
  expect([large.width, large.height]).toEqual([32, 32]);
  expect(large.equals(show("Wg", ["-fn", "xft:Terminus:pixelsize=32"]))).toBe(true);
});

test("a frame's new glyphs of a core font take one round trip, and look as they do alone", async () => {
  const { easel, show, x } = await openStudio();
  const flags = ["-fn", "-misc-fixed-medium-r-normal--13-*-*-*-c-70-iso10646-1"];
  const text = "aéЖλŋ€∀";
  const alone = Array.from(text, (character) => show(character, flags));
  const { painter, picture } = easel(text.length, 1, flags);
  const frame = blankFrame(text.length, 1);
  frame.rows[0].codes.set(Array.from(text, (character) => character.charCodeAt(0)));
  const asked = vi.spyOn(x, "askRaw");
  painter.draw(frame);
  expect(asked.mock.calls.filter(([request]) => request[0] === Opcode.GetImage)).toHaveLength(1);
  const whole = picture();
  const cells = alone.map(({ width, height }, col) => whole.crop({ x: col * width, y: 0, width, height }));
  expect([distinct(cells), distinct([...cells, ...alone])]).toEqual([text.length, text.length]);
});

test.each([
  ["two wedges", "\u{1fb41}", "\u{1fb57}"],
  ["two triangles", "\u{1fb68}", "\u{1fb6c}"],
  ["octant 1 and the other seven", "\u{1cea8}", "\u{1cde5}"],
  ["three eighths and five", "\u{1fb83}", "▅"],
])("%s make up exactly one cell", async (_, one, other) => {
  const { show } = await openStudio();
  const [first, second, full] = [one, other, "█"].map((text) => show(` ${text} `).rgba.filter((_, at) => at % 4 === 0));
  const errors = Array.from(full, (byte, at) => Math.abs(first[at] + second[at] - 255 - byte));
  expect([first.includes(0), second.includes(0), Math.max(...errors) <= 1]).toEqual([true, true, true]);
});

import { settingsFromFlags } from "@urxvt-ts/settings";
import { expect, test } from "vitest";
import { ColorSlot, Palette, type Rgba } from "../../src/color/index.ts";

const RED = { r: 0xffff, g: 0, b: 0, a: 0xffff };
const hex = (color?: Rgba) =>
  color && [color.r, color.g, color.b, color.a].map((value) => value.toString(16).padStart(4, "0")).join("/");
const rgb = (color?: Rgba) => hex(color)?.replace(/(..)..\/(..)..\/(..)..\/.*/, "$1$2$3");

function setUp(...flags: string[]) {
  const settings = settingsFromFlags(flags);
  const warnings: string[] = [];
  const palette = new Palette(
    settings,
    (name) => (name === "dark red" ? RED : undefined),
    (text) => warnings.push(text),
  );
  const seen = { changes: 0 };
  palette.onChange(() => seen.changes++);
  return { settings, palette, warnings, seen, at: (...slots: number[]) => slots.map((slot) => rgb(palette.get(slot))) };
}

test.each([
  ["[200] white", "ffff/ffff/ffff/ffff"],
  ["4", "0000/0000/cdcd/ffff"],
  ["256", undefined],
  ["000000", undefined],
])("%s is looked up in the palette", (spec, expected) => {
  expect(hex(setUp().palette.parse(spec))).toBe(expected);
});

test("the defaults are urxvt's, with xterm's cube and greys", () => {
  const { at } = setUp();
  expect(at(0, 1, ColorSlot.scroll, ColorSlot.cursor)).toEqual(["000000", "ffffff", "b2b2b2", undefined]);
  expect(at(...[7, 8, 16, 67, 231, 232, 255].map((index) => 2 + index))).toEqual([
    "e5e5e5",
    "4d4d4d",
    "000000",
    "5f87af",
    "ffffff",
    "080808",
    "eeeeee",
  ]);
});

test("resources set any entry, and other colours may name one", () => {
  const { at, settings } = setUp("-xrm", "*color200: #123456", "--color3", "#abcdef", "-cr", "3");
  expect(at(202, ColorSlot.cursor)).toEqual(["123456", "abcdef"]);
  settings.set("color3", "#010203");
  expect(at(ColorSlot.cursor)).toEqual(["010203"]);
});

test("a bad colour warns and turns pink", () => {
  const { at, warnings } = setUp("-bg", "mauve");
  expect([at(1), warnings]).toEqual([["ff69b4"], ['background: unknown colour "mauve"; using pink']]);
});

test("reverseVideo swaps the colours in force, also later", () => {
  const { at, settings, palette, seen } = setUp("-rv", "-fg", "#111111", "-bg", "#222222");
  expect(at(0, 1)).toEqual(["222222", "111111"]);
  palette.set(1, RED);
  expect(at(0, 1)).toEqual(["222222", "ff0000"]);
  settings.set("reverseVideo", false);
  expect([at(0, 1), seen.changes]).toEqual([["ff0000", "222222"], 2]);
});

test("a reset goes back to the configured colour", () => {
  const { at, palette } = setUp("--color1", "#123456");
  for (const slot of [3, 4, ColorSlot.bold]) palette.set(slot, RED);
  palette.reset(3);
  expect(at(3, 4)).toEqual(["123456", "ff0000"]);
  palette.resetAll();
  expect(at(4, ColorSlot.bold)).toEqual(["00cd00", undefined]);
});

test.each([
  [[], "0;default;15"],
  [["-rv"], "15;default;0"],
  [["-fg", "7", "-bg", "#102030"], "7;default"],
  [["-fg", "#102030", "-bg", "[80]black"], "default;default;0"],
])("COLORFGBG for %j", (flags, expected) => {
  expect(setUp(...flags).palette.colorFgBg).toBe(expected);
});

import { describe, expect, test } from "vitest";
import { parseColor } from "../src/index.ts";

const parse = (spec) =>
  parseColor(spec, (name) => (name === "dark red" ? { r: 0xffff, g: 0, b: 0, a: 0xffff } : undefined));
const hex = (color) =>
  color &&
  Object.values(color)
    .map((value) => value.toString(16).padStart(4, "0"))
    .join("/");
const rgb = (color) => hex(color)?.replace(/(..)..\/(..)..\/(..)..\/.*/, "$1$2$3");

describe("parsing", () => {
  test.each([
    ["#f00", "f000/0000/0000/ffff"],
    ["#10A0ff", "1000/a000/ff00/ffff"],
    ["#123456789", "1230/4560/7890/ffff"],
    ["#123456789abc", "1234/5678/9abc/ffff"],
    ["rgb:f/80/123", "ffff/8080/1231/ffff"],
    ["RGBA:1111/2222/3333/cccc", "1111/2222/3333/cccc"],
    ["[50]#fff", "f000/f000/f000/8000"],
    ["[0]Dark Red", "ffff/0000/0000/0000"],
  ])("%s", (spec, expected) => {
    expect(hex(parse(spec))).toBe(expected);
  });

  // The answers are those of Xlib's XParseColor.
  test.each([
    ["rgbi:0.5/0.5/0.5", "c1bbbb"],
    ["rgbi:0/1/0.01", "00ff29"],
    ["CIEXYZ:0.5/0.5/0.5", "ddb5a0"],
    ["CIEXYZ:1/1/1", "ffffff"],
    ["CIEuvY:0.5/0.5/0.5", "ffa3ae"],
    ["CIExyY:0.5/0.5/0.5", "f7b30e"],
    ["CIELab:1/1/1", "6c6767"],
    ["CIELuv:1/1/1", "16140e"],
    ["TekHVC:1/1/1", "1a130f"],
    ["TekHVC:0/100/0", "ffffff"],
  ])("%s", (spec, expected) => {
    expect(rgb(parse(spec))).toBe(expected);
  });

  test.each([
    "",
    "#",
    "#12345",
    "#ggg",
    "rgb:1/2",
    "rgb:1/2/3/4",
    "rgb:12345/0/0",
    "rgba:0/0/0",
    "[50]",
    "[x]red",
    "rgbi:2/0/0",
    "CIExyY:1/0/1",
    "hsl:1/1/1",
    "mauve",
  ])("%j is no colour", (spec) => {
    expect(parse(spec)).toBeUndefined();
  });
});

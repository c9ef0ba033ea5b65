import { execFileSync } from "node:child_process";
import koffi from "koffi";
import { expect, test } from "vitest";
import { FC_SLANT_ITALIC, FC_WEIGHT_BOLD, fontconfigStructs } from "../src/fonts/native/fontconfig.ts";
import * as abi from "../src/fonts/native/freetype-abi.ts";

test("our structs and constants are those of the C headers", () => {
  const structs = { ...abi.freetypeStructs(), ...fontconfigStructs() };
  const facts = {
    "sizeof(FT_Bitmap_Size)": koffi.sizeof(structs.FT_Bitmap_Size),
    "sizeof(FcValue)": koffi.sizeof(structs.FcValue),
    FC_SLANT_ITALIC,
    FC_WEIGHT_BOLD,
    FT_LOAD_NO_SCALE: abi.LOAD_NO_SCALE,
    FT_LOAD_NO_HINTING: abi.LOAD_NO_HINTING,
    FT_LOAD_NO_BITMAP: abi.LOAD_NO_BITMAP,
    FT_LOAD_FORCE_AUTOHINT: abi.LOAD_FORCE_AUTOHINT,
    FT_LOAD_COLOR: abi.LOAD_COLOR,
    FT_LOAD_TARGET_LCD_V: abi.RenderMode.lcdVertical << abi.LOAD_TARGET_SHIFT,
    FT_PIXEL_MODE_BGRA: abi.PixelMode.bgra,
    FT_FACE_FLAG_SCALABLE: abi.FACE_SCALABLE,
    FT_GLYPH_FORMAT_OUTLINE: abi.FORMAT_OUTLINE,
  };
  for (const [name, type] of Object.entries(structs)) {
    for (const member of Object.keys(koffi.type(type).members ?? {})) {
      facts[`offsetof(${name}, ${member})`] = koffi.offsetof(type, member);
    }
  }
  expect(Object.keys(facts).length).toBeGreaterThan(70);
  const source = [
    ...["stddef.h", "freetype/freetype.h", "fontconfig/fontconfig.h"].map((header) => `#include <${header}>`),
    ...Object.entries(facts).map(([expression, value]) => `static_assert(${expression} == ${value}, "");`),
  ];
  const compile = ["-fsyntax-only", "-I/usr/include/freetype2", "-x", "c++", "-"];
  expect(() => execFileSync("g++", compile, { input: source.join("\n"), stdio: "pipe" })).not.toThrow();
});

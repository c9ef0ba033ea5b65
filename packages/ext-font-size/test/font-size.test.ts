import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { "font-size": extension }, ...options });

test.each([
  ["xft:Mono:pixelsize=14", "xft:Mono:pixelsize=15"],
  ["xft:Mono:size=10.5:bold", "xft:Mono:size=11.5:bold"],
  ["xft:DejaVu Sans Mono-11:antialias=true", "xft:DejaVu Sans Mono-12:antialias=true"],
  ["xft:Mono-9, xft:Symbola:size=9", "xft:Mono-10,xft:Symbola:size=10"],
  ["[codeset=JISX0208]xft:Kochi", "[codeset=JISX0208]xft:Kochi:size=13"],
])("Ctrl-plus turns %s into %s", async (font, larger) => {
  const t = await open({ resources: { font } });
  t.press("C-plus");
  expect(t.term.resource("font")).toBe(larger);
});

test("Ctrl-= enlarges too", async () => {
  const t = await open({ resources: { font: "xft:A:size=10" } });
  t.press("C-equal");
  expect(t.term.resource("font")).toBe("xft:A:size=11");
});

test("the style fonts follow, and reset brings all back", async () => {
  const t = await open({ resources: { font: "xft:A:size=10", boldFont: "xft:B:size=10", "font-size.step": 3 } });
  t.press("C-minus", "C-minus");
  expect([t.term.resource("font"), t.term.resource("boldFont")]).toEqual(["xft:A:size=4", "xft:B:size=4"]);
  t.press("C-0");
  expect([t.term.resource("font"), t.term.resource("boldFont")]).toEqual(["xft:A:size=10", "xft:B:size=10"]);
  expect(t.term.resource("italicFont")).toBeUndefined();
});

test("show displays the font", async () => {
  const t = await open({ resources: { font: "xft:A:size=10", "keysym.F2": "perl:font-size:show" } });
  t.press("F2");
  expect(t.overlays()).toEqual(["xft:A:size=10"]);
});

import { Palette, settingsFromFlags } from "@urxvt-ts/kernel";
import { expect, test } from "vitest";
import { inputSite } from "../../src/window/input-site.ts";
import { serverNames } from "../../src/xim/server-names.ts";

test.each([
  [[], "-*-*-*-R-*-*-20-*-*-*-*-*-*,*"],
  [["-imfont", "k14"], "k14"],
])("with %j the server is told to draw in %s, on the cursor's baseline", (flags, fontSet) => {
  const settings = settingsFromFlags(flags);
  const palette = new Palette(settings, () => undefined, expect.unreachable);
  const geometry = { cols: 80, rows: 24, cellWidth: 10, cellHeight: 20, ascent: 16 };
  const window = { textId: 1, geometry, request: { settings, palette } };
  const site = inputSite(window as never, { pixel: () => 0 } as never, { row: 2, col: 3 });
  expect(site).toMatchObject({ fontSet, spot: [30, 56] });
});

test.each([
  [[], ["ibus"]],
  [
    ["-im", "uim, fcitx"],
    ["uim", "fcitx", "ibus"],
  ],
  [["-im", "none"], []],
])("with %j and XMODIFIERS, the servers to try are %j", (flags, names) => {
  expect(serverNames({ settings: settingsFromFlags(flags), env: { XMODIFIERS: "@im=ibus" } } as never)).toEqual(names);
});

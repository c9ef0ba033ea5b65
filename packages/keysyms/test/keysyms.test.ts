import { expect, test } from "vitest";
import { Keysym, keysymFromName, keysymName, keysymNames, keysymToCodePoint } from "../src/index.ts";

test("the constants agree with X's names", () => {
  for (const [name, keysym] of Object.entries(Keysym)) expect([name, keysymFromName(name)]).toEqual([name, keysym]);
});

test("every name leads to a keysym that has a name", () => {
  const keysyms = keysymNames().map((name) => keysymFromName(name) as number);
  expect(keysyms.length).toBeGreaterThan(2000);
  expect(keysyms.map((keysym) => keysymFromName(keysymName(keysym) ?? ""))).toEqual(keysyms);
});

test.each([
  ["Page_Up", "Prior", undefined],
  ["0x61", "a", 0x61],
  ["U00e9", "eacute", 0xe9],
  ["U4E2D", "U4E2D", 0x4e2d],
  ["Cyrillic_a", "Cyrillic_a", 0x430],
  ["EuroSign", "EuroSign", 0x20ac],
  ["KP_7", "KP_7", 0x37],
  ["XF86AudioMute", "XF86AudioMute", undefined],
])("%s", (written, name, code) => {
  const keysym = keysymFromName(written) as number;
  expect([keysymName(keysym), keysymToCodePoint(keysym)]).toEqual([name, code]);
});

import { expect, test } from "vitest";
import * as api from "../src/index.ts";

test("colours, custom bits and attributes do not disturb each other", () => {
  const bits = api.RS_Bold | api.RS_Italic | api.RS_Blink | api.RS_RVid | api.RS_Uline;
  const rend = api.SET_BGCOLOR(api.SET_FGCOLOR(api.SET_CUSTOM(api.DEFAULT_RSTYLE | bits, 31), 257), 130);
  expect([api.GET_BASEFG(rend), api.GET_BASEBG(rend), api.GET_CUSTOM(rend), rend & bits]).toEqual([257, 130, 31, bits]);
  expect(rend).toBeGreaterThan(0);
  expect(api.SET_COLOR(api.SET_CUSTOM(rend ^ bits, 0), 0, 1)).toBe(api.DEFAULT_RSTYLE);
});

test("a colour is clamped, and a custom value checked", () => {
  const rend = api.SET_COLOR(api.DEFAULT_RSTYLE, -5, 9999);
  expect([api.GET_BASEFG(rend), api.GET_BASEBG(rend)]).toEqual([0, 257]);
  for (const value of [-1, 32, 1.5]) expect(() => api.SET_CUSTOM(rend, value)).toThrow(RangeError);
});

test("rend2mask", () => {
  expect(api.rend2mask(" Bold ^Uline -RVid FG_3 bg:12 shiny", api.RS_Uline | api.RS_Blink)).toEqual([
    api.RS_Bold | api.RS_Blink,
    3,
    12,
    ["shiny"],
  ]);
  expect(api.rend2mask("")).toEqual([0, undefined, undefined, []]);
});

test("catch_fatal makes an ordinary error of a fatal one", () => {
  expect(() => api.fatal("no")).toThrow(expect.toSatisfy(api.is_fatal));
  expect(() => api.catch_fatal(() => api.fatal("no"))).toThrow(
    expect.objectContaining({ name: "Error", message: "no" }),
  );
  expect(api.catch_fatal(() => 1)).toBe(1);
});

test("the last of each run of X11 constants has its value", () => {
  expect([api.MappingNotify, api.OwnerGrabButtonMask, api.PropertyChangeMask, api.Button5Mask]).toEqual([
    34, 0x1000000, 0x400000, 4096,
  ]);
});

import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { "example-refresh-hooks": extension }, ...options });

test("the time is drawn over the first row, which keeps its text", async () => {
  const t = await open({ now: new Date(2030, 0, 1, 9, 5, 7), cols: 12 });
  t.output("abcdefghijkl");
  t.advance(1100);
  expect(t.visible()).toEqual(["abcd 9:05:08"]);
  expect(t.screen()).toEqual(["abcdefghijkl"]);
});

test("a narrow window is left alone", async () => {
  const t = await open({ cols: 7 });
  t.output("abc");
  expect([t.visible(), t.warnings]).toEqual([["abc"], []]);
});

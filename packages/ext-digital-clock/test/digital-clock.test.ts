import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { "digital-clock": extension }, ...options });

test("shows the time top right from the first whole second, and keeps it off the screen", async () => {
  const t = await open({ now: new Date(2030, 0, 1, 9, 59, 58, 400), cols: 20 });
  expect(t.visible()).toEqual([]);
  t.advance(600);
  expect(t.visible()).toEqual([" 9:59:59".padStart(20)]);
  t.advance(1000);
  expect(t.visible()).toEqual(["10:00:00".padStart(20)]);
  expect(t.screen()).toEqual([]);
});

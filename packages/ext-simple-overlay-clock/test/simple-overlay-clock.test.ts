import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { "simple-overlay-clock": extension }, ...options });

test("shows the time in one framed box", async () => {
  const t = await open({ now: new Date(2030, 0, 1, 9, 5, 7), cols: 12 });
  t.advance(2100);
  expect(t.visible()).toEqual(["  ╔════════╗", "  ║09:05:09║", "  ╚════════╝"]);
});

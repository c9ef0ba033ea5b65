import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { fullscreen: extension }, ...options });

test("the action asks the window manager to toggle", async () => {
  const t = await open({ resources: { "keysym.F11": "perl:fullscreen:switch" } });
  t.press("F11");
  expect(t.window.actions).toEqual(["toggleFullscreen"]);
});

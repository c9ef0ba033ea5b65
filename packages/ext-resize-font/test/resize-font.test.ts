import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { "resize-font": extension }, ...options });

test("the default keys step by two, show and reset", async () => {
  const t = await open({ resources: { font: "xft:Mono:pixelsize=14" } });
  t.press("C-plus", "C-plus", "C-minus", "C-question");
  expect(t.overlays()).toEqual(["xft:Mono:pixelsize=16"]);
  t.press("C-equal");
  expect(t.term.resource("font")).toBe("xft:Mono:pixelsize=14");
});

test("a resource names another key, and the default font can be resized", async () => {
  const t = await open({ resources: { "resize-font.bigger": "C-Up", "resize-font.step": 1 } });
  t.press("C-Up");
  expect(t.term.resource("font")).toBe("xft:monospace:size=13");
});

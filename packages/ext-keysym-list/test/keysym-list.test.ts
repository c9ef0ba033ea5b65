import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { "keysym-list": extension }, ...options });

test("each key of the range sends prefix, its character and suffix", async () => {
  const t = await open({ resources: { "keysym.M-0x61": "list|\x1b<|xyz|>", "keysym.C-1": "list/n:/12" } });
  t.press("M-a", "M-c", "C-2");
  expect(t.sent()).toBe("\x1b<x>\x1b<z>n:2");
});

test("a wrong number of fields warns and binds the text", async () => {
  const t = await open({ resources: { "keysym.F2": "list/only" } });
  t.press("F2");
  expect(t.sent()).toBe("list/only");
  expect(t.warnings.join()).toContain("list/PREFIX/CHARS/SUFFIX");
});

import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { kuake: extension }, ...options });

test("the window starts hidden, and the hotkey shows and hides it", async () => {
  const t = await open();
  expect(t.window.mapped).toBe(false);
  t.press("F10");
  expect(t.window.mapped).toBe(true);
  expect(t.window.actions).toContain("activate");
  t.press("F10");
  expect(t.window.mapped).toBe(false);
  expect(t.sent()).toBe("");
});

test("the argument beats the resource", async () => {
  const t = await open({ resources: { "perl-ext-common": "kuake<F9>", "kuake.hotkey": "F8" } });
  t.press("F8");
  expect(t.window.mapped).toBe(false);
  t.press("F9");
  expect(t.window.mapped).toBe(true);
});

test("an unknown key stops the start", async () => {
  await expect(open({ resources: { "kuake.hotkey": "Nonsense" } })).rejects.toThrow('no key "Nonsense"');
});

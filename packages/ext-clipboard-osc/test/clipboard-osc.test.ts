import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { "clipboard-osc": extension }, ...options });

test("copy takes the selection to CLIPBOARD, and other verbs do nothing", async () => {
  const t = await open();
  t.output("alpha beta");
  t.click(0, 1, { count: 2 });
  t.output("\x1b]777;clipboard;paste\x07\x1b]777;clipboard;copy;mine\x07");
  expect([t.selection("clipboard"), t.sent()]).toEqual([undefined, ""]);
  t.output("\x1b]777;clipboard;copy\x07");
  expect(t.selection("clipboard")).toBe("alpha");
});

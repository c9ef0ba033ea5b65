import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { vtwheel: extension }, ...options });

test.each([
  ["", ""],
  ["\x1b[?1049h", "\x1b[A\x1b[A\x1b[A\x1b[B\x1b[B\x1b[B"],
  ["\x1b[?1049h\x1b[?1h", "\x1bOA\x1bOA\x1bOA\x1bOB\x1bOB\x1bOB"],
  ["\x1b[?1049h\x1b[?1000;1006h", "\x1b[<64;1;1M\x1b[<65;1;1M"],
])("after %j a notch each way sends %j", async (modes, sent) => {
  const t = await open();
  t.output(modes);
  t.click(0, 0, { button: 4 });
  t.click(0, 0, { button: 5 });
  expect(t.sent()).toBe(sent);
});

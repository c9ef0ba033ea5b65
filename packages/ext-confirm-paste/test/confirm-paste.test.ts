import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (resources = {}) => openTerminal({ extensions: { "confirm-paste": extension }, resources });

test("holds a paste with controls until y, and swallows other keys", async () => {
  const t = await open();
  t.paste("rm 日本\n\tx");
  expect(t.overlays()).toEqual(["Pasting 2 control characters, continue? (y/n)\nrm 日本\\n\\x09x"]);
  t.press("a", "Return", "Escape");
  t.output("output goes on");
  expect([t.sent(), t.screen()]).toEqual(["", ["output goes on"]]);
  t.press("y", "z");
  expect([t.sent(), t.overlays()]).toEqual(["rm 日本\r\txz", []]);
});

test("n drops the paste", async () => {
  const t = await open();
  t.paste("a\n");
  t.press("n", "z");
  expect([t.sent(), t.overlays()]).toEqual(["z", []]);
});

test("a second paste replaces the first, and a resize keeps the question", async () => {
  const t = await open();
  t.paste("first\n");
  t.paste("second\n");
  t.resize(60, 10);
  expect(t.overlays()).toEqual(["Pasting 1 control character, continue? (y/n)\nsecond\\n"]);
  t.press("p");
  expect(t.sent()).toBe("second\r");
});

test("does not ask about plain text, or under bracketed paste", async () => {
  const t = await open();
  t.paste("plain");
  t.output("\x1b[?2004h");
  t.paste("a\n");
  expect(t.sent()).toBe("plain\x1b[200~a\r\x1b[201~");
});

test("asks when the user has turned the brackets off", async () => {
  const t = await open({ disablePasteBrackets: true });
  t.output("\x1b[?2004h");
  t.paste("a\n");
  expect([t.sent(), t.overlays().length]).toEqual(["", 1]);
});

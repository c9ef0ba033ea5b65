import { RS_RVid } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const TEXT = `first line\r\n${"filler\r\n".repeat(20)}  foo.bar baz qux\r\n日本😀e\u0301 end\r\n$ `;

async function activate(resources = {}) {
  const t = await openTerminal({
    extensions: { "keyboard-select": extension },
    resources: {
      "keysym.M-v": "perl:keyboard-select:activate",
      "keysym.M-s": "keyboard-select:search",
      ...resources,
    },
    rows: 8,
  });
  t.output(TEXT);
  t.press("M-v");
  return t;
}

function type(t, keys) {
  t.type(keys);
  t.advance(100);
}

test.each([
  ["kk^ve", "foo"],
  ["kk^vE", "foo.bar"],
  ["kk^wwv$", "bar baz qux"],
  ["kk^WvE", "baz"],
  ["kk$vbb", "baz qux"],
  ["kk$BBBvl", "fo"],
  ["kk0vfa;", "  foo.bar ba"],
  ["kk$vFb;,", "baz qux"],
  ["kk0fqvl", "qu"],
  ["k0lvll", "本😀e\u0301"],
  ["k$vhhhhh", "😀e\u0301 end"],
  ["k0vb", "qux\n日"],
  ["kk^veohh", "  foo"],
  ["gve", "first"],
  ["gGkV", "日本😀e\u0301 end\n"],
  ["H0vjjjjj", `${"filler\n".repeat(5)} `],
  ["?ba.\nnve", "bar"],
  ["?ba.\nnNve", "baz"],
  ["g/FIRST|qux\nve", "qux"],
])("%j selects %j", async (keys, selected) => {
  const t = await activate();
  type(t, `${keys}\n`);
  expect([t.selection(), t.overlays(), t.sent(), t.term.view_start()]).toEqual([selected, [], "", 0]);
});

test("shows a block while it is chosen; y copies it and stays", async () => {
  const t = await activate({ "keyboard-select.clipboard": true });
  type(t, "g");
  t.press("C-v");
  type(t, "jll");
  expect(t.marked(RS_RVid)).toEqual(["fir", "fi"]);
  expect(t.overlays()).toEqual(["-- V-BLOCK --  row 2 of 24"]);
  type(t, "y");
  expect(t.selection("clipboard")).toMatch(/^fir\nfil\n?$/);
  expect(t.overlays()).toEqual(["-- keyboard-select --  row 2 of 24"]);
});

test("pages move the view; Y copies the cursor's line", async () => {
  const t = await activate();
  t.press("C-b", "C-u");
  expect(t.term.view_start()).toBe(-10);
  type(t, "gY");
  expect([t.selection(), t.overlays()]).toEqual(["first line\n", []]);
});

test("the search action opens the prompt; Escape closes first that, then the mode", async () => {
  const t = await activate();
  t.press("q", "M-s");
  type(t, "first");
  expect([t.overlays(), t.visible()[0]]).toEqual([["?first█"], "first line"]);
  t.press("Escape");
  expect(t.overlays()).toEqual(["-- keyboard-select --  row 24 of 24"]);
  t.press("Escape", "z");
  expect([t.sent(), t.selection()]).toEqual(["z", undefined]);
});

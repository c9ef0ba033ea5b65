import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { "prompt-jump": extension }, ...options });

const mark = (letter) => `\x1b]133;${letter}\x07`;
const prompt = `${mark("A")}$ ${mark("B")}`;
const command = (name, lines) => `${name}\r\n${mark("C")}${`${name} output\r\n`.repeat(lines)}${mark("D;0")}${prompt}`;

test("jumps between prompts, and back to the bottom", async () => {
  const t = await open({ rows: 5 });
  t.output(prompt + command("one", 9) + command("two", 9));
  const tops = ["C-S-Up", "C-S-Up", "C-S-Up", "C-S-Down", "C-S-Down"].map((key) => {
    t.press(key);
    return t.visible()[0];
  });
  expect(tops).toEqual(["$ two", "$ one", "$ one", "$ two", "two output"]);
});

test("selects the last command's output", async () => {
  const t = await open({ rows: 5 });
  t.output(prompt + command("one", 9) + command("two", 2));
  t.press("C-S-O");
  expect(t.selection()).toBe("two output\ntwo output\n");
});

test("says what is missing when the shell sends no marks", async () => {
  const t = await open();
  t.press("C-S-O");
  expect(t.overlays()[0]).toContain("OSC 133");
});

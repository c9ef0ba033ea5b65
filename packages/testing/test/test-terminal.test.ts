import { existsSync } from "node:fs";
import { defineExtension, RS_Uline } from "@urxvt-ts/api";
import { expect, test } from "vitest";
import { openTerminal } from "../src/index.ts";

test("keys are sent as a US keyboard sends them", async () => {
  const t = await openTerminal();
  t.press("a", "S-a", "A", "L-a", "C-c", "M-x", "C-S-Up", "BackSpace", "question");
  t.type("é日\t\n");
  expect(t.sent()).toBe("aAAA\x03\x1bx\x1b[a\x7f?é日\t\r");
  expect(t.sent()).toBe("");
  expect(() => t.press("Hyperspace-a")).toThrow("no such key");
});

test("separate clicks never make a double click", async () => {
  const t = await openTerminal();
  t.output("one two");
  t.click(0, 5);
  t.click(0, 5);
  expect(t.selection()).toBeUndefined();
  t.click(0, 5, { continued: true });
  expect([t.selection(), t.marked("selected")]).toEqual(["two", ["two"]]);
  t.offer("theirs");
  expect(t.marked("selected")).toEqual([]);
});

test("a resource arrives as it was given", async () => {
  const value = " \\d+\n\\\\ 日本 ";
  const t = await openTerminal({ resources: { "my.pattern": value } });
  expect(t.term.x_resource("my.pattern")).toBe(value);
});

test("the window shows a write only after a redraw was asked for", async () => {
  const t = await openTerminal();
  t.output("abc");
  t.term.ROW_r(0, [RS_Uline], 1);
  expect(t.marked(RS_Uline)).toEqual([]);
  t.term.want_refresh();
  expect(t.marked(RS_Uline)).toEqual(["b"]);
});

test("commands are listed, and not started", async () => {
  const t = await openTerminal();
  t.term.exec_async("touch made");
  t.term.exec_async("touch", "made");
  expect(t.launched).toEqual([
    ["/bin/sh", "-c", "touch made"],
    ["touch", "made"],
  ]);
  expect(existsSync(`${t.home}/made`)).toBe(false);
});

test("time stands still until the last terminal closes, and the home folder goes", async () => {
  const realTimeout = setTimeout;
  const clock = defineExtension((self) => void self.every(1, () => self.title(new Date().toISOString())));
  const first = await openTerminal({ extensions: { clock }, now: 0 });
  const second = await openTerminal();
  second.close();
  first.advance(2500);
  expect([first.window.title, Date.now()]).toEqual(["1970-01-01T00:00:02.000Z", 2500]);
  first.close();
  expect([setTimeout, existsSync(first.home)]).toEqual([realTimeout, false]);
});

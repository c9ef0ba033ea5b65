import { hostname } from "node:os";
import { LeaveNotify, RS_Uline } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import { describeUrl } from "../src/describe-url.ts";
import links from "../src/index.ts";

const link = (url, text) => `\x1b]8;;${url}\x07${text}\x1b]8;;\x07`;
const CONTROL = { modifiers: "C" };

async function showing(text, options = {}) {
  const t = await openTerminal({ extensions: { links }, resources: { "url-launcher": "true" }, ...options });
  t.output(text);
  return t;
}
const hovered = (t) => [t.marked(RS_Uline), t.overlays(), t.window.pointerShape];
const NOTHING = [[], [], undefined];

test("a URL is underlined across its wrap only while the pointer is on it, and the screen keeps its style", async () => {
  const t = await showing("日本 https://example.org/long/path. x", { cols: 30 });
  expect(hovered(t)).toEqual(NOTHING);
  t.mouseMove(1, 1);
  expect(hovered(t)).toEqual([["https://example.org/long/", "path"], ["https://example.org/long/path"], "hand2"]);
  expect(t.term.ROW_r(1).some((rend) => rend & RS_Uline)).toBe(false);
  t.mouseMove(1, 4);
  expect(hovered(t)).toEqual(NOTHING);
});

test("a link shows and opens its real target, not its text", async () => {
  const t = await showing(link("https://other.example/$(x);y", "https://bank.example"));
  t.mouseMove(0, 3);
  expect(t.overlays()).toEqual(["https://other.example/$(x);y"]);
  t.click(0, 3);
  expect(t.launched).toEqual([]);
  t.click(0, 3, CONTROL);
  expect(t.launched).toEqual([["true", "https://other.example/$(x);y"]]);
});

test.each([
  ["scrolling", (t) => t.output("\r\n".repeat(30))],
  ["typing", (t) => t.type("a")],
  ["leaving the window", (t) => t.window.listener.textWindowEvent({ type: LeaveNotify })],
  ["selecting", (t) => t.mouseDown(0, 3) ?? t.mouseMove(0, 5)],
])("the hover ends with %s", async (_, act) => {
  const t = await showing("https://example.org");
  t.mouseMove(0, 3);
  act(t);
  expect(hovered(t)).toEqual(NOTHING);
});

test("the label keeps clear of a link in the last row", async () => {
  const t = await showing(`\r\n\r\n\r\n${link("https://example.org/", "here")}`, { rows: 4 });
  t.mouseMove(3, 1);
  expect(t.visible()).toEqual(["https://example.org/", "", "", "here"]);
});

test("a program that has the mouse gets all but the Control-click on a link", async () => {
  const t = await showing("\x1b[?1002;1006hwww.example.org");
  t.mouseMove(0, 3);
  t.click(0, 3, CONTROL);
  expect([t.launched, t.sent()]).toEqual([[["true", "https://www.example.org"]], ""]);
  t.click(2, 3, CONTROL);
  expect(t.sent()).toBe("\x1b[<16;4;3M\x1b[<16;4;3m");
});

test.each([
  [`file://${hostname()}/tmp/a%20b`, [["true", "file:///tmp/a%20b"]]],
  ["file://far.example/etc/passwd", []],
  ["ssh://-oProxyCommand=x", []],
])("a link to %s starts %j", async (url, launched) => {
  const t = await showing(link(url, "name"));
  t.click(0, 1, CONTROL);
  expect(t.launched).toEqual(launched);
});

test.each([
  ["https://bank.example@other.example/", "https://other.example/"],
  ["https://аpple.example/", "https://xn--pple-43d.example/"],
  ["https://a.example/\u202efdp.exe", "https://a.example/%E2%80%AEfdp.exe"],
  [`https://a.example/${"x".repeat(99)}`, `https://a.example/${"x".repeat(19)}...`],
  [`https://bank.example.${"x.".repeat(40)}other.example/`, `...${"x.".repeat(12)}other.example`],
])("the label of %s is %s", (url, label) => {
  expect(describeUrl(url, 40)).toBe(label);
});

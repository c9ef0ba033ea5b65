import { RS_Uline } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const URLS = `www.a.org${"\r\n".repeat(40)}www.b.org www.c.org\r\n`;

async function pick(keys, resources = {}, output = URLS) {
  const t = await openTerminal({
    extensions: { "url-select": extension },
    resources: { "keysym.M-u": "perl:url-select:select_next", "url-select.launcher": "echo -n", ...resources },
  });
  t.output(output);
  for (const key of keys) {
    t.press(key);
    t.advance(100);
  }
  return t;
}

test.each([
  [[], "www.c.org"],
  [["M-u"], "www.b.org"],
  [["k", "k", "k", "j"], "www.b.org"],
  [["g"], "www.a.org"],
  [["g", "G"], "www.c.org"],
])("%j and Return opens %s and leaves", async (keys, url) => {
  const t = await pick(["M-u", ...keys, "Return", "z"]);
  expect([t.launched, t.overlays(), t.sent()]).toEqual([[["echo", "-n", url]], [], "z"]);
});

test("o opens and stays; q leaves and restores the view", async () => {
  const t = await pick(["M-u", "g", "o"]);
  expect([t.launched.length, t.overlays(), t.visible()[0]]).toEqual([1, ["url-select  www.a.org"], "www.a.org"]);
  t.press("q");
  expect([t.term.view_start(), t.overlays()]).toEqual([0, []]);
});

test("y copies to both selections; autocopy copies as it goes", async () => {
  const t = await pick(["M-u", "y"]);
  expect([t.selection(), t.selection("clipboard"), t.overlays()]).toEqual(["www.c.org", "www.c.org", []]);
  expect((await pick(["M-u", "k"], { "url-select.autocopy": true })).selection()).toBe("www.b.org");
});

test("with no URL the keyboard stays the program's", async () => {
  const t = await pick(["M-u", "j"], {}, "nothing");
  expect([t.overlays(), t.sent()]).toEqual([[], "j"]);
});

test("underlines only when asked, and opens on its button", async () => {
  expect((await pick([])).marked(RS_Uline)).toEqual([]);
  const t = await pick([], { "url-select.underline": true, "url-select.button": 1 }, "go www.a.org");
  t.click(0, 5);
  expect([t.marked(RS_Uline), t.launched]).toEqual([["www.a.org"], [["echo", "-n", "www.a.org"]]]);
});

test("keys that come during a long search act on its result", async () => {
  const t = await pick([], { saveLines: 400_000 }, `www.a.org\r\n${"hay\r\n".repeat(300_000)}www.b.org`);
  t.press("M-u", "k", "Return");
  while (t.overlays().length > 0) t.advance(5);
  expect(t.launched).toEqual([["echo", "-n", "www.a.org"]]);
});

import { OVERLAY_RSTYLE, RS_RVid } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const hay = (lines) => "hay\r\n".repeat(lines);

async function search(output, options = {}) {
  const t = await openTerminal({ extensions: { "searchable-scrollback": extension }, rows: 10, ...options });
  t.output(output);
  t.press("M-s");
  return t;
}

/** Lets a search that took several slices end. */
function finish(t) {
  while (t.overlays().join().includes("(searching)")) t.advance(5);
}

function type(t, text) {
  t.type(text);
  finish(t);
}

test("finds a line in the history, centres it, and selects the match on Return", async () => {
  const t = await search(`${hay(20)}a \x1b[1mNeedle42\x1b[m needle7\r\n${hay(50)}`);
  type(t, "needle\\d+");
  expect(t.overlays()).toEqual(["(escape cancels) /needle\\d+█  1 of 1"]);
  expect(t.visible()[5]).toBe("a Needle42 needle7");
  expect(t.rendAt(5, 2)).toBe(OVERLAY_RSTYLE);
  t.press("Return");
  expect([t.selection(), t.visible()[5], t.sent()]).toEqual(["Needle42", "a Needle42 needle7", ""]);
  expect([t.overlays(), t.marked(RS_RVid)]).toEqual([[], []]);
});

test("every other match in view is reversed, across wide characters and wraps", async () => {
  const t = await search(`😀日本 e\u0301日本\r\n${"x".repeat(37)}日本\r\n日本`, { cols: 40 });
  type(t, "日本");
  expect(t.marked(RS_RVid)).toEqual(["日本", "日本", "日 ", "本"].map((text) => expect.stringContaining(text.trim())));
});

test("Up and Down step by line, and stay put at the ends", async () => {
  const t = await search(`k1 k2\r\n${hay(30)}k3\r\n${hay(30)}k4\r\n`);
  type(t, "k\\d");
  t.press("Up", "Up", "Up", "Down", "Return");
  finish(t);
  expect(t.selection()).toBe("k3");
});

test("counts the matching lines, from the newest, through a history of many slices", async () => {
  const t = await search(`k1 k2\r\n${hay(900)}${"x".repeat(79)}k3\r\n${hay(900)}k4\r\n`, {
    resources: { saveLines: 5000 },
  });
  const place = (...keys) => {
    t.press(...keys);
    t.advance(1000);
    return t.overlays()[0].split("█")[1].trim();
  };
  expect([place("k"), place("Up"), place("Up"), place("Down")]).toEqual(["1 of 3", "2 of 3", "3 of 3", "2 of 3"]);
  expect([place("3"), place("x"), place("C-u")]).toEqual(["1 of 1", "(not found)", ""]);
});

test("an upper-case letter makes case matter, but not one in an escape", async () => {
  const t = await search("Ärger\r\närger\r\nÄRGER!");
  type(t, "Är\n");
  expect(t.selection()).toBe("Är");
  t.press("M-s");
  type(t, "är\\S+\n");
  expect(t.selection()).toBe("ÄRGER!");
});

test("a half-typed pattern is shown as invalid, and a miss as such", async () => {
  const t = await search("abc");
  type(t, "(b");
  expect(t.overlays()).toEqual(["(escape cancels) /(b█  (invalid: unmatched ()"]);
  type(t, ")x");
  expect(t.overlays()).toEqual(["(escape cancels) /(b)x█  (not found)"]);
  t.press("BackSpace", "Return");
  finish(t);
  expect(t.selection()).toBe("b");
});

test("output waits, and Escape restores the view", async () => {
  const t = await search(`needle\r\n${hay(40)}`);
  type(t, "needle");
  t.output("later");
  expect(t.screen()).not.toContain("later");
  t.press("C-c", "Escape");
  expect([t.visible().at(-1), t.selection(), t.sent()]).toEqual(["later", undefined, ""]);
});

test("takes pastes and Insert, and typing under the kitty keyboard protocol", async () => {
  const t = await search("\x1b[?2004h\x1b[>9uabcdef");
  t.paste("ab\nignored");
  t.offer("cd");
  t.press("Insert");
  t.offer("e", "clipboard");
  t.press("C-S-V");
  type(t, "\n");
  expect(t.selection()).toBe("abcde");
});

test("the prompt makes way for a match in the last row", async () => {
  const t = await search(`${hay(20)}needle`);
  type(t, "nee");
  expect([t.visible()[0], t.visible()[9]]).toEqual(["(escape cancels) /nee█  1 of 1", "needle"]);
});

test("a resize finds the match again", async () => {
  const t = await search(`${"x".repeat(70)}needle\r\n${hay(30)}`);
  type(t, "needle");
  t.resize(30, 8);
  t.press("Return");
  finish(t);
  expect(t.selection()).toBe("needle");
});

test("a pattern that backtracks without end is given up", async () => {
  const t = await search("a".repeat(70));
  t.paste("(a+)+b");
  expect(t.overlays()).toEqual([expect.stringContaining("takes too long")]);
  t.press("C-u");
  type(t, "a{3}\n");
  expect([t.selection(), t.warnings]).toEqual(["aaa", []]);
});

test("a long history is searched in slices, and Return waits for the result", async () => {
  const t = await search(`needle\r\n${hay(1_000_000)}`, { resources: { saveLines: 1_000_100 } });
  t.paste("needle");
  t.press("Return");
  expect(t.overlays()).toEqual(["(escape cancels) /needle█  (searching)"]);
  finish(t);
  expect([t.selection(), t.visible()[0]]).toEqual(["needle", "needle"]);
});

test("the key comes from the argument or the resource, and a bad one is named", async () => {
  const t = await search("", { args: ["-pe", "searchable-scrollback<C-F3>"] });
  expect([t.overlays(), t.sent()]).toEqual([[], "\x1bs"]);
  t.press("C-F3");
  expect(t.overlays()).toHaveLength(1);
  const bad = await search("", { resources: { "searchable-scrollback": "M-nonesuch" } });
  expect(bad.warnings).toEqual([expect.stringContaining("no such key: M-nonesuch")]);
});

import { existsSync, readFileSync } from "node:fs";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

const open = (options = {}) => openTerminal({ extensions: { clipboard: extension }, ...options });

const KEYS = {
  "keysym.F1": "perl:clipboard:copy",
  "keysym.F2": "clipboard:paste",
  "keysym.F3": "clipboard:paste_escaped",
};

async function withSelection(resources = {}) {
  const t = await open({ resources: { ...KEYS, ...resources } });
  t.output("a b/c;$d");
  t.drag([0, 0], [0, 8]);
  return t;
}

test("copies, pastes and pastes escaped", async () => {
  const t = await withSelection();
  expect(t.selection("clipboard")).toBeUndefined();
  t.press("F1", "F2");
  expect(t.sent()).toBe("a b/c;$d");
  t.press("F3");
  expect(t.sent()).toBe("a\\ b/c\\;\\$d");
});

test("autocopy copies each selection", async () => {
  const t = await withSelection({ "clipboard.autocopy": true });
  expect([t.selection(), t.selection("clipboard")]).toEqual(["a b/c;$d", "a b/c;$d"]);
});

test("the user's commands are used", async () => {
  const t = await withSelection({
    "clipboard.copycmd": "cat >~/new; mv ~/new ~/copied",
    "clipboard.pastecmd": "printf hello",
  });
  t.press("F1", "F2");
  expect(await t.until(() => t.sent())).toBe("hello");
  await t.until(() => existsSync(`${t.home}/copied`));
  expect(readFileSync(`${t.home}/copied`, "utf8")).toBe("a b/c;$d");
});

test("a missing helper program costs a warning, not the copy", async () => {
  const t = await withSelection({ "clipboard.copycmd": "no-such-xsel -ib" });
  t.press("F1");
  expect(await t.until(() => t.selection("clipboard"))).toBe("a b/c;$d");
  expect(t.warnings.join()).toContain("clipboard.copycmd ended with status 127");
});

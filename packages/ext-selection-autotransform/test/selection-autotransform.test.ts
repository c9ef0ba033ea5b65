import { defineExtension } from "@urxvt-ts/api";
import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import extension from "../src/index.ts";

async function select(text, rules, others = {}) {
  const resources = Object.fromEntries(rules.map((rule, index) => [`selection-autotransform.${index}`, rule]));
  const t = await openTerminal({ extensions: { "selection-autotransform": extension, ...others }, resources });
  t.output(text);
  t.drag([0, 0], [0, text.length]);
  return t;
}

test("the first rule that changes the text wins, and a toast shows the result", async () => {
  const t = await select("main.c:42", ["s/x/y/", String.raw`s/^(.+):(\d+)$/vi +$2 \Q$1\E\x0d/`, "s/a/b/"]);
  expect(t.selection()).toBe("vi +42 main\\.c\r");
  expect(t.overlays()).toEqual(["auto-transformed to vi +42 main\\.c·"]);
  t.advance(2001);
  expect([t.overlays(), t.marked("selected")]).toEqual([[], ["main.c:42"]]);
});

test("a text that no rule changes stays", async () => {
  const t = await select("plain", ["s/x/y/"]);
  expect([t.selection(), t.overlays()]).toEqual(["plain", []]);
});

test("a rule that cannot be translated is skipped, with its resource and construct named", async () => {
  const t = await select("abc", ["s/a/uc $&/e", "s/b/X/"]);
  expect(t.selection()).toBe("aXc");
  expect(t.warnings).toEqual([expect.stringMatching(/selection-autotransform\.0: the flag \/e/)]);
});

test("such a rule goes to a loader if there is one", async () => {
  const loader = { load() {}, compile: (_, code) => (text) => `${text} by ${code}` };
  const manifest = { loader: { language: "Perl", suffix: "", comment: "#" } };
  const t = await select("abc", ["$_ = uc"], { perl: { default: defineExtension(() => {}), loader, manifest } });
  expect([t.selection(), t.warnings]).toEqual(["abc by $_ = uc", []]);
});

test("a rule that backtracks without end is turned off", async () => {
  const t = await select("a".repeat(70), ["s/(a+)+b//", "s/a+/x/"]);
  t.drag([0, 0], [0, 60]);
  expect(t.selection()).toBe("x");
  expect(t.warnings).toEqual([expect.stringMatching(/selection-autotransform\.0 .*turned off/)]);
});

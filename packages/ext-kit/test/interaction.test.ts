import { openTerminal } from "@urxvt-ts/testing";
import { expect, test } from "vitest";
import { actions, findTargets, Mode, onMatchClick, toaster } from "../src/index.ts";

function modal(keys) {
  return (self) => actions(self, { start: () => new Mode(self, { key: ({ name }) => keys(name, self) }).status("on") });
}

test("a mode gets keys by name, and no modifier", async () => {
  const names = [];
  const extensions = { one: modal((name) => names.push(name)) };
  const t = await openTerminal({ extensions, resources: { "keysym.F1": "one:start" } });
  t.press("F1", "Shift_L", "G", "dollar", "C-f", "M-s", "KP_Enter", "Next", "eacute", "F1");
  expect([names, t.sent()]).toEqual([["G", "$", "C-f", "M-s", "Return", "Next", "é", "F1"], ""]);
});

test("a mode ends with its extension, and output and typing go on", async () => {
  const extensions = { one: modal((_, self) => self.detach()) };
  const t = await openTerminal({ extensions, resources: { "keysym.F1": "perl:one:start" } });
  t.press("F1");
  t.output("held");
  expect([t.screen(), t.overlays()]).toEqual([[], ["on"]]);
  t.type("ab");
  expect([t.visible(), t.sent(), t.term.active_mode, t.warnings]).toEqual([["held"], "b", undefined, []]);
});

test("a terminal closes quietly during a mode", async () => {
  const t = await openTerminal({ extensions: { one: modal(() => {}) }, resources: { "keysym.F1": "one:start" } });
  t.press("F1");
  t.requestClose();
  expect([t.closed, t.warnings]).toEqual([true, []]);
});

test("an unknown action is named, with those that exist", async () => {
  const t = await openTerminal({ extensions: { one: modal(() => {}) }, resources: { "keysym.F1": "one:strat" } });
  t.press("F1");
  expect(t.warnings).toEqual([expect.stringContaining('no action "strat"; it has start')]);
});

test("a toast replaces the one before, fits the window, and takes any text", async () => {
  const echo = (self) => ({ on_osc_seq_perl: toaster(self) });
  const t = await openTerminal({ extensions: { echo }, cols: 10 });
  t.output("\x1b]777;first\x07");
  t.advance(1500);
  t.output("\x1b]777;\u0301second toast\x07");
  t.advance(1500);
  expect(t.overlays()).toEqual(["·second"]);
  t.advance(501);
  expect(t.overlays()).toEqual([]);
});

test("a URL that two extensions see is opened once", async () => {
  const opened = [];
  const opener = (self) => {
    onMatchClick(
      self,
      "2",
      (line) => findTargets(self, line),
      ({ text }) => opened.push(text),
    );
  };
  const t = await openTerminal({ extensions: { one: opener, two: opener } });
  t.output("www.a.org");
  t.click(0, 2, { button: 2 });
  t.click(0, 2, { button: 2 });
  expect(opened).toEqual(["www.a.org", "www.a.org"]);
});

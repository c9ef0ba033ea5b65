import { describe, expect, test } from "vitest";
import { Modes } from "../../src/vt/index.ts";
import { BOX, FULL, replies, screens } from "./cases.ts";
import { TestTerminal } from "./harness.ts";

test.each([
  [1, "applicationCursor"],
  [4, "smoothScroll"],
  [5, "reverseVideo"],
  [6, "origin"],
  [7, "autowrap"],
  [12, "cursorBlink"],
  [25, "cursorVisible"],
  [35, "shiftKeys"],
  [45, "reverseWrap"],
  [66, "applicationKeypad"],
  [67, "backspaceSendsBs"],
  [1004, "focusReports"],
  [1005, "mouseUtf8"],
  [1006, "mouseSgr"],
  [1015, "mouseUrxvt"],
  [1016, "mouseSgrPixels"],
  [2004, "bracketedPaste"],
  [2026, "synchronized"],
])("mode %i, %s, is set, saved, reset, restored, toggled and reported", (mode, name) => {
  const term = new TestTerminal();
  const after = (final: string) => [term.ask(`\x1b[?${mode}${final}\x1b[?${mode}$p`), term.emulator.modes[name]];
  const on = [`\x1b[?${mode};1$y`, true];
  const off = [`\x1b[?${mode};2$y`, false];
  expect([..."hslrtt"].map(after)).toEqual([on, on, off, on, off, on]);
});

test.each([
  [30, "scrollBar", true],
  [1010, "scrollTtyOutput", false],
  [1011, "scrollTtyKeypress", true],
  [1021, "intensityStyles", true],
] as const)("mode %i sets %s to %s", (mode, setting, value) => {
  const term = new TestTerminal();
  const after = (final: string) => term.write(`\x1b[?${mode}${final}`).host.settings.flag(setting);
  expect([..."lh"].map(after)).toEqual([!value, value]);
});

test("one kind of mouse tracking replaces another", () => {
  const term = new TestTerminal();
  const after = (mode: string) => term.write(`\x1b[?${mode}`).emulator.modes.mouseTracking;
  expect(["9h", "1000h", "1002h", "1003h", "1000l"].map(after)).toEqual(["x10", "normal", "button", "any", "off"]);
});

test.each([
  [1, "block", true],
  [2, "block", false],
  [3, "underline", true],
  [4, "underline", false],
  [5, "bar", true],
  [6, "bar", false],
  [0, "underline", false],
])("with -uc, DECSCUSR %i gives a %s that blinks: %s", (style, cursorShape, cursorBlink) => {
  const term = new TestTerminal(10, 4, ["-uc"]).write(`\x1b[5 q\x1b[${style} q`);
  expect(term.emulator.modes).toMatchObject({ cursorShape, cursorBlink });
});

describe("the alternate screen", () => {
  screens([
    ["mode 47 keeps the cursor and both screens", "a\x1b[?47hb\x1b[?47lc\x1b[?47hd", " b d"],
    ["mode 1047 clears it on leaving", "\x1b[?1047hb\x1b[?1047l\x1b[?47h", ""],
    ["mode 1049 clears it on entering", "\x1b[?47hb\x1b[?47l\x1b[?1049h", ""],
    ["and restores the cursor", "a\x1b[?1049h\x1b[3;3Hb\x1b[?1049lc", "ac"],
  ]);

  test("is not there with +ssc", () => {
    expect(new TestTerminal(10, 4, ["+ssc"]).write("a\x1b[?47hb\x1b[?47l").rows()[0]).toBe("ab");
  });

  test.each([
    ["-ssr", ["a"]],
    ["+ssr", []],
  ])("with %s scrolls %j into the history", (flag, history) => {
    expect(new TestTerminal(10, 1, [flag]).write("\x1b[?1049ha\n").history()).toEqual(history);
  });
});

describe("DECCOLM", () => {
  screens([["is ignored without mode 40", "a\x1b[?3h", "a", [0, 1]]]);

  test("sets the width, clears and homes", () => {
    const term = new TestTerminal().write(`${FULL}${BOX}\x1b[?40h\x1b[?3hx`);
    expect([term.screen.cols, term.rows()]).toEqual([132, ["x", "", "", ""]]);
    expect(term.write("\x1bc").screen.cols).toBe(80);
  });
});

describe("resets", () => {
  const CHANGES = `${FULL}\x1b[S\x1b[3g${BOX}\x1b[?1;6;45;66h\x1b[?7;25l\x1b[4h\x1b[1;31m\x1b[1"q\x1b(0\x1b[2;2H`;

  test("DECSTR keeps the screen, the cursor and the tabs, and resets the rest", () => {
    const term = new TestTerminal().write(CHANGES);
    const rows = term.rows();
    expect([term.write("\x1b[!p").rows(), term.cursor]).toEqual([rows, [2, 3]]);
    expect(term.emulator.modes).toEqual(new Modes());
    expect(term.ask('\x1bP$qm\x1b\\\x1bP$qr\x1b\\\x1bP$qs\x1b\\\x1bP$q"q\x1b\\')).toBe(
      '\x1bP1$r0m\x1b\\\x1bP1$r1;4r\x1b\\\x1bP1$r1;10s\x1b\\\x1bP1$r0"q\x1b\\',
    );
    expect(term.write("\x1b[4Hq\tq").rows()[3]).toBe("q        q");
  });

  test("RIS resets those too, and the history", () => {
    const term = new TestTerminal().write(`${CHANGES}\x1b[?5;1000;1049;2004h\x1b[>1u\x1b[20h\x1bcq\tq`);
    expect(term.emulator.modes).toEqual(new Modes());
    expect([term.history(), term.rows(), term.calls]).toEqual([[], ["q       q", "", "", ""], [["didReset"]]]);
  });
});

describe("keyboard protocols", () =>
  replies([
    [
      "kitty's flags are pushed and popped",
      "\x1b[>1u\x1b[>3u\x1b[?u\x1b[<u\x1b[?u\x1b[<5u\x1b[?u",
      "\x1b[?3u\x1b[?1u\x1b[?0u",
    ],
    ["set, added and removed", "\x1b[=1u\x1b[=6;2u\x1b[=2;3u\x1b[?u", "\x1b[?5u"],
    ["and kept for each screen", "\x1b[>1u\x1b[?1049h\x1b[?u\x1b[?1049l\x1b[?u", "\x1b[?0u\x1b[?1u"],
    ["modifyOtherKeys", "\x1b[>4;2m\x1b[?4m\x1b[>4m\x1b[?4m", "\x1b[>4;2m\x1b[>4;0m"],
  ]));
